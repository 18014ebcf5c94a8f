import type { StaleReason } from '../entry/reasons.ts'
import { type CacheEntry, timeFor } from '../entry/entry.ts'
import { type Directives, NO_DIRECTIVES } from './directives.ts'
import { ageOf, bindingDirectives, deadlineOf } from './freshness.ts'
import type { RequestFacts } from './storability.ts'

/** A request, with the directives that it carries. */
export interface ReuseFacts extends RequestFacts {
  readonly asked: Directives
}

export type Reuse =
  | 'fresh'
  | 'max-stale'
  | 'stale-while-revalidate'
  | 'expired'
  | 'refresh'
  | 'request-no-cache'
  | 'request-freshness'

/** Whether a stored response can answer a request without the origin (RFC 9111 §4), and if not, why. */
export function reuseOf(entry: CacheEntry, facts: ReuseFacts, now: number): Reuse {
  const { asked, settings } = facts
  if (settings.refresh) return 'refresh'
  if (asked.noCache) return 'request-no-cache'
  const staleness = stalenessOf(entry, facts, now)
  if (staleness < 0 && asked === NO_DIRECTIVES) return 'fresh'

  const given = bindingDirectives(entry)
  // RFC 8246 §2: a reload need not revalidate what cannot have changed.
  const tooOld = asked.maxAge !== undefined && ageOf(entry, now) >= asked.maxAge && !(given.immutable && staleness < 0)
  const endsTooSoon = asked.minFresh !== undefined && -staleness < asked.minFresh
  if (staleness < 0) return tooOld || endsTooSoon ? 'request-freshness' : 'fresh'

  if (tooOld || endsTooSoon || forbidsStale(given, facts)) return 'expired'
  if (asked.maxStale !== undefined) return staleness <= asked.maxStale ? 'max-stale' : 'expired'
  // §5.2.1.1: without max-stale, a request with max-age wants nothing stale.
  if (asked.maxAge !== undefined) return 'expired'
  const window = Math.max(settings.staleWhileRevalidate, given.staleWhileRevalidate ?? 0)
  return staleness < window ? 'stale-while-revalidate' : 'expired'
}

/** What, if anything, lets a stored response stand in for a failure (RFC 5861 §4, RFC 9111 §4.2.4). */
export function fallbackOf(
  entry: CacheEntry,
  facts: ReuseFacts,
  disconnected: boolean,
  now: number,
): StaleReason | undefined {
  const { asked, settings } = facts
  const given = bindingDirectives(entry)
  const staleness = stalenessOf(entry, facts, now)
  if (staleness >= 0 && forbidsStale(given, facts)) return undefined
  const within = (window = 0): boolean => window > 0 && staleness < window
  if (within(settings.staleIfError) || within(asked.staleIfError)) return 'stale-if-error'
  // The server's leave does not outweigh a caller who insists on validation.
  if (asked.noCache || settings.refresh) return undefined
  if (within(given.staleIfError)) return 'stale-if-error'
  return disconnected && settings.whenDisconnected === 'stale' ? 'disconnected' : undefined
}

/** Milliseconds since an entry expired: negative while it is fresh. A request's own expiry can only shorten its life. */
function stalenessOf(entry: CacheEntry, { expiry, settings }: ReuseFacts, clock: number): number {
  const now = timeFor(entry, clock)
  const staleness = now - (entry.expiresAt ?? Infinity)
  if (expiry === undefined || (expiry !== 0 && !settings.expiryIsPerRequest)) return staleness
  if (settings.cacheControl && entry.expiresBy === 'headers') return staleness
  return Math.max(staleness, now - (deadlineOf(expiry, entry.createdAt) ?? Infinity))
}

function forbidsStale(given: Directives, { settings }: ReuseFacts): boolean {
  if (given.noCache || given.mustRevalidate) return true
  return settings.mode === 'shared' && (given.proxyRevalidate || given.sMaxAge !== undefined)
}
