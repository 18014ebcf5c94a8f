import { isNetworkCode } from '@undici-layers/core'

const MAX_CAUSE_DEPTH = 8
const GIVING_UP: ReadonlySet<unknown> = new Set([
  'UND_ERR_REQ_RETRY',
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
    if (link.code !== undefined && !isNetworkCode(link.code) && !GIVING_UP.has(link.code)) return false
    link = link.cause as typeof link
  }
  return true
}
