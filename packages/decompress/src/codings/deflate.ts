import { createInflate, createInflateRaw, inflateRawSync, inflateSync } from 'node:zlib'
import type { Coding } from './coding.ts'
import { drive, ENGINE_OPTIONS } from './engine.ts'

/** RFC 9110 §8.4.1.2 asks for the zlib wrapper, and notes that some servers leave it out. */
export const deflate: Coding = {
  name: 'deflate',
  async *decode(input) {
    const create = isWrapped(await input.peek(2)) ? createInflate : createInflateRaw
    yield* drive(create(ENGINE_OPTIONS), input)
  },
  decodeAtOnce: (bytes, options) => (isWrapped(bytes) ? inflateSync : inflateRawSync)(bytes, options),
}

/** RFC 1950 §2.2: method 8, a window of at most 32 KiB, and a check over both bytes. */
function isWrapped(start: Buffer): boolean {
  return start.length >= 2 && (start.readUInt8(0) & 0x8f) === 0x08 && start.readUInt16BE(0) % 31 === 0
}
