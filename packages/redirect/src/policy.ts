import type { HeaderChanges, LayerRequest } from '@undici-layers/core'
import type { RedirectRefusal } from './errors.ts'

/** Fetch's request-body-header names, and the length and digests of RFC 9110 §15.4, which would be wrong too. */
const NO_CONTENT_HEADERS: HeaderChanges = {
  'content-encoding': null,
  'content-language': null,
  'content-location': null,
  'content-type': null,
  'content-length': null,
  'content-digest': null,
  'content-md5': null,
  'repr-digest': null,
  digest: null,
}

/** The method of the next hop, by the Fetch standard's "HTTP-redirect fetch". */
export function methodAfter(status: number, method: string): string {
  const upper = method.toUpperCase()
  const becomesGet = status === 303 ? upper !== 'HEAD' : (status === 301 || status === 302) && upper === 'POST'
  return becomesGet ? 'GET' : method
}

/** Why a call may not go from `url` to `location`, if it may not. */
export function refusalOf(url: string, location: URL, allowDowngrade: boolean): RedirectRefusal | undefined {
  if (location.protocol === 'https:') return undefined
  if (location.protocol !== 'http:') return 'scheme'
  return url.startsWith('https:') && !allowDowngrade ? 'downgrade' : undefined
}

/** The request that follows a redirect of `request`. A change of origin takes Host and the secret headers off it. */
export function nextHop(request: LayerRequest, status: number, url: URL, method: string): LayerRequest {
  const moved = request.with({ url, method })
  return losesBody(request, status, method) ? moved.with({ body: null, headers: NO_CONTENT_HEADERS }) : moved
}

function losesBody(request: LayerRequest, status: number, method: string): boolean {
  if (method !== 'GET' && method !== 'HEAD') return false
  // Unlike fetch, undici lets a GET have a body.
  return method !== request.method || (status === 303 && request.body !== null)
}
