import type { ResponseHead } from '../call/protocol.ts'
import type { LayerRequest } from '../call/request.ts'
import { LayerError } from '../errors/errors.ts'
import { codingsFor, isBadPort, referrerFor, referrerPolicyIn } from '../http/fetch-rules.ts'
import { headerOf } from '../http/headers.ts'

/**
 * For a layer that follows redirects. When the caller is a kind of `fetch`, this decides again for `hop` what fetch
 * decides for each request: the Referer, the codings to accept, and whether its URL may be fetched. Throws if not.
 */
export function asFetchHop(hop: LayerRequest, redirect: ResponseHead): LayerRequest {
  const { call, headers, origin } = hop
  if (call.caller === 'dispatch') return hop
  // Plain fetch does not say how it came by a Referer, so the default policy is applied to any.
  const policy = (call.fetchPolicy ??= { referrerPolicy: '', isSameOriginOnly: false })
  const url = new URL(hop.url)
  const refusal = isBadPort(url) ? 'bad port' : policy.isSameOriginOnly && origin !== call.origin && 'another origin'
  if (refusal) {
    const problem = `fetch does not follow a redirect to this URL: ${refusal}`
    throw new LayerError(problem, { code: 'ERR_LAYER_REDIRECT_REFUSED', request: hop })
  }

  if (headers['accept-encoding'] === codingsFor(origin.startsWith('https:') ? 'http:' : 'https:')) {
    const changedScheme = !redirect.request.origin.startsWith(url.protocol)
    if (changedScheme) hop = hop.with({ headers: { 'accept-encoding': codingsFor(origin) } })
  }
  const referrer = headerOf(headers, 'referer')
  if (referrer === undefined || policy.referrerPolicy === undefined) return hop
  policy.referrerPolicy = referrerPolicyIn(headerOf(redirect.headers, 'referrer-policy')) ?? policy.referrerPolicy
  return hop.with({ headers: { referer: referrerFor(referrer, url, policy.referrerPolicy) } })
}
