import { type HeaderMap, headerOf, parseHttpDate } from '@undici-layers/core'
import type { Settings } from '../options/settings.ts'
import { type CacheEntry, timeFor } from '../entry/entry.ts'
import { type Directives, directivesOf, NO_DIRECTIVES, parseSeconds } from './directives.ts'
import { membersOf } from './list.ts'

/** RFC 9111 §4.2.2 suggests a tenth of the time since the last change. */
const HEURISTIC_FRACTION = 0.1
const DEFAULT_KEEP_STALE_MS = 7 * 24 * 3_600_000
/** The last moment that a Date can hold. */
const END_OF_TIME = 8.64e15

/** The freshness lifetime that a response states (RFC 9111 §4.2.1), in milliseconds. */
export function explicitLifetime(
  headers: HeaderMap,
  given: Directives,
  shared: boolean,
  now: number,
): number | undefined {
  const maxAge = (shared ? given.sMaxAge : undefined) ?? given.maxAge
  if (maxAge !== undefined || headers.expires === undefined) return maxAge
  // §5.3: an invalid date, "0" above all, lies in the past.
  const expires = parseHttpDate(headerOf(headers, 'expires'), now)
  return expires === undefined ? 0 : Math.max(0, expires - dateOf(headers, now))
}

export function heuristicLifetime(headers: HeaderMap, max: number, now: number): number {
  const modified = parseHttpDate(headerOf(headers, 'last-modified'), now)
  if (modified === undefined) return 0
  return Math.round(Math.min(max, Math.max(0, dateOf(headers, now) - modified) * HEURISTIC_FRACTION))
}

/** RFC 9111 §4.2.3. */
export function initialAgeOf(headers: HeaderMap, sentAt: number, now: number): number {
  const secondsBehind = Math.floor((now - dateOf(headers, now)) / 1000)
  // Date is cut to whole seconds, so one second behind may be one millisecond old.
  const apparentAge = secondsBehind > 1 ? secondsBehind * 1000 : 0
  const statedAge = parseSeconds(membersOf(headerOf(headers, 'age'))[0]) ?? 0
  return Math.max(apparentAge, statedAge + Math.max(0, now - sentAt))
}

export function ageOf(entry: CacheEntry, now: number): number {
  return entry.initialAge + timeFor(entry, now) - entry.createdAt
}

/** When an expiry that the program set runs out, counted from `start`. Null is never. */
export function deadlineOf(expiry: number | Date, start: number): number | null {
  const deadline = typeof expiry === 'number' ? Math.ceil(start + expiry) : expiry.getTime()
  return deadline > END_OF_TIME ? null : deadline
}

/**
 * Whether `rival` was stored while the request for `entry` was under way, and is the more recent of the two. An entry
 * does not record when its request left, but that time is part of its initial age.
 */
export function overtook(rival: CacheEntry, entry: CacheEntry, sentAt: number, now: number): boolean {
  const isMoreRecent = rival.createdAt - rival.initialAge > entry.createdAt - entry.initialAge
  return isMoreRecent && rival.createdAt > sentAt && rival.createdAt <= now
}

/** The directives that still bind an entry: none, once the program has overruled its headers. */
export function bindingDirectives(entry: Pick<CacheEntry, 'expiresBy' | 'headers'>): Directives {
  return entry.expiresBy === 'headers' ? directivesOf(entry.headers) : NO_DIRECTIVES
}

export function hasValidator(headers: HeaderMap): boolean {
  return headers.etag !== undefined || headers['last-modified'] !== undefined
}

/** The longest that a response may be served past its expiry, whatever a later request asks for. */
export function staleUseOf(directives: Directives, settings: Settings): number {
  if (settings.whenDisconnected === 'stale') return Infinity
  const { staleIfError = 0, staleWhileRevalidate = 0 } = directives
  return Math.max(staleIfError, staleWhileRevalidate, settings.staleIfError, settings.staleWhileRevalidate)
}

/** When a store with native expiry may drop an entry. */
export function keepUntilOf(entry: CacheEntry, settings: Settings): number {
  if (entry.expiresAt === null) return Infinity
  const staleUse = staleUseOf(bindingDirectives(entry), settings)
  const bounded = staleUse === Infinity ? DEFAULT_KEEP_STALE_MS : staleUse
  const grace = settings.keepStale ?? Math.max(bounded, hasValidator(entry.headers) ? DEFAULT_KEEP_STALE_MS : 0)
  return deadlineOf(grace, Math.max(entry.expiresAt, entry.createdAt)) ?? Infinity
}

function dateOf(headers: HeaderMap, now: number): number {
  return parseHttpDate(headerOf(headers, 'date'), now) ?? now
}
