import { performance } from 'node:perf_hooks'
import { clock, debug, type HeldResponse, isDebugging, type LayerRequest, type ResponseHead } from '@undici-layers/core'
import pRetry from 'p-retry'
import type { Ledger } from './budget.ts'
import { decide, delayAfter, requestAfter } from './callbacks.ts'
import { MaxRetriesError } from './errors.ts'
import type { FailedAttempt, RetryRecord } from './failure.ts'
import type { Settings } from './options.ts'
import { isFailure, limitReached, obstacleTo, type RetryCounts, retryAfterMs, totalOf } from './policy.ts'
import { explain } from './reasons.ts'

const MAX_HISTORY = 100
const NO_RETRIES: Readonly<RetryCounts> = { connect: 0, read: 0, status: 0, other: 0 }

/** A failed attempt as p-retry takes it: an error. Its response is kept waiting, since the caller may yet get it. */
export class Setback extends Error {
  readonly failure: FailedAttempt
  readonly response: { readonly head: ResponseHead; readonly body: HeldResponse } | undefined
  /** Whether a retry was wanted, even if none could be made. */
  isRejected = false

  constructor(failure: FailedAttempt, response?: Setback['response']) {
    super(failure.reason)
    this.failure = failure
    this.response = response
  }
}

/** What a recovery acts through. */
export interface Sender {
  readonly closed: boolean
  send(request: LayerRequest): void
  /** Gives the caller the response or the error of this attempt. */
  giveUp(setback: Setback): void
  fail(error: unknown): void
}

/** Everything from the first failure of a hop on: decide, wait, send again. A hop that goes well has none. */
export class Recovery {
  readonly #sender: Sender
  readonly #settings: Settings
  readonly #ledger: Ledger
  #counts: RetryCounts = { ...NO_RETRIES }
  /** Whether the next retry follows headway. It then adds no load to a failing server, so the budget leaves it out. */
  #isEarned = false
  #history: readonly RetryRecord[] = []
  #request!: LayerRequest
  /** Tells p-retry that the attempt in flight has failed. */
  #reject: ((setback: Setback) => void) | undefined
  /** Ends whichever wait is in progress: the backoff, or that for an attempt. */
  #wake: (() => void) | undefined
  #timer: NodeJS.Timeout | undefined

  constructor(sender: Sender, settings: Settings, ledger: Ledger) {
    this.#sender = sender
    this.#settings = settings
    this.#ledger = ledger
  }

  from(setback: Setback): void {
    const reject = this.#reject
    this.#reject = undefined
    if (reject) reject(setback)
    else this.#run(setback).catch((error: unknown) => this.#sender.fail(error))
  }

  /** A download has made headway, so the counts and the backoff begin again. */
  startAfresh(): void {
    this.#counts = { ...NO_RETRIES }
    this.#isEarned = true
  }

  stop(): void {
    clearTimeout(this.#timer)
    this.#wake?.()
  }

  async #run(first: Setback): Promise<void> {
    try {
      // The counts and the waits depend on each failure, which p-retry's own cannot.
      await pRetry((number) => (number === 1 ? Promise.reject(first) : this.#attempt()), {
        retries: Infinity,
        minTimeout: 0,
        factor: 1,
        shouldRetry: ({ error }) => error instanceof Setback && this.#prepare(error),
      })
    } catch (error) {
      if (!(error instanceof Setback)) throw error
      this.#sender.giveUp(error)
    }
  }

  async #attempt(): Promise<void> {
    if (this.#sender.closed) return
    await new Promise<void>((resolve, reject) => {
      this.#wake = resolve
      this.#reject = reject
      this.#request.call.attempts++
      this.#sender.send(this.#request)
    })
  }

  /** Whether another attempt follows. If so, it resolves when that one is due. */
  async #prepare(setback: Setback): Promise<boolean> {
    const { failure, response } = setback
    const { request, attempt, kind, reason, status, error } = failure
    const settings = this.#settings
    if (this.#sender.closed || !(await this.#isWanted(setback)) || !this.#commit(failure)) return false

    const drained = response?.body.discard(settings.maxDrainBytes)
    this.#counts[kind]++
    this.#isEarned = false
    const delayMs = delayAfter(failure, totalOf(this.#counts), settings)
    this.#remember(failure, delayMs)
    this.#request = await requestAfter(failure, delayMs, settings)
    if (this.#sender.closed) return false
    if (isDebugging) {
      const option = retryAfterMs(failure, settings) ? 'retry.respectRetryAfter' : 'retry.backoff'
      debug('retry', request, `attempt ${attempt} failed with ${reason}, so it is sent again in ${delayMs} ms`, option)
    }
    request.call.emit('retry', { request, attempt, delayMs, reason, status, error })
    await Promise.all([drained, this.#backOff(delayMs, reason)])
    return true
  }

  async #isWanted(setback: Setback): Promise<boolean> {
    const { request, reason, status } = setback.failure
    const objection = await decide(setback.failure, this.#settings)
    // With `peekBytes` a good response comes here too, and needs no excuse.
    const hasFailed = status === undefined || isFailure(status, this.#settings)
    if (objection && hasFailed && !this.#sender.closed) explain(request, reason, objection)
    return (setback.isRejected = objection === undefined)
  }

  /** Takes a retry, if one may be made. Throws if there is none left and the caller is to get an error for that. */
  #commit(failure: FailedAttempt): boolean {
    if (this.#sender.closed) return false
    const { request, reason } = failure
    const obstacle = obstacleTo(failure, this.#settings)
    const limit = obstacle ? undefined : (limitReached(failure, this.#counts, this.#settings) ?? this.#spend(request))
    if (limit === undefined) {
      if (obstacle === undefined && (request.body?.rewind() ?? true)) return true
      explain(request, reason, obstacle ?? 'body')
      return false
    }
    explain(request, reason, limit === 'budget' ? limit : 'exhausted', `retry.${limit}`)
    if (failure.kind === 'status' && !this.#settings.raiseOnStatus) return false
    this.#remember(failure, undefined)
    throw new MaxRetriesError(failure, limit, this.#history)
  }

  #spend({ origin }: LayerRequest): 'budget' | undefined {
    const { budget } = this.#settings
    return budget && !this.#isEarned && !this.#ledger.takeRetry(origin, budget) ? 'budget' : undefined
  }

  #remember({ attempt, kind, reason, status, error }: FailedAttempt, delayMs: number | undefined): void {
    this.#history = [...this.#history.slice(1 - MAX_HISTORY), { attempt, kind, reason, status, error, delayMs }]
  }

  /** A timeout that was composed inside this layer is out of the path between attempts, so its deadline is kept here. */
  async #backOff(delayMs: number, failure: string): Promise<void> {
    const { deadline } = this.#request.call
    const leftMs = (deadline?.at ?? Infinity) - performance.now()
    if (deadline === undefined || delayMs < leftMs) return this.#sleep(delayMs)
    // A moment late, so that a timeout further out is always the one that ends the call.
    await this.#sleep(Math.max(0, Math.ceil(leftMs)) + 2)
    if (!this.#sender.closed) explain(this.#request, failure, 'deadline')
    throw deadline.error()
  }

  /** Even a wait of 0 takes a turn, so that attempts which fail at once cannot starve the event loop. */
  #sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.#sender.closed) return resolve()
      this.#wake = resolve
      if (ms === 0) void clock.nextTurn().then(resolve)
      else this.#timer = clock.setTimeout(resolve, ms)
    })
  }
}
