import { performance } from 'node:perf_hooks'
import { type HeaderMap, type LayerRequest, type Receiver, Relay, type ResponseHead } from '@undici-layers/core'
import { type Answered, NO_BYTES } from './message.ts'

/** One attempt as far as it has come, unmasked and with its bodies as they were sent. */
export interface Captured {
  /** As it reached the layer, which is how it will come again. */
  readonly request: LayerRequest
  /** As it left, after a signer further in. */
  readonly sent: LayerRequest
  readonly requestBody: Buffer | undefined
  readonly head: Answered | undefined
  readonly responseBody: Buffer | undefined
  readonly receivedBytes: number
  readonly trailers: HeaderMap
  readonly failure: { readonly error: unknown } | undefined
  readonly isUnfinished: boolean
  readonly isUnsent: boolean
  readonly startedAt: number
  readonly waitMs: number
  readonly receiveMs: number
}

/** How much may be held in memory: of one body, and of all bodies from now on. */
export interface Room {
  readonly maxBodyBytes: number
  left: number
}

/** A copy of a body, which is given up when it outgrows its room. */
class Copy {
  length = 0
  readonly #room: Room
  #chunks: Buffer[] | undefined = []

  constructor(room: Room) {
    this.#room = room
  }

  add(chunk: Buffer): void {
    if (this.#chunks && (this.length + chunk.length > this.#room.maxBodyBytes || chunk.length > this.#room.left)) {
      this.#room.left += this.length
      this.#chunks = undefined
    }
    this.length += chunk.length
    if (this.#chunks === undefined) return
    this.#room.left -= chunk.length
    this.#chunks.push(Buffer.from(chunk))
  }

  get bytes(): Buffer | undefined {
    return this.#chunks && Buffer.concat(this.#chunks)
  }
}

/** Passes one attempt on, unchanged and as it streams, and keeps a copy. */
export class Capture extends Relay {
  readonly #request: LayerRequest
  readonly #upload: Copy
  readonly #download: Copy
  readonly #departures: number
  readonly #startedAt = Date.now()
  readonly #start = performance.now()
  #reading: Promise<void> | undefined
  #isUploaded = false
  #head: Answered | undefined
  #sent: LayerRequest | undefined
  #trailers: HeaderMap | undefined
  #failure: { error: unknown } | undefined
  #isUnsent = false
  #headAt: number | undefined
  #endAt: number | undefined

  constructor(request: LayerRequest, receiver: Receiver, room: Room) {
    super(receiver)
    this.#request = request
    this.#upload = new Copy(room)
    this.#download = new Copy(room)
    this.#departures = request.call.departures
    const { body } = request
    const take = (bytes: Buffer | undefined): void => {
      if (bytes) this.#upload.add(bytes)
      this.#isUploaded = bytes !== undefined
    }
    const bytes = body ? body.bytes : NO_BYTES
    if (bytes) take(bytes)
    // A Blob that cannot be read fails the call too, and that is recorded.
    else if (body?.blob) this.#reading = body.read(room.maxBodyBytes).then(take, () => {})
    else
      body?.observe(
        (chunk) => this.#upload.add(chunk),
        () => take(NO_BYTES),
      )
  }

  protected override onHead(head: ResponseHead): void {
    // The caller is given the very object, and may change it.
    this.#head = { status: head.status, statusText: head.statusText, headers: structuredClone(head.headers) }
    this.#sent = head.request
    this.#headAt = performance.now()
    this.passHead(head)
  }

  protected override onData(chunk: Buffer): void {
    this.#download.add(chunk)
    this.passData(chunk)
  }

  protected override onEnd(trailers: HeaderMap): void {
    this.#trailers = { ...trailers }
    this.passEnd(trailers)
  }

  protected override onClose(outcome: 'ended' | 'failed' | 'aborted', error: unknown): void {
    const { call } = this.#request
    if (outcome === 'failed') this.#failure = { error }
    this.#sent ??= call.request
    this.#isUnsent = this.#head === undefined && call.departures === this.#departures
    this.#endAt = performance.now()
  }

  async captured(): Promise<Captured> {
    await this.#reading
    const endAt = this.#endAt ?? performance.now()
    const headAt = this.#headAt ?? endAt
    // A caller may stop reading at the last byte, before the end is told.
    const hasAllBytes = this.#head?.headers['content-length'] === String(this.#download.length)
    return {
      request: this.#request,
      sent: this.#sent ?? this.#request.call.request,
      requestBody: this.#isUploaded ? this.#upload.bytes : undefined,
      head: this.#head,
      responseBody: this.#download.bytes,
      receivedBytes: this.#download.length,
      trailers: this.#trailers ?? {},
      failure: this.#failure,
      isUnfinished: this.#trailers === undefined && this.#failure === undefined && !hasAllBytes,
      isUnsent: this.#isUnsent,
      startedAt: this.#startedAt,
      waitMs: headAt - this.#start,
      receiveMs: endAt - headAt,
    }
  }
}
