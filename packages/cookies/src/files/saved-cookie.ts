import { isDate } from 'node:util/types'
import { check } from '@undici-layers/core'
import { canonicalDomain, Cookie } from 'tough-cookie'
import { toBytes } from '../policy.ts'

export const SAME_SITES = ['strict', 'lax', 'none'] as const

/** A cookie as a file holds it, whatever tough-cookie makes of it. `name` and `value` have one byte in each character. */
export interface SavedCookie {
  readonly name: string
  readonly value: string
  readonly domain: string
  readonly hostOnly: boolean
  readonly path: string
  readonly secure: boolean
  readonly httpOnly: boolean
  readonly sameSite?: (typeof SAME_SITES)[number] | undefined
  /** Undefined for a session cookie. */
  readonly expires?: Date | undefined
  readonly created?: Date | undefined
}

/** The end of the year 9999. Browsers export later times, which a Date cannot always hold. */
const LATEST_MS = 253_402_300_799_000

export function dateAt(ms: number): Date {
  return new Date(Math.min(ms, LATEST_MS))
}

/** Why a cookie could not be sent, in words that do not quote it. */
export function faultOf({ name, value, domain, path }: SavedCookie): string | undefined {
  if (!isHost(domain)) return 'its domain is not a host name.'
  if (!path.startsWith('/')) return 'its path does not begin with a slash.'
  if (!check.headerValue.accepts(name + value) || /[;\t]/.test(name + value) || name.includes('=')) {
    return 'its name or value holds a character that a cookie cannot carry.'
  }
  return undefined
}

export function fromCookie(cookie: Cookie): SavedCookie {
  const expiry = cookie.expiryTime() ?? Infinity
  return {
    name: toBytes(cookie.key),
    value: toBytes(cookie.value),
    domain: cookie.domain ?? '',
    hostOnly: cookie.hostOnly === true,
    path: cookie.path ?? '/',
    secure: cookie.secure,
    httpOnly: cookie.httpOnly,
    sameSite: SAME_SITES.find((known) => known === cookie.sameSite?.toLowerCase()),
    expires: expiry === Infinity ? undefined : dateAt(expiry),
    created: isDate(cookie.creation) ? cookie.creation : undefined,
  }
}

export function toCookie({ name, domain, expires, created, sameSite, ...rest }: SavedCookie): Cookie {
  return new Cookie({
    ...rest,
    key: name,
    domain: canonicalDomain(domain) ?? null,
    expires: expires ?? 'Infinity',
    ...(created && { creation: created }),
    ...(sameSite && { sameSite }),
  })
}

function isHost(domain: string): boolean {
  const bracketed = domain.includes(':') && !domain.startsWith('[') ? `[${domain}]` : domain
  return !/[\s/\\@?#]|\]./.test(bracketed) && URL.canParse(`http://${bracketed}`)
}
