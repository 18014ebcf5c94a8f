import { shared } from '../shared.ts'
import type { Call } from './call.ts'
import { type CallContext, kCall } from './context.ts'

export interface RedirectInfo {
  status: number
  /** The URL that answered with the redirect. */
  url: string
  /** The absolute URL that it led to. */
  location: string
}

export interface CacheInfo {
  status: 'hit' | 'miss' | 'revalidated' | 'stale' | 'bypass'
  /** Why the response was not stored, or a stored one not used. */
  reason?: string | undefined
  key?: string | undefined
  createdAt?: Date | undefined
  /** Undefined for an entry that never expires. */
  expiresAt?: Date | undefined
}

export interface RetryInfo {
  /** Why a failure was not retried, such as `'method'`, `'status'` or `'exhausted'`. */
  reason: string
}

export interface CallInfo {
  /** The final URL. It is for the program, so it is not redacted. */
  url: string
  requestId: string | undefined
  /** One, plus the retries of all hops. */
  attempts: number
  redirects: RedirectInfo[]
  cache: CacheInfo | undefined
  /** Set if the call ended in a failure that `retry()` did not retry. */
  retry?: RetryInfo | undefined
  /** From the start of the call to its response headers, or to its failure. */
  elapsedMs: number
}

/** A `createFetch` response has the call itself, and a `request()` result has it in its context. */
type Subject = Partial<CallContext> & { context?: Partial<CallContext> | null; cause?: unknown }

const MAX_CAUSE_DEPTH = 8
const calls = shared('calls', () => new WeakMap<object, Call>())

/** Lets `infoOf` find the call from an error, which may be frozen or shared. */
export function attachCall(subject: unknown, call: Call): void {
  if (typeof subject === 'object' && subject !== null) calls.set(subject, call)
}

/** The call behind anything that `infoOf` takes. */
export function callOf(subject: unknown): Call | undefined {
  // fetch and SDKs wrap an error in their own.
  for (let depth = 0; depth < MAX_CAUSE_DEPTH && typeof subject === 'object' && subject !== null; depth++) {
    const { [kCall]: own, context, cause } = subject as Subject
    const call = calls.get(subject) ?? (own ?? context?.[kCall])?.open()
    if (call) return call
    subject = cause
  }
  return undefined
}

/**
 * What happened during a call, from its `request()` result, its `createFetch` response or its error.
 * Undefined for anything else, including a response of plain `fetch`.
 *
 * @example
 * const { attempts, cache } = infoOf(await request(url, { dispatcher })) ?? {}
 */
export function infoOf(subject: unknown): CallInfo | undefined {
  const call = callOf(subject)
  if (call === undefined) return undefined
  const { request, requestId, attempts, redirects, cache, elapsedMs } = call
  return {
    url: request.url,
    requestId,
    attempts,
    redirects: redirects.map((redirect) => ({ ...redirect })),
    cache: cache && {
      status: cache.status,
      reason: cache.reason,
      key: cache.key,
      createdAt: cache.createdAt,
      expiresAt: cache.expiresAt,
    },
    retry: call.retry && { ...call.retry },
    elapsedMs,
  }
}
