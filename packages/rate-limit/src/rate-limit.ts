import {
  defineLayer,
  KeyedState,
  keyOf,
  type Layer,
  type LayerRequest,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import { RateLimiterError } from './errors.ts'
import { Lane, type Traveller } from './lane.ts'
import { parse, type RateLimitOptions, type Settings, type SharedLimiter } from './options.ts'
import { pauseOf } from './policy.ts'
import type { Place } from './queue.ts'
import { sharePause } from './shared-limit.ts'

/**
 * Limits how fast, and how many at once, requests go to each origin. The others wait their turn, and all of them wait
 * out the Retry-After of a 429.
 *
 * @example
 * const dispatcher = new Agent().compose(rateLimit({ requests: 100, per: '1m', concurrency: 4 }))
 */
export function rateLimit(options: RateLimitOptions = {}): Layer {
  const lanes = new KeyedState((key) => new Lane(key))
  return defineLayer({
    name: 'rateLimit',
    options,
    parse,
    handle(request, receiver, next, settings) {
      const lane = lanes.acquire(keyOf('rateLimit.key', request, settings.key))
      new Passage(request, receiver, next, settings, lanes, lane).enter()
    },
  })
}

/** One request's way through its lane, from the queue to the end of its response. */
class Passage extends Relay implements Traveller {
  readonly request: LayerRequest
  readonly settings: Settings
  place: Place<Traveller> | undefined
  inFlight = false
  limiter: SharedLimiter | undefined
  readonly #next: Send
  readonly #lanes: KeyedState<Lane>
  readonly #lane: Lane
  #deadlineTimer: NodeJS.Timeout | undefined

  constructor(
    request: LayerRequest,
    receiver: Receiver,
    next: Send,
    settings: Settings,
    lanes: KeyedState<Lane>,
    lane: Lane,
  ) {
    super(receiver)
    this.request = request
    this.settings = settings
    this.limiter = settings.limiter
    this.#next = next
    this.#lanes = lanes
    this.#lane = lane
  }

  enter(): void {
    this.#lane.enter(this)
    const { deadline } = this.request.call
    if (this.place === undefined || deadline === undefined) return
    // A timeout composed inside this layer is not in the path yet. One further out gets a moment to end the call first.
    const waitMs = Math.max(0, Math.ceil(deadline.at - performance.now())) + 2
    this.#deadlineTimer = setTimeout(() => this.fail(deadline.error()), waitMs)
  }

  send(): void {
    clearTimeout(this.#deadlineTimer)
    this.#next(this.request, this)
  }

  protected override onHead(head: ResponseHead): void {
    const ms = pauseOf(head, this.settings.maxRetryAfter)
    if (ms > 0) this.#pauseLane(ms)
    this.passHead(head)
  }

  protected override onClose(): void {
    clearTimeout(this.#deadlineTimer)
    this.#lane.exit(this)
    this.#lanes.release(this.#lane.key, this.settings.maxKeys)
  }

  #pauseLane(ms: number): void {
    this.#lane.pause(ms)
    const { limiter } = this.settings
    if (limiter === undefined) return
    // The response is good whatever becomes of this.
    sharePause(limiter, this.#lane.key, ms).catch((cause: unknown) => {
      process.emitWarning(new RateLimiterError(this.request, cause))
    })
  }
}
