import { check } from '@undici-layers/core'
import { Cookie, domainMatch, pathMatch } from 'tough-cookie'

/** The caps of RFC 6265bis: on a name with its value, and on Max-Age. */
const MAX_COOKIE_BYTES = 4096
const MAX_AGE_SECONDS = 400 * 86_400

/** The cookie in a line of Set-Cookie, or what is wrong with it, in words that quote nothing. */
export function readSetCookie(line: string, loose: boolean, now: number): Cookie | string {
  const cookie = Cookie.parse(line, { loose })
  if (cookie === undefined) return 'its Set-Cookie cannot be parsed'
  if (cookie.key.length + cookie.value.length > MAX_COOKIE_BYTES) return 'it has more than 4,096 bytes'
  if (!check.headerValue.accepts(cookie.cookieString())) return 'it holds a control character'
  if (!hasSoundDomain(cookie)) return 'its Domain is not a host name'
  // tough-cookie counts Max-Age from the last use, so a cookie that is in use would never expire.
  if (cookie.maxAge !== null) {
    const seconds = Math.min(Number(cookie.maxAge), MAX_AGE_SECONDS)
    cookie.expires = new Date(seconds > 0 ? now + seconds * 1000 : 0)
    cookie.maxAge = null
  }
  cookie.path &&= decodePath(cookie.path)
  return cookie
}

/** tough-cookie files a Domain such as `..example.com` as it is written, where it is never sent, counted or dropped. */
function hasSoundDomain(cookie: Cookie): boolean {
  try {
    return !cookie.domain || cookie.cdomain() === cookie.domain
  } catch {
    return false
  }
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

/** The name that a server reads. A cookie with none is sent as its value alone. */
export function nameOf({ key, value }: Cookie): string {
  return key || nameIn(value)
}

const nameIn = (pair: string): string => pair.split('=', 1)[0]?.trim() ?? ''

/** The names of those cookies whose domain and path cover a URL, even if they have expired. */
export function namesCovering(url: URL, cookies: readonly Cookie[]): Set<string> {
  const [host, path] = [url.hostname.replaceAll(/[[\]]/g, ''), decodePath(url.pathname)]
  const covers = (cookie: Cookie): boolean =>
    (cookie.hostOnly ? host === cookie.domain : domainMatch(host, cookie.domain) === true) &&
    pathMatch(path, cookie.path ?? '/')
  return new Set(cookies.filter(covers).map(nameOf))
}

/** The Cookie header: the request's own cookies but for the `outdated`, then those of the jar that have other names. */
export function cookieHeaderOf(
  own: string | undefined,
  stored: readonly Cookie[],
  outdated?: ReadonlySet<string>,
): string {
  const pairs = (own?.split(';') ?? [])
    .map((pair) => pair.trim())
    .filter((pair) => pair && !outdated?.has(nameIn(pair)))
  const ownNames = new Set(pairs.map(nameIn))
  for (const cookie of stored) {
    const pair = toBytes(cookie.cookieString())
    if (!ownNames.has(cookie.key) && check.headerValue.accepts(pair) && !pair.includes(';')) pairs.push(pair)
  }
  return pairs.join('; ')
}

/**
 * The cookies to drop so that `max` remain: the expired, then those that are not Secure, each group from the one used
 * longest ago (RFC 6265bis §5.7). A response that is not secure pushes out no Secure cookie.
 */
export function surplusOf(held: readonly Cookie[], max: number, now: number, isSecure: boolean): Cookie[] {
  if (held.length <= max) return []
  const rank = (cookie: Cookie): number => (isExpired(cookie, now) ? 0 : cookie.secure ? 2 : 1)
  const usedAt = (cookie: Cookie): number => Number(cookie.lastAccessed) || 0
  return held
    .filter((cookie) => isSecure || rank(cookie) < 2)
    .toSorted((a, b) => rank(a) - rank(b) || usedAt(a) - usedAt(b) || a.creationIndex - b.creationIndex)
    .slice(0, held.length - max)
}

export function isExpired(cookie: Cookie, now: number): boolean {
  return (cookie.expiryTime() ?? Infinity) <= now
}
