import { isAscii } from 'node:buffer'
import { guessedEncoding } from './guess.ts'
import { phrasesOf, SAMPLE_BYTES, stretchOf } from './sample.ts'

/** Legacy text forms a valid UTF-8 sequence now and then, but never this many for each invalid one. */
const SOUND_PER_BROKEN = 4

const ESCAPE = '\x1b'
/** What follows an escape in ISO-2022-JP: pairs of bytes, up to the next escape. A terminal's codes are never `$`. */
const KANJI = /^\$[@B](?:[!-~]{2})+$/

/** The likeliest encoding of a body that declares none and is not valid UTF-8. */
export async function detectedEncoding(bytes: Buffer): Promise<string> {
  const wide = await wideEncoding(bytes.subarray(0, SAMPLE_BYTES))
  if (wide) return wide
  const phrases = phrasesOf(bytes)
  if (isDamagedUtf8(phrases)) return 'utf-8'
  return guessedEncoding([...new Set(phrases)].join(' '), stretchOf(bytes))
}

/** An encoding that shifts out of ASCII with escapes, and so passes for UTF-8. */
export function escapedEncoding(bytes: Buffer): string | undefined {
  const first = bytes.indexOf(ESCAPE)
  if (first === -1 || !isAscii(bytes)) return undefined
  return escapedEncodingIn(bytes.toString('latin1', first, first + SAMPLE_BYTES))
}

/** The same, for text that was read as UTF-8. */
export function escapedEncodingIn(text: string): string | undefined {
  if (!text.includes(`${ESCAPE}$`)) return undefined
  const shifts = text.split(ESCAPE).slice(1)
  if (shifts.some((shift) => /^\$\)[ACG]/.test(shift))) return 'replacement'
  return shifts.some((shift) => KANJI.test(shift)) ? 'iso-2022-jp' : undefined
}

/** UTF-16 that opens in another alphabet still has a zero in each space and digit. */
async function wideEncoding(start: Buffer): Promise<string | undefined> {
  if (!start.includes(0)) return undefined
  const { chardet } = await import('jschardet')
  const { encoding } = chardet.detect(start, {
    includeEncodings: ['utf-16-le', 'utf-16-be', 'cp1252'],
    compatNames: false,
  })
  return encoding?.startsWith('utf-16-') ? encoding.replace('16-', '16') : undefined
}

/** One cut character must not turn all the others into mojibake. */
function isDamagedUtf8(phrases: string[]): boolean {
  const text = Buffer.from(phrases.join(' '), 'latin1').toString('utf8', 0, 2 * SAMPLE_BYTES)
  const broken = text.match(/\uFFFD/g)?.length ?? 0
  const sound = text.match(/[\u0080-\uFFFC]/g)?.length ?? 0
  return sound >= SOUND_PER_BROKEN * broken
}
