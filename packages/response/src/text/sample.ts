import { isAscii } from 'node:buffer'

/** The detector scores no more than this. */
export const SAMPLE_BYTES = 16 * 1024
const BLOCK_BYTES = 1024
/** Where the same few words come again and again, the search ends before the sample is full. */
const MAX_BLOCKS = 256
/** No encoding has a lower byte within a character, so text can be cut there. */
const LOWEST_TRAIL_BYTE = 0x30

/** Bytes that are not ASCII, each with what may be the rest of its character, and the words around them. */
const PHRASE = /[\x80-\xff](?<=([A-Za-z ]{0,40}).)(?:[0-9@-~]?[A-Za-z ]{0,40}[\x80-\xff])*[0-9@-~]?[A-Za-z ]{0,40}/g

/**
 * The phrases of a body that are not ASCII, with a character for each byte. The ASCII between them says nothing of the
 * encoding, and a detector that is shown much of it takes the whole for English.
 */
export function phrasesOf(bytes: Buffer): string[] {
  const phrases: string[] = []
  const distinct = new Set<string>()
  let size = 0
  let blocks = 0
  for (const block of blocksOf(bytes)) {
    for (const [rest, before] of block.toString('latin1').matchAll(PHRASE)) {
      const phrase = before + rest
      phrases.push(phrase)
      if (!distinct.has(phrase)) size += phrase.length
      distinct.add(phrase)
    }
    blocks += block.length / BLOCK_BYTES
    if (size >= SAMPLE_BYTES || blocks >= MAX_BLOCKS) break
  }
  return phrases
}

/** The body from where it stops being ASCII, since a page may open with any amount of script. */
export function stretchOf(bytes: Buffer): string {
  const [first = bytes] = blocksOf(bytes)
  const start = first.byteOffset - bytes.byteOffset
  return bytes.toString('latin1', start, start + SAMPLE_BYTES)
}

/** The parts of a body that are not all ASCII, cut between characters. */
function* blocksOf(bytes: Buffer): Generator<Buffer, void> {
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + BLOCK_BYTES
    if (isAscii(bytes.subarray(start, end))) continue
    while (end - start < SAMPLE_BYTES && (bytes[end] ?? 0) >= LOWEST_TRAIL_BYTE) end++
    yield bytes.subarray(start, end)
  }
}
