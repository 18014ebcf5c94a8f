import { UNEXPECTED_END } from '../errors.ts'

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>

const NO_BYTES: Buffer = Buffer.alloc(0)

export function unexpectedEnd(): Error {
  return Object.assign(new Error('unexpected end of file'), { code: UNEXPECTED_END })
}

/** Reads a stream by the byte, wherever its chunks happen to end. It holds one chunk at a time. */
export class ByteReader {
  readonly #chunks: AsyncIterator<Buffer> | Iterator<Buffer>
  #held = NO_BYTES

  constructor(chunks: Chunks) {
    this.#chunks = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]()
  }

  /** The next `length` bytes, or fewer at the end, left in place. */
  async peek(length: number): Promise<Buffer> {
    while (this.#held.length < length) {
      const next = await this.#chunks.next()
      if (next.done) break
      this.#held = this.#held.length === 0 ? next.value : Buffer.concat([this.#held, next.value])
    }
    return this.#held.subarray(0, length)
  }

  /** Whatever has arrived, up to `maxLength` bytes. Undefined at the end. */
  async read(maxLength = Infinity): Promise<Buffer | undefined> {
    if (this.#held.length === 0 && (await this.peek(1)).length === 0) return undefined
    const bytes = this.#held.subarray(0, maxLength)
    this.#held = this.#held.subarray(bytes.length)
    return bytes
  }

  /** Puts back bytes that were just read. */
  unread(bytes: Buffer): void {
    this.#held = this.#held.length === 0 ? bytes : Buffer.concat([bytes, this.#held])
  }

  /** Exactly `length` bytes, in one piece. */
  async take(length: number): Promise<Buffer> {
    const bytes = await this.peek(length)
    if (bytes.length < length) throw unexpectedEnd()
    this.#held = this.#held.subarray(length)
    return bytes
  }

  /** Exactly `length` bytes, as they arrive. */
  async *stream(length: number): AsyncGenerator<Buffer> {
    for (let left = length; left > 0;) {
      const bytes = await this.read(left)
      if (bytes === undefined) throw unexpectedEnd()
      left -= bytes.length
      yield bytes
    }
  }

  async skip(length: number): Promise<void> {
    for await (const _ of this.stream(length));
  }

  /** Whether `magic` comes next. So does the start of it at the very end, which is a cut rather than other data. */
  async opensWith(magic: Buffer): Promise<boolean> {
    const next = await this.peek(magic.length)
    return next.length > 0 && next.equals(magic.subarray(0, next.length))
  }

  async close(): Promise<void> {
    await this.#chunks.return?.()
  }
}
