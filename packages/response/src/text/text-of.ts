import { TextError } from '../errors.ts'
import { parseTextOf, type TextOfOptions } from '../options.ts'
import { type AnyResponse, checkResponse, headerIn, requestOf } from '../response.ts'
import { chunksOf } from './body.ts'
import { chosenEncoding, declaredEncoding, decoderFor } from './charset.ts'
import { detectedEncoding } from './detect.ts'
import { markupEncoding } from './markup.ts'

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
  const encoding =
    chosen ??
    (await declaredEncoding(response, bytes)) ??
    (await markupEncoding(bytes, headerIn(response, 'content-type'))) ??
    (await detectedEncoding(bytes))
  return (await decoderFor(encoding, response)).decode(bytes)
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
