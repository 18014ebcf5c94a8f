import { type HeaderMap, headerOf, type LayerRequest } from '@undici-layers/core'
import type { UnstoredReason } from '../entry/reasons.ts'
import type { Settings } from '../options/settings.ts'
import type { CacheEntry } from '../entry/entry.ts'
import { type Directives, directivesOf } from './directives.ts'
import { deadlineOf, explicitLifetime, hasValidator, heuristicLifetime, initialAgeOf, staleUseOf } from './freshness.ts'
import { namesIn } from './list.ts'
import { leaksSecret } from './stored-headers.ts'
import { isChallenge } from './unstored.ts'

/** What the decision needs to know of the request. */
export interface RequestFacts {
  readonly settings: Settings
  readonly method: string
  readonly request: Pick<LayerRequest, 'headers' | 'identities'>
  /** What the program says of this request. */
  readonly expiry: number | Date | undefined
}

export type Freshness = Pick<CacheEntry, 'createdAt' | 'initialAge' | 'expiresAt' | 'expiresBy'>

/** RFC 9110 §15.1. */
const HEURISTIC_STATUSES = new Set([200, 203, 204, 206, 300, 301, 308, 404, 405, 410, 414, 501])
/** The final statuses that RFC 9110 defines: those that `must-understand` finds understood. */
const UNDERSTOOD_STATUSES = new Set([
  200, 201, 202, 203, 204, 205, 206, 300, 301, 302, 303, 307, 308, 400, 401, 402, 403, 404, 405, 406, 407, 408, 409,
  410, 411, 413, 414, 415, 421, 422, 426, 500, 501, 502, 503, 504, 505,
])
/** These answer a condition, a range or an expectation, none of which is part of the key. */
const CONDITIONAL_STATUSES = new Set([304, 412, 416, 417])
/** RFC 6585 forbids storing these. */
const FORBIDDEN_STATUSES = new Set([428, 429, 431, 511])

/** Whether a response may be stored (RFC 9111 §3): its freshness if so, else the reason. */
export function judge(
  facts: RequestFacts,
  status: number,
  headers: HeaderMap,
  sentAt: number,
): Freshness | UnstoredReason {
  const { settings } = facts
  const directives = directivesOf(headers)
  const shared = settings.mode === 'shared'
  const expiry = settings.cacheControl && speaksOfCaching(headers, directives, shared) ? undefined : facts.expiry
  const refusal =
    (expiry === undefined ? refusalByHeaders(status, directives) : undefined) ??
    (isChallenge(status, facts.request) ? 'status' : undefined) ??
    refusalByStatus(status, settings, expiry !== undefined) ??
    (shared ? refusalToShare(facts, directives, expiry !== undefined) : undefined)
  if (refusal !== undefined) return refusal

  const now = Date.now()
  const lifetime = expiry === undefined ? lifetimeOf(facts, status, headers, directives, now) : 0
  if (lifetime === undefined) return 'no-freshness'
  const obstacle = obstacleIn(headers, settings)
  if (obstacle !== undefined) return obstacle
  const initialAge = initialAgeOf(headers, sentAt, now)
  return expiry === undefined
    ? { createdAt: now, initialAge, expiresAt: now - initialAge + lifetime, expiresBy: 'headers' }
    : { createdAt: now, initialAge, expiresAt: deadlineOf(expiry, now), expiresBy: 'program' }
}

/** Whether a shared cache may give everyone a response to a request with credentials (RFC 9111 §3.5). */
export function isForEveryone(directives: Directives, requestHeaders: HeaderMap): boolean {
  if (directives.public || directives.sMaxAge !== undefined) return true
  return directives.mustRevalidate && requestHeaders.authorization !== undefined
}

export function speaksOfCaching(
  headers: HeaderMap,
  { noStore, noCache, maxAge, sMaxAge }: Directives,
  shared: boolean,
): boolean {
  return noStore || noCache || maxAge !== undefined || (shared && sMaxAge !== undefined) || 'expires' in headers
}

function refusalByHeaders(status: number, directives: Directives): UnstoredReason | undefined {
  // §5.2.2.3: a cache that understands the status ignores the no-store that comes with must-understand.
  if (directives.mustUnderstand) return UNDERSTOOD_STATUSES.has(status) ? undefined : 'status'
  return directives.noStore ? 'no-store' : undefined
}

function refusalByStatus(status: number, { allowableCodes }: Settings, byProgram: boolean): UnstoredReason | undefined {
  const allowed = allowableCodes?.includes(status) ?? (byProgram ? status === 200 : !FORBIDDEN_STATUSES.has(status))
  return allowed && !CONDITIONAL_STATUSES.has(status) ? undefined : 'status'
}

function refusalToShare(
  { request, settings }: RequestFacts,
  given: Directives,
  byProgram: boolean,
): UnstoredReason | undefined {
  if (given.private) return 'private'
  const isAnonymous = request.headers.authorization === undefined && request.identities === undefined
  if (isAnonymous || isForEveryone(given, request.headers)) return undefined
  return byProgram && settings.partition !== false ? undefined : 'authorization'
}

/** Undefined when the headers give no ground for storing the response, or it could never be used. */
function lifetimeOf(
  { settings, method }: RequestFacts,
  status: number,
  headers: HeaderMap,
  directives: Directives,
  now: number,
): number | undefined {
  const explicit = explicitLifetime(headers, directives, settings.mode === 'shared', now)
  if (explicit !== undefined) return directives.noCache ? 0 : explicit
  // RFC 9110 §9.3.3: a response to POST needs explicit freshness.
  if (method === 'POST' || !(HEURISTIC_STATUSES.has(status) || directives.public || directives.private))
    return undefined
  if (directives.noCache) return hasValidator(headers) ? 0 : undefined
  if (hasValidator(headers)) return heuristicLifetime(headers, settings.maxHeuristicAge, now)
  return staleUseOf(directives, settings) > 0 && status < 400 ? 0 : undefined
}

function obstacleIn(headers: HeaderMap, settings: Settings): UnstoredReason | undefined {
  if (namesIn(headerOf(headers, 'vary')).includes('*')) return 'vary-star'
  if (/^(?:text\/event-stream|multipart\/x-mixed-replace)/i.test(headerOf(headers, 'content-type') ?? '')) {
    return 'event-stream'
  }
  if (leaksSecret(headers, settings)) return 'secret-in-response'
  return settings.readOnly ? 'read-only' : undefined
}
