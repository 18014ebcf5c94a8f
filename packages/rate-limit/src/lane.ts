import type { LayerRequest, Relay } from '@undici-layers/core'
import { QueueFullError, RateLimiterError } from './errors.ts'
import type { Settings, SharedLimiter } from './options.ts'
import { SlidingWindow } from './policy.ts'
import { type Place, Queue } from './queue.ts'
import { takePoint } from './shared-limit.ts'

/** One request, as its lane sees it. */
export interface Traveller extends Pick<Relay, 'fail'> {
  readonly request: LayerRequest
  readonly settings: Settings
  /** Where it waits, while it does. */
  place: Place<Traveller> | undefined
  inFlight: boolean
  /** The limiter whose consent it still needs. */
  limiter: SharedLimiter | undefined
  send(): void
}

/** A limiter may name a wait beyond what a timer can hold. */
const MAX_TIMER_MS = 2 ** 31 - 1

/** The requests of one key: lets them start in the order that they came, each as its own limits allow. */
export class Lane {
  readonly key: string
  readonly #queue = new Queue<Traveller>()
  readonly #window = new SlidingWindow()
  #inFlight = 0
  #pausedUntil = 0
  /** Calls off what the first in the queue is waiting for. While it is set, nothing else has to wake the lane. */
  #stopWaiting: (() => void) | undefined

  constructor(key: string) {
    this.key = key
  }

  get worthKeeping(): boolean {
    return !this.#window.isEmpty || this.#pausedUntil > performance.now()
  }

  enter(traveller: Traveller): void {
    const { settings, request, limiter } = traveller
    const queue = this.#queue
    if (queue.size === 0 && limiter === undefined && this.#delayFor(settings) <= 0) return this.#start(traveller)
    if (queue.size >= settings.maxQueue) return traveller.fail(new QueueFullError(request, settings.maxQueue))
    traveller.place = queue.join(traveller)
    if (queue.size === 1) this.#advance()
  }

  exit(traveller: Traveller): void {
    if (traveller.inFlight) this.#inFlight--
    if (traveller === this.#queue.first) this.#wake()
    this.#dequeue(traveller)
    if (this.#queue.size > 0 && !this.#stopWaiting) this.#advanceSoon()
  }

  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + ms)
  }

  /** Infinity if only the end of another request can let this one start. */
  #delayFor(settings: Settings): number {
    if (this.#inFlight >= settings.concurrency) return Infinity
    return Math.max(this.#pausedUntil, this.#window.opensAt(settings)) - performance.now()
  }

  #advance(): void {
    this.#wake()
    // A request that is answered at once exits from inside this loop, and leaves the rest to a later turn.
    for (let first; !this.#stopWaiting && (first = this.#queue.first);) {
      const delay = this.#delayFor(first.settings)
      if (delay === Infinity) return
      if (delay > 0) return this.#sleep(delay)
      const traveller = first
      traveller.request.call.run(() =>
        traveller.limiter ? this.#ask(traveller, traveller.limiter) : this.#start(traveller),
      )
    }
  }

  #start(traveller: Traveller): void {
    this.#dequeue(traveller)
    this.#window.record(traveller.settings, performance.now())
    this.#inFlight++
    traveller.inFlight = true
    traveller.send()
  }

  #ask(traveller: Traveller, limiter: SharedLimiter): void {
    const { limiterTimeout } = traveller.settings
    const failAfter = (ms: number) => setTimeout(() => fail(new Error(`it gave no answer within ${ms} ms`)), ms)
    let timer = failAfter(limiterTimeout)
    const stop = (this.#stopWaiting = () => clearTimeout(timer))
    const fail = (cause: unknown): void => {
      if (this.#stopWaiting === stop) this.#giveUpOn(limiter, cause)
    }
    const allowFor = (holdMs: number): void => {
      if (this.#stopWaiting !== stop) return
      clearTimeout(timer)
      timer = failAfter(Math.min(limiterTimeout + holdMs, MAX_TIMER_MS))
    }
    takePoint(limiter, this.key, allowFor).then((delay) => {
      if (this.#stopWaiting !== stop) return
      if (delay > 0) return this.#sleep(delay)
      traveller.limiter = undefined
      this.#advance()
    }, fail)
  }

  /** Settles everyone who waits for the limiter. Asking for each in turn would cost a timeout apiece. */
  #giveUpOn(limiter: SharedLimiter, cause: unknown): void {
    let allowed: LayerRequest | undefined
    for (const traveller of this.#queue.toArray()) {
      if (traveller.limiter !== limiter) continue
      const { request, settings } = traveller
      traveller.limiter = undefined
      if (settings.onLimiterError === 'allow') allowed ??= request
      else request.call.run(() => traveller.fail(new RateLimiterError(request, cause)))
    }
    if (allowed) process.emitWarning(new RateLimiterError(allowed, cause))
    this.#advance()
  }

  /**
   * undici frees a connection one turn after its response ends, so a request sent sooner than the turn after that would
   * open another. The wait also lets one signal abort all its calls before any of them is sent.
   */
  #advanceSoon(): void {
    let immediate = setImmediate(() => (immediate = setImmediate(() => this.#advance())))
    this.#stopWaiting = () => clearImmediate(immediate)
  }

  #sleep(ms: number): void {
    this.#wake()
    const timer = setTimeout(() => this.#advance(), Math.min(Math.ceil(ms), MAX_TIMER_MS))
    this.#stopWaiting = () => clearTimeout(timer)
  }

  #wake(): void {
    this.#stopWaiting?.()
    this.#stopWaiting = undefined
  }

  #dequeue(traveller: Traveller): void {
    if (traveller.place) this.#queue.leave(traveller.place)
    traveller.place = undefined
  }
}
