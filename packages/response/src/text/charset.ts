import { printable, refuse } from '@undici-layers/core'
import { TextError } from '../errors.ts'
import type { EncodingChoice } from '../options.ts'
import { type AnyResponse, headerIn, requestOf } from '../response.ts'
import { from } from './choice.ts'
import { encodingNamed, isUndecodable, standard } from './labels.ts'

/** The encodings that are recognised and have no decoder, and what to call them. */
const UNREADABLE = new Map([
  ['utf-32', 'UTF-32'],
  ['replacement', 'ISO-2022-KR, ISO-2022-CN or HZ'],
])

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

/** A parameter of Content-Type. A quoted value is taken whole, since it may itself hold `; charset=`. */
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^;]*))/g

/** The encoding that the option at `path` names, if it was given. */
export async function chosenEncoding(label: string | undefined, path: string): Promise<string | undefined> {
  if (label === undefined) return undefined
  const encoding = await encodingNamed(label)
  if (encoding !== undefined && !UNREADABLE.has(encoding)) return encoding
  return refuse(path, label, "the name of an encoding in the WHATWG standard, such as 'utf-8', 'cp1251' or 'gbk'")
}

/** The encoding that the first bytes or Content-Type give. A label that means nothing is passed over. */
export async function declaredEncoding(response: AnyResponse, start: Buffer): Promise<EncodingChoice | undefined> {
  const signature = start.toString('hex', 0, SIGNATURE_BYTES)
  const marked = MARKS.find(([mark]) => signature.startsWith(mark))?.[1]
  if (marked) return from('bom', marked)
  const label = labelIn(headerIn(response, 'content-type') ?? '')
  const labelled = label ? await encodingNamed(label) : undefined
  if (labelled === undefined) return from('detected', unmarkedUtf16(signature))
  // The label `utf-16` leaves the order of the bytes open.
  return from('header', labelled === 'utf-16le' ? (unmarkedUtf16(signature) ?? labelled) : labelled)
}

/** The error for a body that is not UTF-8 and names an encoding with no decoder. Any guess at it would be wrong. */
export function undecodable(response: AnyResponse, inMarkup: (string | undefined)[] = []): TextError | undefined {
  const labels = [labelIn(headerIn(response, 'content-type') ?? ''), ...inMarkup]
  const label = labels.find((one) => one !== undefined && isUndecodable(one))
  return label === undefined ? undefined : noDecoder(printable(label), response)
}

function labelIn(contentType: string): string | undefined {
  for (const [, name, quoted, bare] of contentType.matchAll(PARAMETER)) {
    if (name?.toLowerCase() === 'charset') return /[\w.:-]+/.exec(quoted ?? bare ?? '')?.[0]
  }
  return undefined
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
  const name = UNREADABLE.get(encoding)
  if (name === undefined) return new (await standard()).TextDecoder(encoding)
  throw noDecoder(name, response)
}

function noDecoder(name: string, response: AnyResponse): TextError {
  const message =
    `the body is in ${name}, which the WHATWG Encoding standard does not decode. ` +
    'Decode its bytes with a library such as iconv-lite, or pass an encoding if it is really in another.'
  return new TextError(message, { code: 'ERR_LAYER_TEXT_ENCODING', request: requestOf(response) })
}
