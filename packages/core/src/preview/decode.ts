import zlib from 'node:zlib'

/** zstd yields nothing of a block until it has all of it, and a block is up to this long (RFC 8878 §3.1.1.2.4). */
export const MAX_BLOCK_BYTES: number = 128 * 1024

/** How far the output of one try may overshoot. */
const SLACK_BYTES = 1024 * 1024
const FIRST_TRY_BYTES = 256
const MAX_CODINGS = 3
/** RFC 9659 §3. */
const MAX_ZSTD_WINDOW_LOG = 23

/** The first bytes of a body, and whether they are all of it. */
export interface BodyStart {
  readonly bytes: Buffer
  readonly whole: boolean
}

type Decoder = (input: Buffer, maxOutputLength: number) => Buffer

const { constants } = zlib

const gunzip: Decoder = (input, maxOutputLength) =>
  zlib.gunzipSync(input, { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH })

/** Some servers leave out the zlib wrapper (RFC 9110 §8.4.1.2), whose first four bits are 8. */
const inflate: Decoder = (input, maxOutputLength) => {
  const options = { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH }
  return ((input[0] ?? 0) & 0x0f) === 8 ? zlib.inflateSync(input, options) : zlib.inflateRawSync(input, options)
}

const unbrotli: Decoder = (input, maxOutputLength) =>
  zlib.brotliDecompressSync(input, { maxOutputLength, finishFlush: constants.BROTLI_OPERATION_FLUSH })

/** Throws on a Node without zstd, as for any other body that cannot be decoded. */
const unzstd: Decoder = (input, maxOutputLength) =>
  zlib.zstdDecompressSync(input, {
    maxOutputLength,
    finishFlush: constants.ZSTD_e_flush,
    params: { [constants.ZSTD_d_windowLogMax]: MAX_ZSTD_WINDOW_LOG },
  })

const DECODERS = new Map([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', unbrotli],
  ['zstd', unzstd],
])

/** The codings that a Content-Encoding names, in the order in which they are undone. */
export function codingsOf(contentEncoding: string | undefined): string[] {
  const codings = contentEncoding?.split(',').map((coding) => coding.trim().toLowerCase()) ?? []
  return codings.filter((coding) => coding !== '' && coding !== 'identity').reverse()
}

/** Up to `maxBytes` of what the start of a body decodes to: nothing, if it cannot be decoded. */
export function decodeStart(start: BodyStart, codings: readonly string[], maxBytes: number): BodyStart {
  let decoded = start
  for (const [index, coding] of codings.entries()) {
    const decoder = DECODERS.get(coding)
    if (decoder === undefined || codings.length > MAX_CODINGS) return { bytes: Buffer.alloc(0), whole: false }
    decoded = undo(decoder, decoded, index === codings.length - 1 ? maxBytes : maxBytes + MAX_BLOCK_BYTES)
  }
  return { bytes: decoded.bytes.subarray(0, maxBytes), whole: decoded.whole && decoded.bytes.length <= maxBytes }
}

/**
 * zlib gives nothing when output passes its cap or input is corrupt. So ever longer starts are tried until one yields
 * enough, and after one that fails, those between it and the last good one.
 */
function undo(decoder: Decoder, { bytes: input, whole }: BodyStart, wanted: number): BodyStart {
  let bytes: Buffer = Buffer.alloc(0)
  let [good, bad] = [0, Infinity]
  while (bytes.length <= wanted && bad - good > 1) {
    const taken = bad === Infinity ? Math.min(good * 2 || FIRST_TRY_BYTES, input.length) : Math.floor((good + bad) / 2)
    try {
      bytes = decoder(input.subarray(0, taken), wanted + SLACK_BYTES)
      if (taken === input.length) return { bytes, whole }
      good = taken
    } catch {
      bad = taken
    }
  }
  return { bytes, whole: false }
}
