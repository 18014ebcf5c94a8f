import { performance } from 'node:perf_hooks'
import {
  clock,
  debug,
  emitWarning,
  isDebugging,
  type KeyedState,
  keyOf,
  type LayerRequest,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import type { Account } from './account.ts'
import type { Ticket } from './allowance.ts'
import { credentialOf } from './credential.ts'
import { RateLimiterError } from './errors.ts'
import type { Lane, Traveller } from './lane.ts'
import type { Settings, SharedLimiter } from './options.ts'
import { pauseOf } from './policy.ts'
import type { Place } from './queue.ts'
import { sharePause } from './shared-limit.ts'

/** What all calls through one `rateLimit()` share. */
export interface Limits {
  readonly lanes: KeyedState<Lane>
  readonly accounts: KeyedState<Account<Traveller>>
}

/** One request's way through its lane, from the queue to the end of its response. */
export class Passage extends Relay implements Traveller {
  readonly request: LayerRequest
  readonly settings: Settings
  readonly account: Account<Traveller> | undefined
  place: Place<Traveller> | undefined
  inFlight = false
  limiter: SharedLimiter | undefined
  readonly #next: Send
  readonly #limits: Limits
  readonly #lane: Lane
  #queuedAt: number | undefined
  #deadlineTimer: NodeJS.Timeout | undefined
  /** From when it is sent until its quota has been told what came of it. `departures` is the call's count before. */
  #claim: { ticket: Ticket; departures: number } | undefined

  constructor(request: LayerRequest, receiver: Receiver, next: Send, settings: Settings, limits: Limits) {
    const key = keyOf('rateLimit.key', request, settings.key)
    super(receiver)
    this.request = request
    this.settings = settings
    this.limiter = settings.limiter
    this.#next = next
    this.#limits = limits
    this.#lane = limits.lanes.acquire(key)
    this.account = settings.quotaHeaders ? limits.accounts.acquire(`${credentialOf(request)} ${key}`) : undefined
  }

  enter(): void {
    this.#lane.enter(this)
    if (this.place === undefined) return
    this.#queuedAt = clock.now()
    const { deadline } = this.request.call
    if (deadline === undefined) return
    // A timeout composed inside this layer is not in the path yet. One further out gets a moment to end the call first.
    const waitMs = Math.max(0, Math.ceil(deadline.at - performance.now())) + 2
    this.#deadlineTimer = setTimeout(() => this.fail(deadline.error()), waitMs)
  }

  send(): void {
    const { request, account } = this
    if (account) this.#claim = { ticket: account.allowance.take(), departures: request.call.departures }
    if (this.#queuedAt !== undefined) {
      clearTimeout(this.#deadlineTimer)
      try {
        request.call.emit('queued', { request, ms: clock.now() - this.#queuedAt })
      } catch (error) {
        // A listener's throw would otherwise land in the lane's timer.
        this.fail(error)
      }
    }
    if (!this.closed) this.#next(request, this)
  }

  protected override onHead(head: ResponseHead): void {
    const { maxRetryAfter } = this.settings
    if (this.account && this.#claim) {
      this.account.allowance.answered(this.#claim.ticket, head, maxRetryAfter, clock.now())
      this.#claim = undefined
      if (isDebugging && !this.account.isOpen) {
        debug(
          'rateLimit',
          this.request,
          'the quota is used up, so its credential has to wait',
          'rateLimit.quotaHeaders',
        )
      }
      this.#lane.review(this.account)
    } else {
      const ms = pauseOf(head, maxRetryAfter)
      if (ms > 0) this.#pauseLane(ms)
    }
    this.passHead(head)
  }

  protected override onClose(): void {
    const { account, settings } = this
    clearTimeout(this.#deadlineTimer)
    this.#lane.exit(this)
    if (account && this.#claim) {
      account.allowance.lost(this.request.call.departures > this.#claim.departures)
      this.#lane.review(account)
    }
    if (account) this.#limits.accounts.release(account.key, settings.maxKeys)
    this.#limits.lanes.release(this.#lane.key, settings.maxKeys)
  }

  #pauseLane(ms: number): void {
    if (isDebugging) debug('rateLimit', this.request, `a 429 pauses its key for ${ms} ms`, 'rateLimit.maxRetryAfter')
    this.#lane.pause(ms)
    const { limiter } = this.settings
    if (limiter === undefined) return
    // The response is good whatever becomes of this.
    sharePause(limiter, this.#lane.key, ms).catch((cause: unknown) => {
      emitWarning(new RateLimiterError(this.request, cause))
    })
  }
}
