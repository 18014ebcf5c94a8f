import { brotliDecompressSync, createBrotliDecompress } from 'node:zlib'
import type { Coding } from './coding.ts'
import { drive, ENGINE_OPTIONS } from './engine.ts'

/** RFC 7932. The format itself caps the window, at 16 MiB. */
export const brotli: Coding = {
  name: 'br',
  decode: (input) => drive(createBrotliDecompress(ENGINE_OPTIONS), input),
  decodeAtOnce: brotliDecompressSync,
}
