import { debug, isDebugging, type LayerRequest, type Receiver, Relay, type ResponseHead } from '@undici-layers/core'
import { Meter } from './meter.ts'
import type { Settings } from './options.ts'
import { isFollowed, offsetOf, totalOf } from './policy.ts'

/** A download, and where in its resource it began. */
interface Transfer {
  readonly url: string
  readonly offset: number
  readonly meter: Meter
}

/** Counts one response body. */
export class Download extends Relay {
  readonly #request: LayerRequest
  readonly #settings: Settings
  #transfer: Transfer | undefined
  #position = 0

  constructor(receiver: Receiver, request: LayerRequest, settings: Settings) {
    super(receiver)
    this.#request = request
    this.#settings = settings
  }

  protected override onHead(head: ResponseHead): void {
    if (isFollowed(head)) return this.passAll(head)
    const { cut } = this.#memory
    // Composed by hand inside retry(), this layer sees the rest of a download as a response of its own.
    const resumes = cut?.url === head.request.url && this.#request.headers.range !== undefined
    if (resumes && head.status >= 300) return this.passAll(head)
    const transfer = (this.#transfer = resumes ? cut : this.#begin(head))
    this.#position = offsetOf(head) - transfer.offset
    transfer.meter.reach(0)
    this.passHead(head)
  }

  protected override onData(chunk: Buffer): void {
    this.#transfer?.meter.reach((this.#position += chunk.length))
    this.passData(chunk)
  }

  protected override onClose(outcome: 'ended' | 'failed' | 'aborted'): void {
    if (this.#transfer === undefined) return
    if (outcome === 'failed') this.#memory.cut = this.#transfer
    this.#transfer.meter.flush()
  }

  get #memory(): { cut?: Transfer } {
    return this.#request.call.memo(Download, () => ({}))
  }

  #begin(head: ResponseHead): Transfer {
    const { request } = head
    const total = totalOf(head)
    if (isDebugging && total === undefined) debug('progress', request, 'no total, because there is no Content-Length')
    return { url: request.url, offset: offsetOf(head), meter: new Meter('onDownload', request, this.#settings, total) }
  }
}
