import { isUtf8 } from 'node:buffer'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isUint8Array } from 'node:util/types'

/** The absolute path that a value names, or undefined if it names none. */
export function parsePath(value: unknown): string | undefined {
  const path = writtenIn(value)
  if (!path || path.includes('\0')) return undefined
  // Only a shell expands ~, so it arrives as it was typed from a .env or configuration file.
  return resolve(/^~(?:$|[/\\])/.test(path) ? join(homedir(), path.slice(2)) : path)
}

function writtenIn(value: unknown): string | undefined {
  if (typeof value === 'string') return /^file:\//i.test(value) ? fromUrl(value) : value
  if (isUint8Array(value)) return isUtf8(value) ? writtenIn(Buffer.from(value).toString()) : undefined
  // By its shape, because a URL may come from another realm.
  const href = (value as Partial<URL> | null | undefined)?.href
  return typeof href === 'string' ? fromUrl(href) : undefined
}

function fromUrl(href: string): string | undefined {
  try {
    return fileURLToPath(href)
  } catch {
    return undefined
  }
}
