import { check, type Duration, type LayerRequest, OptionError, refuse } from '@undici-layers/core'

/** As much of a rate-limiter-flexible limiter as the layer uses. With `get` and `block`, pauses are shared too. */
export interface SharedLimiter {
  consume(key: string): Promise<unknown>
  get?(key: string): Promise<{ readonly msBeforeNext: number } | null>
  block?(key: string, seconds: number): Promise<unknown>
}

type KeyOf = (request: LayerRequest) => string

/** The options of `rateLimit()`. */
export interface RateLimitOptions {
  /** How many requests may start within any span of `per`. @default Infinity */
  requests?: number | undefined
  /** The span that `requests` counts in. @default '1s' */
  per?: Duration | undefined
  /** How many requests may be in flight, each until the end of its response. @default Infinity */
  concurrency?: number | undefined
  /** Which requests share a limit: a name, or a function that gives one. @default the origin */
  key?: string | KeyOf | undefined
  /** How many requests may wait for one key. @default 10_000 */
  maxQueue?: number | undefined
  /**
   * Whether to keep within the quota that the server announces in headers such as `RateLimit` and `X-RateLimit-Remaining`.
   * Each credential then has its own quota, and its own pause after a 429.
   * @default false
   */
  quotaHeaders?: boolean | undefined
  /** The longest pause that a Retry-After or an announced quota may cause. 0 ignores both. @default '2m' */
  maxRetryAfter?: Duration | undefined
  /** How many keys with no call under way are remembered, and how many credentials. @default 10_000 */
  maxKeys?: number | undefined
  /** A rate-limiter-flexible limiter that each request takes a point from, to share a limit between processes. @default none */
  limiter?: SharedLimiter | undefined
  /** How long the limiter may take to answer before it counts as failed. The delay of `execEvenly` is extra. @default '5s' */
  limiterTimeout?: Duration | undefined
  /** When the limiter fails, whether the waiting calls fail too, or go ahead with a warning. @default 'fail' */
  onLimiterError?: 'fail' | 'allow' | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    rateLimit: RateLimitOptions
  }
}

const span = check.delay.map((ms, path) => (ms > 0 ? ms : refuse(path, ms, 'a duration of more than 0')))

const limiter = check.where<SharedLimiter>(
  'a limiter of rate-limiter-flexible',
  (value) => typeof (value as Partial<SharedLimiter> | null | undefined)?.consume === 'function',
)

const checkOptions = check.options('rateLimit', {
  requests: check.integer(1).default(Infinity),
  per: span.default('1s'),
  concurrency: check.integer(1).default(Infinity),
  key: check.either(check.text, check.callback<KeyOf>()).optional(),
  maxQueue: check.count.default(10_000),
  quotaHeaders: check.boolean.default(false),
  maxRetryAfter: check.delay.default('2m'),
  maxKeys: check.integer(1).default(10_000),
  limiter: limiter.optional(),
  limiterTimeout: span.default('5s'),
  onLimiterError: check.oneOf('fail', 'allow').default('fail'),
})

export type Settings = ReturnType<typeof checkOptions>

const NEEDS = [
  ['per', 'requests'],
  ['limiterTimeout', 'limiter'],
  ['onLimiterError', 'limiter'],
] as const

export function parse(options: RateLimitOptions): Settings {
  const settings = checkOptions(options)
  for (const [name, needed] of NEEDS) {
    if (options[name] === undefined || options[needed] !== undefined) continue
    throw new OptionError(`rateLimit.${name} has no effect without rateLimit.${needed}.`)
  }
  if (settings.limiter && settings.maxQueue === 0) {
    refuse('rateLimit.maxQueue', 0, 'a number of 1 or more with a limiter, for whose answer every request waits')
  }
  return settings
}
