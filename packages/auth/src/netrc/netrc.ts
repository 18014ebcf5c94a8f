import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { check, decodeTextFile, FileFormatError, messageOf } from '@undici-layers/core'
import { basicCredentials } from '../basic.ts'
import { type AuthScheme, NO_CREDENTIALS } from '../scheme.ts'
import { type NetrcEntry, parseNetrc } from './parse.ts'

/** The options of `netrc()`. */
export interface NetrcOptions {
  /** The file to read, which must exist. @default $NETRC, else ~/.netrc or ~/_netrc if there is one */
  path?: string | URL | undefined
}

/** Emacs and git write the name of a service as its port. */
const PORTS = new Map([
  ['http', '80'],
  ['https', '443'],
])

const parse = check.options('netrc', { path: check.path.optional() })

/**
 * Basic authentication with the login that a .netrc file has for the host. The file is read once, at once.
 *
 * The file may be UTF-8 or UTF-16, with any line ending. Put a value with spaces in double quotes. Write a port as
 * `machine host:8443` or `port 8443`. An entry with a `port` also covers the host's other ports, unless they have their
 * own. As in curl, other programs' keywords such as `protocol` are ignored, and a `machine` that is a URL or has a path
 * matches nothing.
 *
 * A malformed entry fails only the requests that would use it. An unclosed quote fails the whole file.
 *
 * @example
 * auth(netrc())
 */
export function netrc(options: NetrcOptions = {}): AuthScheme {
  const path = parse(options).path ?? usualPath()
  const file = String(path)
  // A byte of a legacy code page may be in a comment, or in the entry of another host.
  const entries = path === undefined ? [] : parseNetrc(decodeTextFile(read(path), { name: file, lenient: true }), file)
  const byMachine = indexed(entries)

  function entryFor(origin: string): NetrcEntry | undefined {
    const authority = origin.slice(origin.indexOf('//') + 2)
    const host = authority.replace(/:\d+$/, '')
    const withPort = host === authority ? `${host}:${origin.startsWith('https') ? 443 : 80}` : authority
    return byMachine.get(withPort) ?? byMachine.get(host) ?? byMachine.get(undefined)
  }

  return {
    type: 'netrc',
    credentialsFor({ origin }) {
      const { login = '', password = '', line, fault } = entryFor(origin) ?? {}
      if (fault) throw new FileFormatError(file, fault.line, fault.problem)
      if (login.includes(':')) throw new FileFormatError(file, line, 'Basic authentication allows no colon in a login.')
      return login === '' && password === '' ? NO_CREDENTIALS : basicCredentials(login, password)
    },
  }
}

/** The first entry for each machine. One with a `port` serves other ports too, as in curl, unless they have their own. */
function indexed(entries: readonly NetrcEntry[]): Map<string | undefined, NetrcEntry> {
  const byMachine = new Map<string | undefined, NetrcEntry>()
  const add = (key: string | undefined, entry: NetrcEntry): unknown => byMachine.has(key) || byMachine.set(key, entry)
  for (const entry of entries) {
    const { machine, port } = entry
    add(port === undefined ? machine : `${machine ?? ''}:${PORTS.get(port) ?? port}`, entry)
  }
  for (const entry of entries) add(entry.machine, entry)
  return byMachine
}

function usualPath(): string | undefined {
  if (process.env.NETRC) return check.path.parse(process.env.NETRC, '$NETRC')
  return ['.netrc', '_netrc'].map((name) => join(homedir(), name)).find(existsSync)
}

function read(path: string): Buffer {
  try {
    return readFileSync(path)
  } catch (cause) {
    throw new FileFormatError(path, undefined, `it cannot be read (${messageOf(cause)}).`, cause)
  }
}
