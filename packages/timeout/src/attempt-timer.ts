import { type CallEvents, type LayerRequest, type Receiver, Relay, type ResponseHead } from '@undici-layers/core'
import { TimeoutError } from './errors.ts'
import type { Settings } from './options.ts'

/** Times one thing at once: the wait for the headers, then each wait for a chunk. */
export class AttemptTimer extends Relay {
  readonly #request: LayerRequest
  readonly #settings: Settings
  #phase: 'attempt' | 'read' = 'attempt'
  #timer: NodeJS.Timeout | undefined
  /** Whether the timer is counting a backoff, and not a limit. */
  #backingOff = false

  // Composed by hand outside retry or redirect, this sees many attempts as one. Each still gets its own time.
  readonly #onRedirect = (): void => this.#restart()
  readonly #onRetry = ({ delayMs }: CallEvents['retry']): void => {
    clearTimeout(this.#timer)
    this.#backingOff = true
    this.#timer = setTimeout(() => this.#restart(), delayMs)
  }

  constructor(request: LayerRequest, receiver: Receiver, settings: Settings) {
    super(receiver)
    this.#request = request
    this.#settings = settings
    request.call.on('retry', this.#onRetry)
    request.call.on('redirect', this.#onRedirect)
    this.#restart()
  }

  protected override onHead(head: ResponseHead): void {
    this.#phase = 'read'
    this.passHead(head)
    this.#restart()
  }

  protected override onData(chunk: Buffer): void {
    this.passData(chunk)
    // Only now, since the time that the reader took over this chunk is not the server's.
    if (this.#backingOff) this.#restart()
    else this.#timer?.refresh()
  }

  protected override onResume(): void {
    // A download pauses on every chunk, so the timer runs on through a pause, to no effect, and starts over here.
    if (this.#phase === 'read' && !this.#backingOff) this.#timer?.refresh()
    super.onResume()
  }

  protected override onClose(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#request.call.off('retry', this.#onRetry)
    this.#request.call.off('redirect', this.#onRedirect)
  }

  #restart(): void {
    const phase = this.#phase
    const limitMs = this.#settings[phase]
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#backingOff = false
    if (limitMs === false || this.closed) return
    this.#timer = setTimeout(() => {
      if (phase === 'attempt' || !this.paused) this.fail(new TimeoutError(this.#request, phase, limitMs))
    }, limitMs)
  }
}
