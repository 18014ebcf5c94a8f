import { isUtf8 } from 'node:buffer'
import { headerLinesOf, headerOf, isRedirectStatus, type LayerRequest, type ResponseHead } from '@undici-layers/core'
import { RedirectRefusedError } from './errors.ts'

/** Whether a response asks to be followed. An empty Location counts as none. */
export function isRedirect({ status, headers }: ResponseHead): boolean {
  if (!isRedirectStatus(status)) return false
  return headerLinesOf(headers, 'location').some((line) => line.trim() !== '')
}

/** The URL that answered `request`, which an inner layer may have sent elsewhere. */
export function answeringUrl(request: LayerRequest, { request: sent }: ResponseHead): string {
  if (sent.origin === request.origin) return sent.url
  // A DNS interceptor swaps the host for an address, and the server still answers as the Host (RFC 9110 §7.1).
  const isAlias = headerOf(sent.headers, 'host') === new URL(request.origin).host
  return isAlias ? request.origin + sent.path : sent.url
}

/** Where the redirect that `url` answered with leads. Throws if it leads nowhere. */
export function locationOf(head: ResponseHead, url: string): URL {
  const [first = '', ...others] = headerLinesOf(head.headers, 'location')
  const isAmbiguous = others.some((other) => other !== first)
  const location = isAmbiguous ? undefined : resolve(escapeBytes(encodedOnce(first)), url)
  if (location) return location
  throw new RedirectRefusedError(head.request, isAmbiguous ? 'ambiguous' : 'malformed', head.status, first)
}

/** A reference as an absolute URL, without the userinfo that must not turn into credentials (RFC 9110 §4.2.4). */
export function resolve(reference: string, base: string): URL | undefined {
  const url = URL.parse(reference, base)
  if (url === null) return undefined
  url.username = url.password = ''
  return url
}

/** undici reads header bytes as Latin-1. Escaped one by one they go back as they came, whether or not they are UTF-8. */
function escapeBytes(location: string): string {
  return location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)
}

/** Over HTTP/2, undici 7 encodes the bytes of a header as UTF-8 a second time. */
function encodedOnce(location: string): string {
  const decoded = Buffer.from(location, 'latin1').toString()
  const isBytes = !/[^\0-\xff]/.test(location + decoded)
  return isBytes && isUtf8(Buffer.from(decoded, 'latin1')) ? decoded : location
}
