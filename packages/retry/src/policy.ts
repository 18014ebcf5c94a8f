import { headerOf, type LayerRequest, parseHttpDate, parseRetryAfter, type ResponseHead } from '@undici-layers/core'
import type { RetryLimit } from './errors.ts'
import type { FailedAttempt, FailureKind } from './failure.ts'
import { SAFE_METHODS, type Settings } from './options.ts'

/** The retries made since a download last made headway, by the kind of failure that each followed. */
export type RetryCounts = Record<FailureKind, number>

type Backoff = Exclude<Settings['backoff'], Function>

/** Where Retry-After alone is an invitation to try again (RFC 9110 §15.5.14 and §15.6.4, RFC 6585 §4). */
const RETRY_AFTER_STATUSES = [413, 429, 503]

export function needsIdempotencyKey(request: LayerRequest, settings: Settings): boolean {
  return settings.idempotencyKey && !SAFE_METHODS.includes(request.method) && !hasIdempotencyKey(request)
}

/** Whether a response is worth a closer look. Every response passes here, so it is kept cheap. */
export function isFailure({ status }: ResponseHead, settings: Settings): boolean {
  return status >= 400 || settings.statusForcelist.includes(status)
}

/** The built-in decision, whatever the counts. */
export function isRetriable(failure: FailedAttempt, settings: Settings): boolean {
  const { kind, request, status } = failure
  if (kind === 'connect') return true
  if (kind === 'other') return false
  if (!settings.allowedMethods.includes(request.method) && !hasIdempotencyKey(request)) return false
  if (status === undefined || settings.statusForcelist.includes(status)) return true
  return RETRY_AFTER_STATUSES.includes(status) && retryAfterMs(failure, settings) !== undefined
}

/** Whether something rules out a retry, however much it is wanted. */
export function isRuledOut(failure: FailedAttempt, settings: Settings): boolean {
  return failure.request.body?.replayable === false || (retryAfterMs(failure, settings) ?? 0) > settings.maxRetryAfter
}

export function totalOf({ connect, read, status, other }: RetryCounts): number {
  return connect + read + status + other
}

/** The count that has run out, if one has. */
export function limitReached({ kind }: FailedAttempt, counts: RetryCounts, settings: Settings): RetryLimit | undefined {
  if (totalOf(counts) >= settings.retries) return 'retries'
  return kind !== 'other' && counts[kind] >= settings[kind] ? kind : undefined
}

/** The wait that the server asked for, if it is to be respected. */
export function retryAfterMs({ responseHeaders: headers }: FailedAttempt, settings: Settings): number | undefined {
  if (!settings.respectRetryAfter || headers?.['retry-after'] === undefined) return undefined
  // A date is on the server's clock, which may be minutes from ours.
  return parseRetryAfter(headerOf(headers, 'retry-after'), parseHttpDate(headerOf(headers, 'date')))
}

/** The wait after attempt number `attempt`. `random` is from 0 to 1. */
export function backoffMs(attempt: number, { initial, factor, max, jitter }: Backoff, random: number): number {
  // After enough attempts the power is Infinity, and zero times that is NaN.
  const full = initial === 0 ? 0 : Math.min(initial * factor ** (attempt - 1), max)
  return Math.round(jitter ? full * (1 - random / 2) : full)
}

function hasIdempotencyKey({ headers }: LayerRequest): boolean {
  return Boolean(headerOf(headers, 'idempotency-key'))
}
