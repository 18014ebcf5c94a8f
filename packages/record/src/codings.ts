import { headerOf, type HeaderMap } from '@undici-layers/core'

type Zlib = typeof import('node:zlib')
type Convert = (bytes: Buffer, options: { finishFlush?: number; maxOutputLength?: number }) => Buffer

/** `flush` is for a body that is cut short. An older Node has no functions for zstd. */
function codecOf(coding: string): { decode?: Convert; encode?: Convert; flush: number } | undefined {
  const zlib: Zlib = process.getBuiltinModule('node:zlib')
  const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH, ZSTD_e_flush } = zlib.constants
  // Some servers leave out the zlib wrapper (RFC 9110 §8.4.1.2), whose first four bits are 8.
  const inflate: Convert = (bytes, options) =>
    ((bytes[0] ?? 0) & 0x0f) === 8 ? zlib.inflateSync(bytes, options) : zlib.inflateRawSync(bytes, options)
  switch (coding) {
    case 'gzip':
    case 'x-gzip':
      return { decode: zlib.gunzipSync, encode: zlib.gzipSync, flush: Z_SYNC_FLUSH }
    case 'deflate':
      return { decode: inflate, encode: zlib.deflateSync, flush: Z_SYNC_FLUSH }
    case 'br': {
      // The default quality takes seconds for a large body.
      const params = { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 }
      const encode: Convert = (bytes, options) => zlib.brotliCompressSync(bytes, { ...options, params })
      return { decode: zlib.brotliDecompressSync, encode, flush: BROTLI_OPERATION_FLUSH }
    }
    case 'zstd':
      return { decode: zlib.zstdDecompressSync, encode: zlib.zstdCompressSync, flush: ZSTD_e_flush }
    default:
      return undefined
  }
}

/** The compressions that Content-Encoding names, in the order in which they were applied. Servers also put `utf-8` there. */
function codingsOf(headers: HeaderMap): string[] {
  const named = headerOf(headers, 'content-encoding')?.toLowerCase().split(',') ?? []
  return named.map((coding) => coding.trim()).filter((coding) => !/^(?:|identity|none|binary|utf-?8)$/.test(coding))
}

/** Undefined if it is too large or cannot be decoded. It could not be searched for secrets then. */
export function decode(bytes: Buffer | undefined, headers: HeaderMap, maxBytes: number): Buffer | undefined {
  if (bytes === undefined || bytes.length === 0) return bytes
  try {
    return codingsOf(headers).reduceRight<Buffer | undefined>((encoded, coding) => {
      const codec = codecOf(coding)
      return (
        encoded &&
        codec?.decode?.(encoded, { finishFlush: codec.flush, maxOutputLength: Math.min(maxBytes, 2 ** 31 - 1) })
      )
    }, bytes)
  } catch {
    return undefined
  }
}

/** Undefined if this Node lacks one of the codings. */
export function encode(bytes: Buffer, headers: HeaderMap, isWhole: boolean): Buffer | undefined {
  return codingsOf(headers).reduce<Buffer | undefined>((plain, coding) => {
    const codec = codecOf(coding)
    return plain && codec?.encode?.(plain, isWhole ? {} : { finishFlush: codec.flush })
  }, bytes)
}
