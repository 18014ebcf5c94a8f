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
   *
   * The headers, in order of preference, are: the IETF's `RateLimit` with `RateLimit-Policy` (`"day";r=7;t=30`, or
   * `limit=100, remaining=7, reset=30`); `RateLimit-Limit`, `-Remaining` and `-Reset`; the same with `X-RateLimit-` or
   * `X-Rate-Limit-`; and `X-RateLimit-Limit-Requests`, `-Remaining-Requests` and `-Reset-Requests`. They count whatever
   * the status is. Malformed values, and the headers of a cached response, are ignored. If the server names several
   * policies, the layer keeps within each of them, up to 8.
   *
   * A reset may be a delay in seconds or such as `6m0s`, epoch seconds or milliseconds, or a date. An absolute time is
   * compared with the response's Date. `-Reset-After` wins over `-Reset`. On a 429 or 403, Retry-After comes first,
   * then `retry-after-ms`, then those two. A response that arrives out of order never raises the remaining count.
   *
   * After the reset, up to the announced limit are sent. If the limit or the reset time is unknown, or `maxRetryAfter`
   * shortened the wait, the layer does not assume a full quota. It uses what was left of the old one, or sends one
   * request to learn the new one.
   *
   * Credentials are told apart by a hash of the request's secret headers and query parameters. Cookies, CSRF tokens and
   * signatures may change with each request, so they are used only if there is no other secret. If the only secret is a
   * cookie that changes with each response, the quota is never known.
   * @default false
   */
  quotaHeaders?: boolean | undefined
  /**
   * The longest pause that a Retry-After or an announced quota may cause. 0 ignores both.
   *
   * Retry-After may be seconds, with a fraction too, or a date. `0` or a past date pauses nothing.
   * @default '2m'
   */
  maxRetryAfter?: Duration | undefined
  /** How many keys with no call under way are remembered, and how many credentials. @default 10_000 */
  maxKeys?: number | undefined
  /**
   * A rate-limiter-flexible limiter that each request takes a point from, to share a limit between processes.
   *
   * A point is not given back if the call is then aborted or paused. On memcached, a key that is too long or has a
   * space is hashed.
   *
   * A limiter with `execEvenly` delays its answers to spread requests out. Also set `execEvenlyMinDelayMs: 0`, or you
   * get fewer than `points` requests in a window, because the default minimum delay grows with each point taken. An
   * abort does not cancel that delay, and its timer keeps the process alive until it ends.
   * @default none
   */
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
