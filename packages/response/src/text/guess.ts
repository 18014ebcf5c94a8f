import { standard } from './labels.ts'
import { SAMPLE_BYTES } from './sample.ts'

const WESTERN = 'windows-1252'

/** What the detector may answer, by its own name, and the WHATWG name of each. */
const LATIN = new Map([
  ...[1250, 1252, 1254, 1257, 1258].map((page) => [`cp${page}`, `windows-${page}`] as const),
  ['iso8859-2', 'iso-8859-2'],
])
const COMMON = new Map([
  ...LATIN,
  ...[874, 1251, 1253, 1255, 1256].map((page) => [`cp${page}`, `windows-${page}`] as const),
  ['cp866', 'ibm866'],
  ['koi8-r', 'koi8-r'],
  ['koi8-u', 'koi8-u'],
  ['gb18030', 'gb18030'],
  ['big5hkscs', 'big5'],
  ['cp932', 'shift_jis'],
  ['euc_jis_2004', 'euc-jp'],
  ['cp949', 'euc-kr'],
])
const ALL = new Map([
  ...COMMON,
  ...[5, 6, 7].map((part) => [`iso8859-${part}`, `iso-8859-${part}`] as const),
  ['mac-cyrillic', 'x-mac-cyrillic'],
])
const EAST_ASIAN = /^(?:gb|big5|shift|euc)/

/** With fewer bytes outside ASCII, a rare encoding wins by chance more often than by right. */
const BYTES_FOR_RARE = 64
/** How many times the score of windows-1252 another Latin encoding needs, to overrule what the text around says. */
const CLEAR_LEAD = 2.5
/** A smaller lead comes from the ASCII that both encodings share. */
const DEAD_HEAT = 1.005

/** A word of another alphabet scores more than this, and a few Western accents in a row do not. */
const WORD_SCORE = 0.08

/** A final я or a capital of x-mac-cyrillic. Without one, it differs from windows-1251 only in that it garbles quotes. */
const MAC_LETTER = /[\xe0-\xfe]\xdf|[\x80-\x83\x86-\x90\x98-\x9f][\xe0-\xfe]/
/** French quotes with their no-break spaces, and a repeated sign. */
const WESTERN_SIGNS = /\xab\xa0|\xa0\xbb|(?<![\x80-\xff])([\x80-\xbf])\1+(?![\x80-\xff])/g
/** The bytes that are letters in windows-1252. */
const WESTERN_LETTER = /[\x8a\x8c\x8e\x9a\x9c\x9e\x9f\xc0-\xd6\xd8-\xf6\xf8-\xff]/
/** A sign of windows-1252 within a word, where other Latin encodings have a letter. */
const SIGN_IN_WORD =
  /[\xa3\xa5\xa6\xac\xaf\xb1\xb3\xb6\xb9\xbc\xbe][a-z\xe0-\xff]{2}|[A-Za-z][\xb1\xb3\xb6\xb9\xba\xbc\xbe\xbf]+[a-z]|[a-z]{2}[\xb1\xb3\xb6\xb9\xbc\xbe\xbf]/

/** Two foreign letters that touch a Latin one may be two accents, unless they are East Asian. */
const FOREIGN_WORD = /[\u3005-\ud7ff\uff66-\uff9f]{2,}|[\u0370-\u0e7f]{3,}|(?<![A-Za-z])[\u0370-\u0e7f]{2}(?![A-Za-z])/g

interface Score {
  encoding: string
  isLatin: boolean
  confidence: number
}

/**
 * The likeliest legacy encoding. The phrases outside ASCII tell the script. Latin encodings differ in only a few
 * letters, so among those a whole stretch of the text has its say, and windows-1252 has the benefit of the doubt.
 * Both arguments have a character for each byte.
 */
