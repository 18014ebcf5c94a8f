import { check } from '@undici-layers/core'
import { Cookie } from 'tough-cookie'

/** The caps of RFC 6265bis: on a name with its value, and on Max-Age. */
const MAX_COOKIE_BYTES = 4096
const MAX_AGE_SECONDS = 400 * 86_400

/** The cookie in a line of Set-Cookie, or undefined for a bad one. */
export function readSetCookie(line: string, loose: boolean, now: number): Cookie | undefined {
  const cookie = Cookie.parse(line, { loose })
  if (cookie === undefined || cookie.key.length + cookie.value.length > MAX_COOKIE_BYTES) return undefined
  if (!check.headerValue.accepts(cookie.cookieString())) return undefined
  // tough-cookie counts Max-Age from the last use, so a cookie that is in use would never expire.
  if (cookie.maxAge !== null) {
    const seconds = Math.min(Number(cookie.maxAge), MAX_AGE_SECONDS)
    cookie.expires = new Date(seconds > 0 ? now + seconds * 1000 : 0)
    cookie.maxAge = null
  }
  cookie.path &&= decodePath(cookie.path)
  return cookie
}

/** tough-cookie decodes the path of a request before it compares that of a cookie with it. */
export function decodePath(path: string): string {
  try {
    return decodeURI(path)
  } catch {
    return path
  }
}

/** A cookie's text as a header holds it: one byte in each character. Text beyond Latin-1 can only be a program's own. */
export function toBytes(text: string): string {
  return /[\u0100-\uffff]/.test(text) ? Buffer.from(text).toString('latin1') : text
}

/** The Cookie header: the request's own cookies, then those of the jar that have other names. */
export function cookieHeaderOf(own: string | undefined, stored: readonly Cookie[]): string {
  const pairs = (own?.split(';') ?? []).map((pair) => pair.trim()).filter(Boolean)
  const ownNames = new Set(pairs.map((pair) => pair.split('=', 1)[0]?.trim()))
  for (const cookie of stored) {
    const pair = toBytes(cookie.cookieString())
    if (!ownNames.has(cookie.key) && check.headerValue.accepts(pair) && !pair.includes(';')) pairs.push(pair)
  }
  return pairs.join('; ')
}

/** The cookies to drop so that `max` remain: the expired, then those used longest ago (RFC 6265 §5.3). */
export function surplusOf(held: readonly Cookie[], max: number, now: number): Cookie[] {
  if (held.length <= max) return []
  const usedAt = (cookie: Cookie): number => (isExpired(cookie, now) ? 0 : Number(cookie.lastAccessed) || 0)
  return held.toSorted((a, b) => usedAt(a) - usedAt(b) || a.creationIndex - b.creationIndex).slice(0, held.length - max)
}

export function isExpired(cookie: Cookie, now: number): boolean {
  return (cookie.expiryTime() ?? Infinity) <= now
}
