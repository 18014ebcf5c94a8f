import type { HeaderMap } from '@undici-layers/core'

/**
 * One stored response: format 1. Each variant of a URL is an entry of its own, so no write depends on a read.
 * Everything but `body` survives JSON. Times are epoch milliseconds. It holds no credential.
 */
export interface CacheEntry {
  /** Its key, as `infoOf` shows it. A store is given the SHA-256 of this. An entry found under another is a miss. */
  readonly key: string
  /** The method of the request. */
  readonly method: string
  /** The normalised URL, without ignored parameters, and with a digest in place of each secret value. */
  readonly url: string
  /** For each request header that Vary names, a digest of its normalised value, or null if it was absent. */
  readonly vary: Readonly<Record<string, string | null>>
  readonly status: number
  readonly statusText: string
  /** By lower-case name. A repeated header is an array. */
  readonly headers: HeaderMap
  /** As the server sent it, so still compressed if it has a Content-Encoding. */
  readonly body: Uint8Array
  /** When the response arrived, or was last revalidated. */
  readonly createdAt: number
  /** How old it already was by then, in milliseconds (RFC 9111 §4.2.3). */
  readonly initialAge: number
  /** When it stops being fresh, or null for never. */
  readonly expiresAt: number | null
  /** Who chose `expiresAt`: the response's headers, or the program through `expireAfter` and its like. */
  readonly expiresBy: 'headers' | 'program'
}

/**
 * The time by which to judge an entry. One from the future shows that a clock has stepped back, or is behind another
 * host's. Its true age is unknown, so it counts as being as old as the clock is wrong.
 */
export function timeFor({ createdAt }: CacheEntry, now: number): number {
  return createdAt + Math.abs(now - createdAt)
}

export function isExpired(entry: CacheEntry, now: number): boolean {
  return entry.expiresAt !== null && entry.expiresAt <= timeFor(entry, now)
}
