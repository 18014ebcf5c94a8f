import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { decodeTextFile, FileFormatError } from '@undici-layers/core'
import { isDer } from './der.ts'
import type { TlsMaterial } from './options.ts'

/** The content of an option, wherever it came from. */
export interface Source {
  /** What an error calls it: a path, or else the option. */
  readonly name: string
  /** Bytes if it is binary, else text. */
  readonly content: Buffer | string
  readonly inFolder?: true
}

/** The usual endings, and the numbered links that `openssl rehash` makes. */
const CA_FILE = /^[^.].*\.(?:pem|crt|cer|cert|der|\d+)$/i
/** No private key is shorter than this in Base64. */
const SHORTEST_KEY = 43

const FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file.',
  EACCES: 'this process may not read it.',
  EISDIR: 'it is a folder, which only ca takes.',
}

export function sourceOf(material: TlsMaterial, option: string): Source {
  const path = pathOf(material)
  if (path === undefined) return decode(Buffer.from(material as string | Uint8Array), option)
  return decode(
    access(path, option, () => readFileSync(path)),
    path,
  )
}

/** One source, or one for each certificate file in a folder. */
export function sourcesOf(material: TlsMaterial, option: string): Source[] {
  const path = pathOf(material)
  if (path === undefined || !access(path, option, () => statSync(path)).isDirectory()) {
    return [sourceOf(material, option)]
  }
  return access(path, option, () => readdirSync(path))
    .filter((name) => CA_FILE.test(name))
    .toSorted()
    .map((name) => join(path, name))
    .filter((file) => access(file, option, () => statSync(file, { throwIfNoEntry: false }))?.isFile())
    .map((file) => ({ ...sourceOf(pathToFileURL(file), option), inFolder: true }))
}

/** Undefined for material that is the content itself. */
export function pathOf(material: TlsMaterial): string | undefined {
  if (material instanceof URL) return fileURLToPath(material)
  return typeof material !== 'string' || /-BEGIN |\n./.test(material) || fromBase64(material) ? undefined : material
}

function decode(bytes: Buffer, name: string): Source {
  if (isDer(bytes)) return { name, content: bytes }
  // PEM is ASCII, so a byte of a legacy code page is in a comment, or else will be refused with its line.
  const text = decodeTextFile(bytes, { name, lenient: true })
  const unwrapped = fromBase64(text)
  return unwrapped ? decode(unwrapped, name) : { name, content: text }
}

/** A whole file in Base64, as databases and secret stores hold one. */
function fromBase64(text: string): Buffer | undefined {
  if (text.length < SHORTEST_KEY || /[^A-Za-z\d+/=\s]/.test(text)) return undefined
  const bytes = Buffer.from(text, 'base64')
  return isDer(bytes) || bytes.includes('-----BEGIN ') ? bytes : undefined
}

/** Text that names no file may be a damaged key, and then neither it nor the system's error, which quotes it, is kept. */
function access<Result>(path: string, option: string, read: () => Result): Result {
  try {
    return read()
  } catch (cause) {
    if (!isPlainlyPath(path)) {
      throw new FileFormatError(option, undefined, 'it is not PEM, Base64 or the path of a file that can be read.')
    }
    const { code = '' } = cause as NodeJS.ErrnoException
    throw new FileFormatError(path, undefined, FAILURES[code] ?? `it cannot be read (${code}).`, cause)
  }
}

function isPlainlyPath(text: string): boolean {
  return (
    text.length < SHORTEST_KEY || /\.\w{1,8}$/.test(text) || (dirname(text).length > 1 && existsSync(dirname(text)))
  )
}
