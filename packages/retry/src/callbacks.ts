import { check, invoke, isPlainObject, type LayerRequest, type Overrides } from '@undici-layers/core'
import type { FailedAttempt } from './failure.ts'
import type { Settings } from './options.ts'
import { backoffMs, objectionTo, retryAfterMs } from './policy.ts'
import type { RetryReason } from './reasons.ts'

const verdict = check.boolean.optional()
const headerLine = check.either(check.headerValue, check.number(0))
const changes = check.object({
  headers: check
    .record(check.either(headerLine, check.list(check.headerValue), check.oneOf(null, undefined)).secret())
    .optional(),
  layers: check.where<Overrides>('an object with a key for each layer', isPlainObject).optional(),
})

/** Why not to retry, or undefined to retry: the built-in decision, unless `shouldRetry` makes another. */
export async function decide(failure: FailedAttempt, settings: Settings): Promise<RetryReason | undefined> {
  const { shouldRetry } = settings
  const objection = objectionTo(failure, settings)
  if (shouldRetry === undefined) return objection
  const retriable = objection === undefined
  const ask = async () => verdict.parse(await shouldRetry({ ...failure, retriable }), 'its result')
  const wanted = await invoke('retry.shouldRetry', failure.request, ask)
  if (wanted === undefined) return objection
  return wanted ? undefined : (objection ?? 'should-retry')
}

/** The wait before the next attempt. `streak` counts the attempts that have failed with no headway between them. */
export function delayAfter(failure: FailedAttempt, streak: number, settings: Settings): number {
  const { backoff } = settings
  const asked = retryAfterMs(failure, settings)
  // A server that rounds its wait down to 0 would otherwise use up every retry at once.
  if (asked !== undefined && asked > 0) return asked
  if (typeof backoff !== 'function') return backoffMs(streak, backoff, Math.random())
  const given = invoke('retry.backoff', failure.request, () => backoff(streak, failure))
  return invoke('retry.backoff', failure.request, () => check.delay.parse(given, 'its result'))
}

/** The request for the next attempt, as `onRetry` wants it. */
export async function requestAfter(
  failure: FailedAttempt,
  delayMs: number,
  { onRetry }: Settings,
): Promise<LayerRequest> {
  const { request } = failure
  if (onRetry === undefined) return request
  return invoke('retry.onRetry', request, async () => {
    const result = await onRetry({ ...failure, delayMs })
    if (result instanceof request.constructor && (result as LayerRequest).call === request.call) {
      return result as LayerRequest
    }
    // An arrow function that only counts or logs returns something too.
    return isPlainObject(result) ? request.with(changes.parse(result, 'its result')) : request
  })
}
