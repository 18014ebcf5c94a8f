import { refuse } from '@undici-layers/core'
import { TextError } from '../errors.ts'
import { type AnyResponse, headerIn, requestOf } from '../response.ts'

/** How much of a body `declaredEncoding` looks at. */
const SIGNATURE_BYTES = 4

/** The byte-order marks in hexadecimal. That of UTF-32LE begins with that of UTF-16LE, so it comes first. */
const MARKS = [
  ['fffe0000', 'utf-32'],
  ['0000feff', 'utf-32'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const

/** Node's own TextDecoder misreads Big5, Shift_JIS and EUC-KR, and on Node 20 windows-1252 and GBK as well. */
const standard = () => import('@exodus/bytes/encoding.js')

/** The WHATWG name of an encoding. Undefined for a label that it does not know. */
async function encodingNamed(label: string): Promise<string | undefined> {
  return /^utf-?8$/i.test(label) ? 'utf-8' : ((await standard()).normalizeEncoding(label) ?? undefined)
}

/** The encoding that the option at `path` names, if it was given. */
export async function chosenEncoding(label: string | undefined, path: string): Promise<string | undefined> {
  if (label === undefined) return undefined
  const encoding = await encodingNamed(label)
  if (encoding !== undefined && encoding !== 'replacement') return encoding
  return refuse(path, label, "a label of the WHATWG Encoding standard, such as 'utf-8', 'windows-1251' or 'gbk'")
}

/** The encoding that the first bytes or Content-Type give. A label that means nothing is passed over. */
export async function declaredEncoding(response: AnyResponse, start: Buffer): Promise<string | undefined> {
  const signature = start.toString('hex', 0, SIGNATURE_BYTES)
  const marked = MARKS.find(([mark]) => signature.startsWith(mark))?.[1]
  if (marked) return marked
  const label = /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(headerIn(response, 'content-type') ?? '')?.[1]
  const labelled = label && (await encodingNamed(label))
  // The label `utf-16` leaves the order of the bytes open.
  return labelled && labelled !== 'utf-16le' ? labelled : (unmarkedUtf16(signature) ?? labelled)
}

/**
 * UTF-16 with no mark can be valid UTF-8. But in the alphabets from Latin to Arabic, one byte of each character is a
 * control code that no other text opens with.
 */
function unmarkedUtf16(signature: string): string | undefined {
  const [littleEndian, bigEndian] = [/^(?:..0[0-8]){2}$/.test(signature), /^(?:0[0-8]..){2}$/.test(signature)]
  if (littleEndian === bigEndian) return undefined
  return littleEndian ? 'utf-16le' : 'utf-16be'
}

/** Whether more bytes could change what `declaredEncoding` makes of these. */
export function isUndecided(start: Buffer): boolean {
  return start.length < SIGNATURE_BYTES && (start.length < 2 || start.some((byte) => byte <= 0x08 || byte >= 0xef))
}

/** A decoder that drops a leading byte-order mark, and reads what it cannot decode as U+FFFD. */
export async function decoderFor(encoding: string, response: AnyResponse): Promise<InstanceType<typeof TextDecoder>> {
  if (encoding === 'utf-8') return new TextDecoder()
  if (encoding !== 'utf-32' && encoding !== 'replacement') return new (await standard()).TextDecoder(encoding)
  const name = encoding === 'utf-32' ? 'UTF-32' : 'ISO-2022-KR, ISO-2022-CN or HZ'
  const message = `the body is in ${name}, which the WHATWG Encoding standard does not decode`
  throw new TextError(message, { code: 'ERR_LAYER_TEXT_ENCODING', request: requestOf(response) })
}
