import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isUint8Array } from 'node:util/types'
import { check, FileFormatError, isKeyFileText, type KeyFileBlock, readKeyFile } from '@undici-layers/core'
import type { TlsMaterial } from './options.ts'

/** The content of an option, wherever it came from. */
export interface Source {
  /** What an error calls it: a path, or else the option. */
  readonly name: string
  readonly content: string | Uint8Array
  readonly inFolder?: true
}

/** The usual endings, and the numbered links that `openssl rehash` makes. */
const CA_FILE = /^[^.].*\.(?:pem|crt|cer|cert|der|p7b|p7c|\d+)$/i
/** No private key is shorter than this in Base64. */
const SHORTEST_KEY = 43

const FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file.',
  EACCES: 'this process may not read it.',
  EISDIR: 'it is a folder, which only ca takes.',
}

export function sourceOf(material: TlsMaterial, option: string): Source {
  const path = pathOf(material, option)
  if (path === undefined) return { name: option, content: material as string | Uint8Array }
  return { name: path, content: access(material, path, option, () => readFileSync(path)) }
}

export function blocksOf({ name, content }: Source): KeyFileBlock[] {
  return [...readKeyFile(content, name)]
}

/** One source, or one for each certificate file in a folder. */
export function sourcesOf(material: TlsMaterial, option: string): Source[] {
  const path = pathOf(material, option)
  if (path === undefined || !access(material, path, option, () => statSync(path)).isDirectory()) {
    return [sourceOf(material, option)]
  }
  return access(material, path, option, () => readdirSync(path))
    .filter((name) => CA_FILE.test(name))
    .toSorted()
    .map((name) => join(path, name))
    .filter((file) => access(material, file, option, () => statSync(file, { throwIfNoEntry: false }))?.isFile())
    .map((file) => ({ ...sourceOf(pathToFileURL(file), option), inFolder: true }))
}

/** Undefined for material that is the content itself. */
export function pathOf(material: TlsMaterial, option: string): string | undefined {
  if (isUint8Array(material) || (typeof material === 'string' && isKeyFileText(material))) return undefined
  if (check.path.accepts(material)) return check.path.parse(material, option)
  throw neither(option)
}

/** Text that names no file may be a damaged key, and then neither it nor the system's error, which quotes it, is kept. */
function access<Result>(material: TlsMaterial, path: string, option: string, read: () => Result): Result {
  try {
    return read()
  } catch (cause) {
    if (typeof material === 'string' && !isPlainlyPath(material)) throw neither(option)
    const { code = '' } = cause as NodeJS.ErrnoException
    throw new FileFormatError(path, undefined, FAILURES[code] ?? `it cannot be read (${code}).`, cause)
  }
}

function neither(option: string): FileFormatError {
  return new FileFormatError(option, undefined, 'it is not PEM, Base64 or the path of a file that can be read.')
}

function isPlainlyPath(text: string): boolean {
  return (
    text.length < SHORTEST_KEY ||
    /^(?:~|file:)\/|\.\w{1,8}$/.test(text) ||
    (dirname(text).length > 1 && existsSync(dirname(text)))
  )
}
