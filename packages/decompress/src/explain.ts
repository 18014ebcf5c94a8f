import { debug, type HeaderMap, type LayerRequest, type ResponseHead } from '@undici-layers/core'
import type { Coding } from './codings/coding.ts'
import { hasNoBody, isRawPart } from './policy.ts'

export function explainOffer(request: LayerRequest, offer: HeaderMap | undefined): void {
  if (offer === undefined) debug('decompress', request, 'keeps the Accept-Encoding that the request has')
  else if (request.headers.range === undefined)
    debug('decompress', request, 'asks for compression', 'layers.decompress')
  else debug('decompress', request, 'asks for no compression, because a range of it could not be decoded')
}

export function explainDecoding(head: ResponseHead, codings: readonly Coding[] | undefined, maxBytes: number): void {
  if (codings === undefined) return debug('decompress', head.request, `not decoded, because ${whyNot(head)}`)
  const names = codings.map(({ name }) => name).join(', then ')
  debug('decompress', head.request, `decodes ${names}, up to ${maxBytes} bytes`, 'decompress.maxBytes')
}

function whyNot(head: ResponseHead): string {
  if (head.headers['content-encoding'] === undefined) return 'there is no Content-Encoding'
  if (hasNoBody(head)) return 'there is no body'
  return isRawPart(head) ? 'it is only a part of the body' : 'Content-Encoding is not one that the layer decodes'
}
