import { clearImmediate, setImmediate } from 'node:timers'
import type { HeaderMap } from '../message/headers.ts'
import type { Receiver, Source } from './protocol.ts'
import { Relay } from './relay.ts'

/**
 * A reader that keeps up still pauses on every full chunk, and resumes before the next one comes. This spares the
 * layers and undici's parser those pauses. It passes one on when it outlasts the turn or a chunk arrives during it,
 * and that chunk waits here.
 */
export class Slack extends Relay {
  readonly #waiting: Buffer[] = []
  #trailers: HeaderMap | undefined
  #check: NodeJS.Immediate | undefined
  #flushing = false

  /** Steps in between a receiver that is not paused and its source. */
  constructor(receiver: Receiver, source: Source) {
    super(receiver)
    this.source = source
    source.receiver = this
  }

  protected override onData(chunk: Buffer): void {
    if (!this.paused && this.#waiting.length === 0) return this.passData(chunk)
    this.#waiting.push(chunk)
    this.source?.pause()
  }

  protected override onEnd(trailers: HeaderMap): void {
    if (this.#waiting.length === 0) this.passEnd(trailers)
    else this.#trailers = trailers
  }

  /** An error does not wait for the reader, and what came before it is not lost. */
  protected override onError(error: unknown): void {
    this.#flushing = true
    for (const chunk of this.#waiting.splice(0)) this.passData(chunk)
    this.fail(error)
  }

  protected override onPause(): void {
    this.#check ??= setImmediate(this.#checkPause)
  }

  protected override onResume(): void {
    if (this.#flushing) return
    this.#flushing = true
    for (let chunk; !this.paused && (chunk = this.#waiting.shift());) this.passData(chunk)
    this.#flushing = false
    if (this.#waiting.length > 0) return
    if (this.#trailers) this.passEnd(this.#trailers)
    else if (!this.paused) this.source?.resume()
  }

  protected override onClose(): void {
    clearImmediate(this.#check)
  }

  readonly #checkPause = (): void => {
    this.#check = undefined
    if (this.paused) this.source?.pause()
  }
}
