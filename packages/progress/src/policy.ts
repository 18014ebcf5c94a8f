import { type HeaderMap, headerOf, isRedirectStatus, type ResponseHead } from '@undici-layers/core'

export function statedLengthOf(headers: HeaderMap): number | undefined {
  const stated = headerOf(headers, 'content-length') ?? ''
  return /^\d+$/.test(stated) ? Number(stated) : undefined
}

/** RFC 9110 §8.6: some responses state the length of a body that they do not have. */
export function totalOf({ status, headers, request }: ResponseHead): number | undefined {
  return request.method === 'HEAD' || status === 204 || status === 304 ? 0 : statedLengthOf(headers)
}

/** Where in the whole resource the body begins. */
export function offsetOf({ status, headers }: ResponseHead): number {
  return status === 206 ? Number(/^bytes (\d+)-/i.exec(headerOf(headers, 'content-range') ?? '')?.[1] ?? 0) : 0
}

/** Whether `redirect()` or fetch will follow the response, so that its body is not the download. */
export function isFollowed({ status, headers, request: { call } }: ResponseHead): boolean {
  if (!isRedirectStatus(status) || headers.location === undefined) return false
  return call.redirectMode !== 'manual' && (call.redirectsHandled || call.caller !== 'dispatch')
}
