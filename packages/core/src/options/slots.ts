/** The places of the first release, outermost first. A layer's rank is its index here, in every release. */
const ORDER = [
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

/** The name of a fixed place in the order of `stack()`, which a layer's `position` can refer to. */
export type Slot = (typeof ORDER)[number]

/** A place in `stack()`: a slot, or just outside or just inside one. */
export type Position = Slot | { outside: Slot } | { inside: Slot }

/** As much of a layer as its order depends on. */
export interface LayerIdentity {
  readonly name: string
  readonly cannotWrap?: Readonly<Record<string, string>> | undefined
  readonly cannotBypass?: Readonly<Record<string, string>> | undefined
  /** For another party's interceptor, the names of the layers that it has composed within itself. */
  readonly holds?: ReadonlySet<string>
}

export const SLOTS: readonly Slot[] = ORDER

/**
 * The layers that came later. Each lies between two slots: inside what users put just inside the first, and outside
 * what they put just outside the second. This is how far past the first.
 */
const BETWEEN = new Map([
  ['progress inside decompress', 0.5],
  ['publicOnly inside decompress', 0.6],
  ['record inside retry', 0.5],
  ['telemetry inside rateLimit', 0.4],
  ['timings inside rateLimit', 0.5],
  ['auth inside attemptTimeout', 0.4],
  ['progress inside attemptTimeout', 0.5],
])

/** The names of the toolkit's own layers. */
export const OWN_LAYERS: readonly string[] = [
  ...ORDER.filter((slot) => slot !== 'override' && slot !== 'attemptTimeout'),
  'progress',
  'publicOnly',
  'record',
  'telemetry',
  'timings',
]

export function isSlot(name: unknown): name is Slot {
  return ORDER.includes(name as Slot)
}

export function rankOf(position: Position, name = ''): number {
  if (typeof position === 'string') return ORDER.indexOf(position)
  if ('outside' in position) return ORDER.indexOf(position.outside) - 0.25
  return ORDER.indexOf(position.inside) + (BETWEEN.get(`${name} inside ${position.inside}`) ?? 0.25)
}
