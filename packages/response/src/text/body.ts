import { TextError } from '../errors.ts'
import { type AnyResponse, headerIn, isRequestResult, requestOf } from '../response.ts'

const COMPRESSED = /\b(?:gzip|deflate|br|zstd)\b/i

/** The body, as it arrives. Leaving it early closes it. */
export async function* chunksOf(response: AnyResponse): AsyncGenerator<Buffer, void> {
  if (isUsed(response)) {
    const request = requestOf(response)
    throw new TextError('the body has already been read', { code: 'ERR_LAYER_TEXT_BODY_USED', request })
  }
  // fetch decodes a body and leaves the header, whereas under request() the header means that nobody has.
  const coding = isRequestResult(response) && COMPRESSED.exec(headerIn(response, 'content-encoding') ?? '')?.[0]
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if (coding) {
      const message = `the body is compressed with ${coding}. Add decompress() to the dispatcher.`
      throw new TextError(message, { code: 'ERR_LAYER_TEXT_COMPRESSED', request: requestOf(response) })
    }
    yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength)
  }
}

function isUsed(response: AnyResponse): boolean {
  if (!isRequestResult(response)) return response.bodyUsed || response.body?.locked === true
  // undici counts a body that failed as used, and its own error says more.
  return response.body.readableDidRead || (response.body.bodyUsed && !response.body.errored)
}
