import { createHash } from 'node:crypto'
import { brotliCompressSync, constants, gzipSync } from 'node:zlib'

const ENCODERS = {
  gzip: (bytes) => gzipSync(bytes, { level: 1 }),
  br: (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } }),
}

/** Bytes that differ for each label and at each position, so that no mixed, repeated or missing piece goes unseen. */
export function contentOf(label: string, size: number, coding?: string): Buffer {
  const digest = createHash('shake128', { outputLength: size / 2 }).update(label)
  const bytes = Buffer.from(size === 0 ? '' : digest.digest('hex'))
  return coding ? ENCODERS[coding](bytes) : bytes
}

/** A header that says what its response's body has to be. */
export const manifest = {
  write: (label: string, size: number) => `${label};${size}`,
  read(header: string) {
    const [label, size] = header.split(';')
    return { label, size: Number(size) }
  },
}
