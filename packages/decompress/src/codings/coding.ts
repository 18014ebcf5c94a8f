import type { ByteReader } from './byte-reader.ts'

/** One content coding (RFC 9110 §8.4.1). */
export interface Coding {
  readonly name: string
  /** Decodes only as fast as it is read, and leaves in `input` whatever follows the compressed data. */
  decode(input: ByteReader): AsyncIterable<Buffer>
  /** Decodes a whole body without leaving the thread. It may throw on a body that `decode` takes. */
  decodeAtOnce?(bytes: Buffer, options: { maxOutputLength: number }): Buffer
}
