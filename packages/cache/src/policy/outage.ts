const MAX_CAUSE_DEPTH = 8
const OUTAGE_CODES = new Set([
  'EADDRNOTAVAIL',
  'EAI_AGAIN',
  'EAI_FAIL',
  'ECONNABORTED',
  'ECONNREFUSED',
  'ECONNRESET',
  'EHOSTDOWN',
  'EHOSTUNREACH',
  'ENETDOWN',
  'ENETRESET',
  'ENETUNREACH',
  'ENODATA',
  'ENOTFOUND',
  'EPIPE',
  'ESERVFAIL',
  'ETIMEDOUT',
  'ETIMEOUT',
  'ERR_HTTP2_GOAWAY_SESSION',
  'ERR_HTTP2_SESSION_ERROR',
  'ERR_HTTP2_STREAM_CANCEL',
  'ERR_HTTP2_STREAM_ERROR',
  'ERR_SOCKET_CONNECTION_TIMEOUT',
  'UND_ERR_BODY_TIMEOUT',
  'UND_ERR_CONNECT_TIMEOUT',
  'UND_ERR_HEADERS_TIMEOUT',
  'UND_ERR_INFO',
  'UND_ERR_PRX_CONN',
  'UND_ERR_REQ_RETRY',
  'UND_ERR_SOCKET',
  'ERR_LAYER_CIRCUIT_OPEN',
  'ERR_LAYER_MAX_RETRIES',
  'ERR_LAYER_TIMEOUT',
])

/**
 * Whether an error says that the origin is out of reach. Every code in its chain of causes has to say so: a failed pin
 * or certificate, an abort or a wrong option must reach the caller, whatever wraps it.
 */
export function isOutage(error: unknown): boolean {
  let link = error as { code?: unknown; cause?: unknown } | null | undefined
  if (link?.code === undefined) return false
  for (let depth = 0; link != null && depth < MAX_CAUSE_DEPTH; depth++) {
    if (link.code !== undefined && !OUTAGE_CODES.has(link.code as string)) return false
    link = link.cause as typeof link
  }
  return true
}
