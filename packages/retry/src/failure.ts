import {
  classifyFailure,
  type FailureClass,
  type HeaderMap,
  LayerError,
  type LayerRequest,
  messageOf,
} from '@undici-layers/core'

/**
 * What went wrong with an attempt.
 *
 * - `connect`: the network failed, and no server saw the request.
 * - `read`: the network failed, and the server may have seen the request.
 * - `status`: the server answered.
 * - `other`: an error that is not known to pass with time. Only `shouldRetry` has it retried.
 */
export type FailureKind = 'connect' | 'read' | 'status' | 'other'

/** An attempt that failed, as the callbacks of `retry()` see it. */
export interface FailedAttempt {
  readonly request: LayerRequest
  /** Its number within the hop, from 1. */
  readonly attempt: number
  readonly kind: FailureKind
  /** A few words for a log: `status 503`, or the error's code. */
  readonly reason: string
  /** The status of the response, if there was one. */
  readonly status: number | undefined
  /** The headers of the response, if there was one. */
  readonly responseHeaders: HeaderMap | undefined
  readonly error: unknown
  /** With `peekBytes`, the start of the response's body, decompressed and decoded. Secrets are not masked. */
  readonly body?: string | undefined
  /** With `peekBytes`, whether `body` is less than the whole body. */
  readonly bodyTruncated?: boolean | undefined
  /** True if a redirect was followed within the attempt, so a server has already acted on the request. */
  readonly redirected?: boolean | undefined
}

/** A failed attempt as `MaxRetriesError` remembers it: without headers, which may hold secrets. */
export interface RetryRecord extends Pick<FailedAttempt, 'attempt' | 'kind' | 'reason' | 'status' | 'error'> {
  /** The wait that followed it. Undefined for the last. */
  readonly delayMs: number | undefined
}

/** How far an attempt got. */
export interface Progress {
  /** Whether it was given a connection. */
  readonly departed: boolean
  /** Whether a server had answered it already, with a redirect or with the start of a response. */
  readonly answered: boolean
}

export type Description = Omit<FailedAttempt, 'request' | 'attempt'>

/** Errors of other layers are known by these fields alone, since one layer never imports another. */
interface ErrorFields {
  code?: unknown
  message?: unknown
  status?: unknown
  statusCode?: unknown
  headers?: HeaderMap
}

export function describeResponse(status: number, responseHeaders: HeaderMap | undefined, error?: unknown): Description {
  return { kind: 'status', reason: `status ${status}`, status, responseHeaders, error }
}

/** Undefined for an error that is never retried, whatever `shouldRetry` would say. */
export function describeError(error: unknown, progress: Progress): Description | undefined {
  const fields: ErrorFields = typeof error === 'object' && error !== null ? error : {}
  const { code, statusCode, status = statusCode, headers } = fields
  const failure = classifyFailure(error)
  if (failure === 'status' && typeof status === 'number') return describeResponse(status, headers, error)
  const kind = kindOf(failure, fields, progress)
  const reason = typeof code === 'string' ? code : messageOf(error)
  return kind && { kind, reason, status: undefined, responseHeaders: undefined, error }
}

function kindOf(failure: FailureClass, error: ErrorFields, { departed, answered }: Progress): FailureKind | undefined {
  // The code of an error cannot tell whether the request left: a reset may come in the TLS handshake or after the body.
  if (failure === 'network') return departed && (answered || !isRefusedStream(error)) ? 'read' : 'connect'
  const isOfLayer = error instanceof LayerError || String(error.code).startsWith('ERR_LAYER_')
  return isOfLayer || failure === 'aborted' || failure === 'untrusted' || failure === 'refused' ? undefined : 'other'
}

/** RFC 9113 §8.7: the server did nothing with it. Node names the reason in the message alone. */
function isRefusedStream({ code, message }: ErrorFields): boolean {
  return code === 'ERR_HTTP2_STREAM_ERROR' && String(message).includes('NGHTTP2_REFUSED_STREAM')
}
