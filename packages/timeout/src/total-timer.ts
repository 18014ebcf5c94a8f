import { performance } from 'node:perf_hooks'
import { type HeaderMap, type LayerRequest, type Receiver, Relay } from '@undici-layers/core'
import { timedOut } from './errors.ts'

/**
 * A receiver that fails when the call is `limitMs` old. Throws if it is already. The time counts from the start of the
 * call, because a layer that was composed by hand may be entered late, or once for each hop and attempt.
 */
export function limitTotal(request: LayerRequest, receiver: Receiver, limitMs: number): Receiver {
  const { call } = request
  // A layer that waits may ask for the error as the timer does.
  let error: Error | undefined
  const deadline = { at: call.startedAt + limitMs, error: () => (error ??= timedOut(request, 'total', limitMs)) }
  if (call.deadline === undefined || deadline.at < call.deadline.at) call.deadline = deadline
  const leftMs = deadline.at - performance.now()
  if (leftMs <= 0) throw deadline.error()
  return new TotalTimer(receiver, Math.ceil(leftMs), deadline.error)
}

class TotalTimer extends Relay {
  readonly #timer: NodeJS.Timeout
  /** Defined once the body has ended while the reader was behind, and a chunk may still be waiting for it. */
  #trailers: HeaderMap | undefined
  #hasBody = false

  constructor(receiver: Receiver, leftMs: number, error: () => Error) {
    super(receiver)
    this.#timer = setTimeout(() => this.fail(error()), leftMs)
  }

  protected override onData(chunk: Buffer): void {
    this.#hasBody = true
    this.passData(chunk)
  }

  protected override onEnd(trailers: HeaderMap): void {
    if (this.paused && this.#hasBody) this.#trailers = trailers
    else this.passEnd(trailers)
  }

  /** Nobody is waiting while the reader is paused, and a script that never reads the body has to be able to exit. */
  protected override onPause(): void {
    this.#timer.unref()
    super.onPause()
  }

  protected override onResume(): void {
    this.#timer.ref()
    if (this.#trailers) this.passEnd(this.#trailers)
    else super.onResume()
  }

  protected override onClose(): void {
    clearTimeout(this.#timer)
  }
}
