import type { Transform } from 'node:stream'
import type { Receiver } from '../call/protocol.ts'
import { Relay } from '../flow/relay.ts'

type Zlib = typeof import('node:zlib')

/** As lenient as Node's fetch, which takes a body that is cut short. */
const CODINGS = {
  gzip: (zlib: Zlib) => ({
    options: { flush: zlib.constants.Z_SYNC_FLUSH, finishFlush: zlib.constants.Z_SYNC_FLUSH },
    atOnce: zlib.gunzipSync,
    stream: zlib.createGunzip,
  }),
  br: (zlib: Zlib) => ({
    options: { flush: zlib.constants.BROTLI_OPERATION_FLUSH, finishFlush: zlib.constants.BROTLI_OPERATION_FLUSH },
    atOnce: zlib.brotliDecompressSync,
    stream: zlib.createBrotliDecompress,
  }),
}

/** Up to this much is decoded on the main thread, which is cheaper than handing it to another. */
const MAX_AT_ONCE = 256 * 1024

export type Coding = keyof typeof CODINGS

export function isCoding(name: unknown): name is Coding {
  return name === 'gzip' || name === 'br'
}

/** Decodes a body on the direct path. One that arrives whole in a single turn is decoded at once. */
export class Decoder extends Relay {
  readonly #coding: ReturnType<(typeof CODINGS)[Coding]>
  /** The first chunk, until it is known whether more will follow. */
  #first: Buffer | undefined
  #stream: Transform | undefined

  constructor(receiver: Receiver, coding: Coding) {
    super(receiver)
    this.#coding = CODINGS[coding](process.getBuiltinModule('node:zlib'))
  }

  protected override onData(chunk: Buffer): void {
    if (this.#first === undefined && this.#stream === undefined) {
      this.#first = chunk
      queueMicrotask(() => this.closed || this.#streaming())
    } else if (!this.#streaming().write(chunk)) {
      this.source?.pause()
    }
  }

  protected override onEnd(): void {
    if (this.#stream !== undefined) return void this.#stream.end()
    if (this.#first === undefined) return this.passEnd()
    let whole: Buffer
    try {
      whole = this.#coding.atOnce(this.#first, { ...this.#coding.options, maxOutputLength: MAX_AT_ONCE })
    } catch {
      // It is too long, or broken. The stream deals with both.
      return void this.#streaming().end()
    }
    this.passData(whole)
    this.passEnd()
  }

  protected override onPause(): void {
    this.#stream?.pause()
  }

  protected override onResume(): void {
    this.#stream?.resume()
  }

  protected override onClose(): void {
    this.#stream?.destroy()
  }

  #streaming(): Transform {
    if (this.#stream !== undefined) return this.#stream
    const stream = (this.#stream = this.#coding.stream(this.#coding.options))
    stream.on('data', (piece: Buffer) => this.passData(piece)).on('drain', () => this.source?.resume())
    stream.on('end', () => this.passEnd()).on('error', (error) => this.fail(error))
    if (this.#first && !stream.write(this.#first)) this.source?.pause()
    return stream
  }
}
