import { constants } from 'node:buffer'
import { promisify } from 'node:util'
import { gunzip, gunzipSync, gzip, gzipSync } from 'node:zlib'
import { check, type Size } from '@undici-layers/core'
import type { SerializerStage } from './serializer.ts'

/** Up to this size the work takes less than a trip to the thread pool is worth. */
const MAX_SYNC_BYTES = 16 * 1024

/** The options of `compression()`. */
export interface CompressionOptions {
  /**
   * From 1, the fastest, to 9, the smallest.
   * @default 6
   */
  level?: number | undefined
  /**
   * The most that an entry may take once it is decompressed. A larger one is not written, and is a miss if it is found.
   * @default '64mb'
   */
  maxBytes?: Size | undefined
}

const parse = check.options('compression', {
  level: check.integer(1, 9).default(6),
  maxBytes: check.sizeWithin(1).default('64mb'),
})

/**
 * A stage that compresses entries with gzip. Put it before `encryption`, whose output does not shrink.
 *
 * @example
 * sqliteStore({ serializer: compression() })
 */
export function compression(options: CompressionOptions = {}): SerializerStage {
  const { level, maxBytes } = parse(options)
  const limit = { maxOutputLength: Math.min(maxBytes, constants.MAX_LENGTH) }
  return {
    encode(bytes) {
      if (bytes.length > maxBytes) {
        throw new RangeError(`the entry takes ${bytes.length} bytes, and compression.maxBytes is ${maxBytes}`)
      }
      return bytes.length > MAX_SYNC_BYTES ? promisify(gzip)(bytes, { level }) : gzipSync(bytes, { level })
    },
    decode: (bytes) => (bytes.length > MAX_SYNC_BYTES ? promisify(gunzip)(bytes, limit) : gunzipSync(bytes, limit)),
  }
}
