import type { HeaderMap } from '@undici-layers/core'
import { type CacheEntry, isExpired } from './entry.ts'

/** A stored response, as `filter` and `entries()` show it. It is a copy: changing it changes nothing. */
export interface CachedResponse {
  key: string
  method: string
  /** Normalised, without ignored parameters, and with a digest in place of each secret value. */
  url: string
  status: number
  statusText: string
  headers: Record<string, string | string[]>
  /** As the server sent it, so still compressed if it has a Content-Encoding. */
  body: Buffer
  /** When it arrived, or was last revalidated. */
  createdAt: Date
  /** Undefined for one that never expires. */
  expiresAt: Date | undefined
  expired: boolean
}

export function toCachedResponse(entry: CacheEntry): CachedResponse {
  const { key, method, url, status, statusText, expiresAt } = entry
  return {
    key,
    method,
    url,
    status,
    statusText,
    headers: copyHeaders(entry.headers),
    body: Buffer.from(entry.body),
    createdAt: new Date(entry.createdAt),
    expiresAt: expiresAt === null ? undefined : new Date(expiresAt),
    expired: isExpired(entry, Date.now()),
  }
}

/** Shares no array with the original, because a caller may change the headers that it is given. */
export function copyHeaders(headers: HeaderMap): Record<string, string | string[]> {
  const copy = Object.assign({}, headers) as Record<string, string | string[]>
  for (const name in copy) {
    const value = copy[name]
    if (typeof value === 'object') copy[name] = [...value]
  }
  return copy
}
