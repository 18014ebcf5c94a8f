import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { check, decodeTextFile, FileFormatError, messageOf } from '@undici-layers/core'
import { basicCredentials } from '../basic.ts'
import { type AuthScheme, NO_CREDENTIALS } from '../scheme.ts'
import { type NetrcEntry, parseNetrc } from './parse.ts'

export interface NetrcOptions {
  /** The file to read, which must exist. @default $NETRC, else ~/.netrc or ~/_netrc if there is one */
  path?: string | URL | undefined
}

const fileUrl = check.where<URL>('a file: URL', (value) => value instanceof URL && value.protocol === 'file:')
const parse = check.options('netrc', { path: check.either(check.text, fileUrl).optional() })

/**
 * Basic authentication with the login that a .netrc file has for the host. The file is read once, at once.
 *
 * @example
 * auth(netrc())
 */
export function netrc(options: NetrcOptions = {}): AuthScheme {
  const path = parse(options).path ?? usualPath()
  const file = String(path)
  const entries = path === undefined ? [] : parseNetrc(decodeTextFile(read(path), { name: file }), file)
  // Reversed, so that the first entry for a machine is the one that stays.
  const byMachine = new Map(entries.toReversed().map((entry) => [entry.machine, entry]))

  function entryFor(origin: string): NetrcEntry | undefined {
    const authority = origin.slice(origin.indexOf('//') + 2)
    const host = authority.replace(/:\d+$/, '')
    const withPort = host === authority ? `${host}:${origin.startsWith('https') ? 443 : 80}` : authority
    return byMachine.get(withPort) ?? byMachine.get(host) ?? byMachine.get(undefined)
  }

  return {
    type: 'netrc',
    credentialsFor({ origin }) {
      const { login = '', password = '', line } = entryFor(origin) ?? {}
      if (login.includes(':')) throw new FileFormatError(file, line, 'Basic authentication allows no colon in a login.')
      return login === '' && password === '' ? NO_CREDENTIALS : basicCredentials(login, password)
    },
  }
}

function usualPath(): string | undefined {
  return process.env.NETRC || ['.netrc', '_netrc'].map((name) => join(homedir(), name)).find(existsSync)
}

function read(path: string | URL): Buffer {
  try {
    return readFileSync(path)
  } catch (cause) {
    throw new FileFormatError(String(path), undefined, `it cannot be read (${messageOf(cause)}).`, cause)
  }
}
