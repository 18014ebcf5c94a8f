import { isUtf8 } from 'node:buffer'
import { setImmediate } from 'node:timers/promises'
import { TextError } from '../errors.ts'
import { type EncodingChoice, parseTextOf, type TextOfOptions } from '../options.ts'
import { type AnyResponse, checkResponse, headerIn, requestOf } from '../response.ts'
import { chunksOf } from './body.ts'
import { chosenEncoding, declaredEncoding, decoderFor, undecodable } from './charset.ts'
import { from, report } from './choice.ts'
import { detectedEncoding, escapedEncoding } from './detect.ts'
import { labelsInMarkup, lateMetaEncoding, markupEncoding } from './markup.ts'

/** How much of a legacy encoding is decoded in one turn of the event loop. */
const SLICE_BYTES = 1024 ** 2

/**
 * Reads a body as text. The charset comes from a byte-order mark, then Content-Type, then an HTML meta element or an
 * XML declaration. With none of those it is UTF-8 if the body is valid as that, and is detected otherwise.
 *
 * @example
 * const page = await textOf(await request(url))
 */
export async function textOf(response: AnyResponse, options: TextOfOptions = {}): Promise<string> {
  checkResponse(response, 'textOf')
  const settings = parseTextOf(options)
  const chosen = await chosenEncoding(settings.encoding, 'textOf.encoding')
  const bytes = await bytesOf(response, settings.maxBytes)
  const choice = from('option', chosen) ?? (await declaredEncoding(response, bytes)) ?? (await sniff(response, bytes))
  const decoder = await decoderFor(choice.encoding, response)
  report('textOf', response, choice, settings.onEncoding)

  let text = ''
  let at = 0
  for (; decoder.encoding !== 'utf-8' && bytes.length - at > SLICE_BYTES; at += SLICE_BYTES) {
    text += decoder.decode(bytes.subarray(at, at + SLICE_BYTES), { stream: true })
    await setImmediate()
  }
  return text + decoder.decode(bytes.subarray(at))
}

/** The encoding that the body itself names or shows. */
async function sniff(response: AnyResponse, bytes: Buffer): Promise<EncodingChoice> {
  const contentType = headerIn(response, 'content-type')
  const early = from('markup', await markupEncoding(bytes, contentType)) ?? from('detected', escapedEncoding(bytes))
  if (early) return early
  if (isUtf8(bytes)) return { encoding: 'utf-8', source: 'default' }
  const late = from('markup', await lateMetaEncoding(bytes, contentType))
  if (late) return late
  const encoding = await detectedEncoding(bytes)
  const refusal = encoding.startsWith('utf-') ? undefined : undecodable(response, labelsInMarkup(bytes, contentType))
  if (refusal) throw refusal
  return { encoding, source: 'detected' }
}

async function bytesOf(response: AnyResponse, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of chunksOf(response)) {
    size += chunk.length
    if (size > maxBytes) {
      const message = `the body is longer than ${maxBytes} bytes. Raise textOf.maxBytes, or stream it with linesOf().`
      throw new TextError(message, { code: 'ERR_LAYER_TEXT_TOO_LARGE', request: requestOf(response) })
    }
    chunks.push(chunk)
  }
  return Buffer.concat(chunks, size)
}
