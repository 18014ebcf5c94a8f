import { isIPv4 } from 'node:net'
import { type Cookie, defaultPath, domainMatch, pathMatch } from 'tough-cookie'
import { decodePath, isExpired, nameOf } from './policy.ts'

const SECURE_PREFIX = /^__(?:secure|host)-/i

/** Whether the jar sends Secure cookies to this URL. Like browsers, tough-cookie trusts loopback unless told not to. */
export function isSecureOrigin({ protocol, hostname }: URL, trustsLoopback: boolean): boolean {
  if (protocol === 'https:') return true
  const isLoopback = isIPv4(hostname) ? hostname.startsWith('127.') : /^\[::1\]$|(?:^|\.)localhost\.?$/.test(hostname)
  return trustsLoopback && isLoopback
}

/** RFC 6265bis §5.7: a cookie with no name is sent as its value alone, so it could pass for one with a prefix. */
export function feignsPrefix({ key, value }: Cookie): boolean {
  return key === '' && SECURE_PREFIX.test(value)
}

/** RFC 6265bis §5.7: whether a cookie from an insecure `url` would replace, shadow or delete a Secure one in `held`. */
export function overlaysSecure(cookie: Cookie, url: URL, held: readonly Cookie[], now: number): boolean {
  const name = nameOf(cookie)
  const domain = cookie.cdomain() ?? url.hostname.replaceAll(/[[\]]/g, '')
  const path = cookie.path?.startsWith('/') ? cookie.path : defaultPath(decodePath(url.pathname))
  return held.some(
    (old) =>
      old.secure &&
      nameOf(old) === name &&
      !isExpired(old, now) &&
      (domainMatch(domain, old.domain) || domainMatch(old.domain, domain)) &&
      pathMatch(path, old.path ?? '/'),
  )
}
