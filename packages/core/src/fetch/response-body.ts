import type { Duplex } from 'node:stream'
import type { ReadableByteStreamController } from 'node:stream/web'
import type { Receiver, ResponseHead, Source } from '../call/protocol.ts'

/** How much may wait for the reader before the source is paused. */
const HIGH_WATER_MARK = 64 * 1024

/** Whoever has to know when a body is over. */
export interface BodyOwner {
  /** The source has failed. Gives the error for the reader. */
  explain(error: unknown): unknown
  /** All of it is in the stream, though it may not have been read. */
  onBodyArrived(): void
  /** It has been cancelled, or has failed. */
  onBodyStopped(): void
}

/** Feeds the byte stream of a Response. It is that stream's underlying source, and the last receiver of a call. */
export class ResponseBody implements Receiver {
  readonly type = 'bytes'
  source: Source | undefined
  paused = false
  /** The bytes that the reader has been given. */
  size = 0
  readonly #owner: BodyOwner
  /** Undefined for a response that has no body, and once the stream is stopped. */
  #controller: ReadableByteStreamController | undefined
  #isAwaited = false
  #ended = false

  constructor(owner: BodyOwner) {
    this.#owner = owner
  }

  start(controller: ReadableByteStreamController): void {
    this.#controller = controller
  }

  /** The reader has taken all that there was, and wants more. */
  pull(): void {
    this.#isAwaited = true
    if (this.#ended) return this.#close()
    if (!this.paused) return
    this.paused = false
    this.source?.resume()
  }

  cancel(reason: unknown): void {
    this.#controller = undefined
    this.stop(reason ?? new DOMException('The operation was aborted.', 'AbortError'))
  }

  /** Stops the source, and fails the reader with `reason`. */
  stop(reason: unknown): void {
    const { source } = this
    this.source = undefined
    this.#controller?.error(reason)
    this.#controller = undefined
    this.#owner.onBodyStopped()
    source?.abort(reason)
  }

  head(): void {}

  data(chunk: Buffer): void {
    const controller = this.#controller
    if (controller === undefined || chunk.length === 0) return
    this.#isAwaited = false
    this.size += chunk.length
    // A copy, because a byte stream takes over the memory of a chunk, which the next one may share.
    controller.enqueue(new Uint8Array(chunk))
    if (this.paused || (controller.desiredSize ?? 0) > -HIGH_WATER_MARK) return
    this.paused = true
    this.source?.pause()
  }

  /**
   * An empty stream stays open until it is read, since until then an abort has to fail it. Any other is closed at once.
   * That also spares a short body the call of `pull`, after which Node keeps the stream through young collections.
   */
  end(): void {
    this.source = undefined
    this.#ended = true
    if (this.#isAwaited || this.size > 0) this.#close()
  }

  error(error: unknown): void {
    this.source = undefined
    this.stop(this.#owner.explain(error))
  }

  upgrade(_head: ResponseHead, socket: Duplex): void {
    socket.destroy()
  }

  #close(): void {
    const controller = this.#controller
    try {
      controller?.close()
      controller?.byobRequest?.respond(0)
    } catch {
      // The end fell inside an element of the reader's own view, and close() has failed the stream for that.
    }
    this.#owner.onBodyArrived()
  }
}
