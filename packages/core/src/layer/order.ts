import { OrderError, type RequestLine } from '../errors/errors.ts'
import type { LayerIdentity, Position } from '../options/slots.ts'

/** Once for each hop, with the credentials in place, and where logs and the cache see what it does. */
export const DEFAULT_POSITION: Position = { inside: 'hooks' }

/** The error for the first of the `outer` layers that names one of the `inner` ones under `rule`. */
export function conflictOf(
  rule: 'cannotWrap' | 'cannotBypass',
  outer: readonly LayerIdentity[],
  inner: readonly LayerIdentity[],
  request?: RequestLine,
): OrderError | undefined {
  for (const layer of outer) {
    for (const [name, reason] of Object.entries(layer[rule] ?? {})) {
      if (inner.some((other) => other.name === name)) return new OrderError(layer.name, name, reason, request)
    }
  }
  return undefined
}

/** Throws if one of the `outer` layers cannot be composed over one of the `inner` ones. */
export function checkOrder(outer: readonly LayerIdentity[], inner: readonly LayerIdentity[]): void {
  const conflict = conflictOf('cannotWrap', outer, inner) ?? conflictOf('cannotBypass', outer, inner)
  if (conflict) throw conflict
}
