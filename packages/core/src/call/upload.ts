import { BodyNotReplayableError } from '../errors/errors.ts'
import { requestAborted } from '../http/transport-errors.ts'
import { shareClass } from '../shared.ts'

/** What an upload needs of its body. */
interface Supply {
  readonly ended: boolean
  /** The upload of layers further out, when the body is read from one. */
  readonly outer: Upload | undefined
  /** Reads one more chunk into the backlog, or finds the end. */
  pull(): Promise<void> | undefined
  /** The whole length, if the source has come to its end by now. */
  measure(): number | undefined
}

/** One attempt's reading of a one-shot body. The dispatcher is given this, and never the source itself. */
export class Upload implements AsyncIterable<Buffer> {
  static {
    shareClass(this, 'Upload')
  }

  /** The chunks that it has yet to take. */
  readonly backlog: Buffer[]
  /** Set while it goes on after its response, and kept when it is over. */
  outlives: Promise<unknown> | undefined
  readonly #supply: Supply
  #started = false
  #stopped = false
  #onStop: (() => void) | undefined

  constructor(supply: Supply, backlog: Buffer[]) {
    this.#supply = supply
    this.backlog = backlog
  }

  measure(): number | undefined {
    return this.#supply.measure() ?? this.#supply.outer?.measure()
  }

  /** Keeps the body open after a call that ends well, until `over`. `onStop` runs if the upload cannot be finished. */
  outlive(over: Promise<unknown>, onStop: () => void): void {
    if (this.#stopped) return onStop()
    this.outlives = over
    this.#onStop = onStop
    this.#supply.outer?.outlive(over, onStop)
  }

  /** Another attempt has taken its place, or the body has failed or been closed. */
  stop(): void {
    this.#stopped = true
    this.#onStop?.()
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    // undici 7's own retry and redirect read a body a second time, and would send a spent generator as an empty one.
    if (this.#started) throw new BodyNotReplayableError()
    this.#started = true
    while (!this.#stopped) {
      const chunk = this.backlog.shift()
      if (chunk) yield chunk
      else if (this.#supply.ended) return
      else await this.#supply.pull()
    }
    // If it returned, the server would take a short body for a whole one.
    throw requestAborted()
  }
}
