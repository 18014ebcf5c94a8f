import {
  debug,
  isDebugging,
  type LayerRequest,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
  UploadWatch,
} from '@undici-layers/core'
import { Meter } from './meter.ts'
import type { Settings } from './options.ts'
import { statedLengthOf } from './policy.ts'

/** Counts the request body of one attempt. */
export class Upload extends Relay {
  readonly #request: LayerRequest
  readonly #settings: Settings
  readonly #watch: UploadWatch
  #meter: Meter | undefined
  #isRushing = false

  constructor(receiver: Receiver, request: LayerRequest, settings: Settings) {
    super(receiver)
    this.#request = request
    this.#settings = settings
    this.#watch = new UploadWatch({
      start: (total) => this.#begin(total).reach(0),
      count: (bytes) => this.#meter?.reach(this.#meter.transferred + bytes),
      end: () => this.#meter?.flush(),
    })
  }

  start(next: Send): void {
    next(this.#request.with({ guard: this.#watch }), this)
  }

  protected override onHead(head: ResponseHead): void {
    if (this.#meter === undefined) this.#reportUnseen()
    const rushing = this.#watch.rush()
    if (rushing) {
      this.#isRushing = true
      this.source?.pause()
      this.wait(rushing, () => {
        this.#isRushing = false
        if (!this.paused) this.onResume()
      })
    }
    this.passHead(head)
  }

  protected override onResume(): void {
    if (!this.#isRushing) super.onResume()
  }

  protected override onClose(outcome: 'ended' | 'failed' | 'aborted'): void {
    this.#watch.stop()
    const meter = this.#meter
    // Over HTTP/2 an upload may go on after a response that ended well.
    if (outcome !== 'ended') this.#meter = undefined
    meter?.flush()
  }

  #begin(total: number | undefined): Meter {
    this.#meter?.flush()
    return (this.#meter = new Meter('onUpload', this.#request, this.#settings, total))
  }

  /** The body is empty, or was answered with no connection, as by a MockAgent. */
  #reportUnseen(): void {
    const request = this.#request
    const total = request.body?.length ?? statedLengthOf(request.headers)
    if (isDebugging) debug('progress', request, 'one event for the upload, because no connection was seen to take it')
    this.#begin(total).reach(total ?? 0)
  }
}
