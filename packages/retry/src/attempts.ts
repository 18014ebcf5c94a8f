import { hold, type LayerRequest, type Receiver, Relay, type ResponseHead, type Send } from '@undici-layers/core'
import { describeError, describeResponse, type Description, type FailedAttempt } from './failure.ts'
import type { Settings } from './options.ts'
import { isFailure, isRetriable } from './policy.ts'
import { Recovery, type Sender, Setback } from './recovery.ts'

/** Sends the attempts of one hop, and keeps those that fail from the caller. */
export class Attempts extends Relay implements Sender {
  readonly #next: Send
  readonly #settings: Settings
  #request!: LayerRequest
  #attempt = 0
  /** The call's counts when the current attempt began. */
  #departures = 0
  #redirects = 0
  /** The head that the caller was given. */
  #delivered: ResponseHead | undefined
  #recovery: Recovery | undefined

  constructor(receiver: Receiver, next: Send, settings: Settings) {
    super(receiver)
    this.#next = next
    this.#settings = settings
  }

  send(request: LayerRequest): void {
    this.#request = request
    this.#attempt++
    this.#departures = request.call.departures
    this.#redirects = request.call.redirects.length
    this.#next(request, this)
  }

  giveUp({ failure, response }: Setback): void {
    if (response === undefined) return this.fail(failure.error)
    this.#deliver(response.head)
    response.body.release()
  }

  protected override onHead(head: ResponseHead): void {
    const failure = isFailure(head, this.#settings) && this.#candidate(describeResponse(head.status, head.headers))
    if (failure) this.#recover(new Setback(failure, { head, body: hold(this) }))
    else this.#deliver(head)
  }

  protected override onError(error: unknown): void {
    if (this.#delivered) return this.fail(error)
    const { departures, redirects } = this.#request.call
    const progress = { departed: departures > this.#departures, answered: redirects.length > this.#redirects }
    const failure = this.#candidate(describeError(error, progress))
    if (failure) this.#recover(new Setback(failure))
    else this.fail(error)
  }

  protected override onClose(): void {
    this.#recovery?.stop()
  }

  #deliver(head: ResponseHead): void {
    this.#delivered = head
    this.passHead(head)
  }

  /** The failure, if there is any chance that it will be retried. */
  #candidate(description: Description | undefined): FailedAttempt | undefined {
    if (description === undefined) return undefined
    const failure = { request: this.#request, attempt: this.#attempt, ...description }
    return this.#settings.shouldRetry || isRetriable(failure, this.#settings) ? failure : undefined
  }

  #recover(setback: Setback): void {
    this.#recovery ??= new Recovery(this, this.#settings)
    this.#recovery.from(setback)
  }
}
