import { OrderError, type RequestLine } from '../errors.ts'

/** The order that `stack()` gives, outermost first. */
export const ORDER = [
  'override',
  'requestId',
  'repr',
  'raiseForStatus',
  'timeout',
  'defaults',
  'redirect',
  // auth answers a 401 itself, and a jar outside it would miss the cookie that came with the challenge.
  'auth',
  'cookies',
  'hooks',
  'logging',
  'decompress',
  'cache',
  'retry',
  'circuitBreaker',
  'rateLimit',
  'attemptTimeout',
  'pin',
  'mount',
] as const

export type Slot = (typeof ORDER)[number]

/** A place in `stack()`: a slot, or just outside or just inside one. */
export type Position = Slot | { outside: Slot } | { inside: Slot }

/** As much of a layer as its order depends on. */
export interface LayerIdentity {
  readonly name: string
  readonly cannotWrap?: Readonly<Record<string, string>> | undefined
  readonly cannotBypass?: Readonly<Record<string, string>> | undefined
}

/** Once for each hop, with the credentials in place, and where logs and the cache see what it does. */
export const DEFAULT_POSITION: Position = { inside: 'hooks' }

export function isSlot(name: unknown): name is Slot {
  return ORDER.includes(name as Slot)
}

export function rankOf(position: Position): number {
  if (typeof position === 'string') return ORDER.indexOf(position)
  return 'outside' in position ? ORDER.indexOf(position.outside) - 0.25 : ORDER.indexOf(position.inside) + 0.25
}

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
