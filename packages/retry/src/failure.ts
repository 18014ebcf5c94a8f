import { type HeaderMap, isNetworkCode, LayerError, type LayerRequest, messageOf } from '@undici-layers/core'

/**
 * What went wrong with an attempt.
 *
 * - `connect`: the network failed, and no server saw the request.
 * - `read`: the network failed, and the server may have seen the request.
 * - `status`: the server answered.
 * - `other`: an error that is not known to pass with time. Only `shouldRetry` has it retried.
 */
export type FailureKind = 'connect' | 'read' | 'status' | 'other'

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
  name?: unknown
  code?: unknown
  message?: unknown
  phase?: unknown
  status?: unknown
  headers?: HeaderMap
}

/** The errors of layers, of a dispatcher that is shut, and of certificates, under OpenSSL's many names. */
const FINAL_CODE =
  /^ERR_LAYER_|^UND_ERR_(?:CLOSED|DESTROYED|PRX_TLS)$|CERT|CRL|^UNABLE_TO_|_CA$|^(?:INVALID_PURPOSE|PATH_LENGTH_EXCEEDED|HOSTNAME_MISMATCH)$/

/** undici reports a proxy that could not open a tunnel as an abort, with the status in the message alone. */
const TUNNEL_UNAVAILABLE = /^Proxy response \(50[234]\)/

export function describeResponse(status: number, responseHeaders: HeaderMap | undefined, error?: unknown): Description {
  return { kind: 'status', reason: `status ${status}`, status, responseHeaders, error }
}

/** Undefined for an error that is never retried, whatever `shouldRetry` would say. */
export function describeError(error: unknown, progress: Progress): Description | undefined {
  const fields: ErrorFields = typeof error === 'object' && error !== null ? error : {}
  const { code, status, headers } = fields
  if (code === 'ERR_LAYER_HTTP_STATUS' && typeof status === 'number') return describeResponse(status, headers, error)
  const kind = kindOf(fields, progress)
  const reason = typeof code === 'string' ? code : messageOf(error)
  return kind && { kind, reason, status: undefined, responseHeaders: undefined, error }
}

function kindOf(error: ErrorFields, { departed, answered }: Progress): FailureKind | undefined {
  // The code of an error cannot tell whether the request left: a reset may come in the TLS handshake or after the body.
  if (isTransient(error)) return departed && (answered || !isRefusedStream(error)) ? 'read' : 'connect'
  const isFinal = error instanceof LayerError || error.name === 'AbortError' || FINAL_CODE.test(String(error.code))
  return isFinal ? undefined : 'other'
}

function isTransient({ name, code, phase, message }: ErrorFields): boolean {
  if (code === 'ERR_LAYER_TIMEOUT') return phase === 'attempt' || phase === 'read'
  // A chunked body that is cut on a connection that was to close anyway. undici gives this error no code.
  if (name === 'HTTPParserError') return String(message).includes('Invalid EOF state')
  return code === 'UND_ERR_ABORTED' ? TUNNEL_UNAVAILABLE.test(String(message)) : isNetworkCode(code)
}

/** RFC 9113 §8.7: the server did nothing with it. Node names the reason in the message alone. */
function isRefusedStream({ code, message }: ErrorFields): boolean {
  return code === 'ERR_HTTP2_STREAM_ERROR' && String(message).includes('NGHTTP2_REFUSED_STREAM')
}
