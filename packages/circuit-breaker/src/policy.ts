import { type HeaderMap, invoke, type LayerRequest, messageOf, OptionError } from '@undici-layers/core'
import type { CircuitOutcome, Settings } from './options.ts'

/** undici's codes for a request that was wrong, given up, or had no dispatcher to carry it. */
const LOCAL_CODES = new Set([
  'UND_ERR_ABORTED',
  'UND_ERR_CLOSED',
  'UND_ERR_DESTROYED',
  'UND_ERR_INVALID_ARG',
  'UND_ERR_MAX_ORIGINS_REACHED',
  'UND_ERR_NOT_SUPPORTED',
  'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH',
])

/** The errors of inner layers that tell of the origin. All their others, such as a full queue, come from this side. */
const ORIGIN_CODES = new Set(['ERR_LAYER_TIMEOUT', 'ERR_LAYER_MAX_RETRIES', 'ERR_LAYER_RESUME'])

/** What an error says of the origin's health. Undefined if it came about on this side. */
export function outcomeOf(error: unknown, request: LayerRequest): CircuitOutcome | undefined {
  const code = codeOf(error) ?? ''
  if (code === 'ERR_LAYER_HTTP_STATUS' || code === 'UND_ERR_RESPONSE') {
    // raiseForStatus() or undici's responseError() made an error of a response, which may be a harmless 404.
    const { status, statusCode, headers } = error as { status?: number; statusCode?: number; headers?: HeaderMap }
    return { request, status: status ?? statusCode, headers }
  }
  const isLocal = code.startsWith('ERR_LAYER_') ? !ORIGIN_CODES.has(code) : LOCAL_CODES.has(code)
  return isLocal || request.body?.failed ? undefined : { request, error }
}

export function isFailure(outcome: CircuitOutcome, settings: Settings): boolean {
  const { request, status } = outcome
  const verdict: unknown =
    settings.isFailure && invoke('circuitBreaker.isFailure', request, () => settings.isFailure?.(outcome))
  if (typeof verdict === 'boolean') return verdict
  // 501 and 505 are a healthy server's answer to a request that it does not support.
  if (verdict === undefined) return status === undefined || (status >= 500 && status !== 501 && status !== 505)
  throw new OptionError(
    `circuitBreaker.isFailure has to return true, false or undefined, but returned a value of type ${typeof verdict}.`,
    { request },
  )
}

/** A few words on a failure, for the errors of the calls that are turned away because of it. */
export function summaryOf({ status, error }: CircuitOutcome): string {
  return status === undefined ? messageOf(codeOf(error) ?? error) : `status ${status}`
}

function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code
  return typeof code === 'string' ? code : undefined
}