export async function guessedEncoding(phrases: string, stretch: string): Promise<string> {
  const runs = phrases.match(/[\x80-\xff]+/g) ?? []
  const isAmple = runs.join('').length >= BYTES_FOR_RARE
  if (!isAmple && isAccentList(runs)) return (await scoresOf(stretch, COMMON))[0]?.encoding ?? WESTERN
  const scores = await scoresOf(phrases, isAmple ? ALL : COMMON)
  const best = scores.find(({ encoding }) => encoding !== 'x-mac-cyrillic' || MAC_LETTER.test(phrases))
  if (best && !best.isLatin && (await formsWords(phrases, best.encoding))) {
    if (isAmple || best.confidence >= WORD_SCORE || EAST_ASIAN.test(best.encoding)) return best.encoding
    if ((await scoresOf(stretch, COMMON))[0]?.encoding === best.encoding) return best.encoding
  }
  return latinEncoding(scores, phrases, stretch)
}

async function latinEncoding(scores: Score[], phrases: string, stretch: string): Promise<string> {
  const isGarbled = SIGN_IN_WORD.test(phrases)
  if (!isGarbled && !WESTERN_LETTER.test(phrases)) return WESTERN
  const { encoding, lead } = latinLeaderOf(scores)
  const hasSeveral = /[\x80-\xff][^]*[\x80-\xff]/.test(phrases)
  if (isGarbled ? lead > 1 : hasSeveral && lead > CLEAR_LEAD) return encoding
  const inContext = latinLeaderOf(await scoresOf(stretch, LATIN))
  if (inContext.lead <= 1 || Math.max(lead, inContext.lead) < DEAD_HEAT) return WESTERN
  return encoding === WESTERN ? inContext.encoding : encoding
}

/** The best Latin encoding, and how many times the score of windows-1252 it has. */
function latinLeaderOf(scores: Score[]): { encoding: string; lead: number } {
  const leader = scores.find(({ isLatin }) => isLatin)
  const western = scores.find(({ encoding }) => encoding === WESTERN)?.confidence ?? 0
  return leader ? { encoding: leader.encoding, lead: leader.confidence / western } : { encoding: WESTERN, lead: 1 }
}

/** Accents in the order of the alphabet, such as `áéíóú`. Alone they would pass for a word of another script. */
function isAccentList(runs: string[]): boolean {
  const inOrder = /^à?á?â?ã?ä?æ?è?é?ê?ë?ì?í?î?ï?ò?ó?ô?õ?ö?ø?ù?ú?û?ü?å?ß?ñ?$/i
  return runs.some((run) => run.length > 2) && runs.every((run) => inOrder.test(run))
}

/** Whether most letters stand together. Western text read in another script has one here and one there. */
async function formsWords(phrases: string, encoding: string): Promise<boolean> {
  const bytes = Buffer.from(EAST_ASIAN.test(encoding) ? phrases : phrases.replaceAll(WESTERN_SIGNS, ' '), 'latin1')
  const text = new (await standard()).TextDecoder(encoding).decode(bytes)
  const inWords = text.match(FOREIGN_WORD)?.join('').length ?? 0
  // Written here, because Unicode classes take milliseconds to build, which an import should not cost.
  const foreignLetters = text.match(/(?!\p{sc=Latin})[\p{L}\p{M}]/gu)?.length ?? 0
  return inWords * 2 > foreignLetters
}

/** The candidates that can decode the sample, the likeliest first. */
async function scoresOf(sample: string, candidates: ReadonlyMap<string, string>): Promise<Score[]> {
  const { chardet } = await import('jschardet')
  // The detector obeys whatever looks like a meta element or a `# coding:` comment, and gives up at control codes.
  const prose = sample.slice(0, SAMPLE_BYTES).replaceAll(/[<#]|[^ -\xff]/g, ' ')
  const options = { includeEncodings: candidates.keys(), compatNames: false, ignoreThreshold: true }
  return chardet.detectAll(Buffer.from(prose, 'latin1'), options).flatMap(({ encoding: name, confidence }) => {
    const encoding = candidates.get(name ?? '')
    return encoding ? [{ encoding, isLatin: LATIN.has(name ?? ''), confidence }] : []
  })
}
