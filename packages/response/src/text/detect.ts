import { isAscii, isUtf8 } from 'node:buffer'

const SAMPLE_BYTES = 32 * 1024
const STEP_BYTES = 1024
/** Legacy text forms a valid UTF-8 sequence now and then, but never this many for each invalid one. */
const SOUND_PER_BROKEN = 4

/** What the detector may answer, by its own name in lower case, and the WHATWG name of each. */
const CANDIDATES = new Map([
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => [`cp${page}`, `windows-${page}`] as const),
  ['cp874', 'windows-874'],
  ['cp866', 'ibm866'],
  ['koi8-r', 'koi8-r'],
  ['koi8-u', 'koi8-u'],
  ['iso8859-2', 'iso-8859-2'],
  ['gb18030', 'gb18030'],
  ['big5hkscs', 'big5'],
  ['cp932', 'shift_jis'],
  ['euc_jis_2004', 'euc-jp'],
  ['cp949', 'euc-kr'],
  ['utf-16-le', 'utf-16le'],
  ['utf-16-be', 'utf-16be'],
])

/** The likeliest encoding of a body that declares none. */
export async function detectedEncoding(bytes: Buffer): Promise<string> {
  if (isUtf8(bytes)) return 'utf-8'
  const sample = sampleOf(bytes)
  if (isDamagedUtf8(sample)) return 'utf-8'

  const { chardet } = await import('jschardet')
  const { encoding } = chardet.detect(sample, { includeEncodings: CANDIDATES.keys(), compatNames: false })
  return CANDIDATES.get(encoding ?? '') ?? 'windows-1252'
}

/** A stretch from where the body stops being ASCII: a page may open with any amount of script. */
function sampleOf(bytes: Buffer): Buffer {
  let start = 0
  while (isAscii(bytes.subarray(start, start + STEP_BYTES))) start += STEP_BYTES
  return bytes.subarray(start, start + SAMPLE_BYTES)
}

/** One cut character must not turn all the others into mojibake. */
function isDamagedUtf8(sample: Buffer): boolean {
  const text = sample.toString()
  const broken = text.match(/\uFFFD/g)?.length ?? 0
  const sound = text.match(/[\u0080-\uFFFC]/g)?.length ?? 0
  return sound >= SOUND_PER_BROKEN * broken
}
