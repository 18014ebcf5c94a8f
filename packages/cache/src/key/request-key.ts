import { type HeaderMap, headerOf } from '@undici-layers/core'
import { digestBody } from './body.ts'
import { digest } from './digest.ts'
import { normaliseUrl } from './url.ts'

/** A request, as a `key` or `partition` function sees it. A HEAD shows as the GET whose response can answer it. */
export interface CacheKeyRequest {
  readonly method: string
  /** Absolute, and as it is sent, secrets included. */
  readonly url: string
  /** By lower-case name. */
  readonly headers?: HeaderMap | undefined
  readonly body?: Buffer | undefined
  /** The option of that name. */
  readonly ignoredParameters?: readonly string[] | undefined
  /** The option of that name. */
  readonly matchHeaders?: readonly string[] | boolean | undefined
}

/** These change what a request means, whatever `matchHeaders` says. */
const ALWAYS_MATCHED = ['host', 'x-http-method-override']
/** What `matchHeaders: true` leaves out: headers that steer the cache, that the body's digest covers, or that trace. */
const NEVER_IMPLIED = new Set([
  'cache-control',
  'pragma',
  'if-none-match',
  'if-modified-since',
  'if-range',
  'range',
  'content-length',
  'content-type',
  'x-request-id',
  'x-correlation-id',
  'traceparent',
  'tracestate',
])
const NONE: readonly string[] = []
const NO_HEADERS: HeaderMap = {}

/**
 * The key that the cache makes unless it is given a `key` function: the method, the normalised URL, and digests of the
 * matched headers and of the normalised body. It holds no secret.
 *
 * In the URL, percent-escapes are normalised and parameters are sorted by name. The values of a repeated parameter keep
 * their order. JSON, forms and multipart forms are normalised without rounding any number.
 *
 * @example
 * cache({ key: (request) => defaultCacheKey({ ...request, url: request.url.replace('//eu.', '//us.') }) })
 */
export function defaultCacheKey(request: CacheKeyRequest): string {
  return keyAt(normaliseUrl(request.url, request.ignoredParameters ?? NONE), request)
}

/** The default key, for a URL that is already normalised. `keyOfGet` is that of a bare GET of it, if that is at hand. */
export function keyAt(url: string, request: CacheKeyRequest, keyOfGet?: string): string {
  const { method, headers = NO_HEADERS, body, ignoredParameters = NONE, matchHeaders = false } = request
  // No URL that is sent has a space, so nothing in one can pose as a later part of the key.
  let key = (method === 'GET' && keyOfGet) || `${method} ${url.includes(' ') ? url.replaceAll(' ', '\t') : url}`
  if (matchHeaders !== false || headers.host !== undefined || headers['x-http-method-override'] !== undefined) {
    const matched = matchedHeaders(headers, matchHeaders, ignoredParameters)
    if (matched.length > 0) key += ` headers=${digest(JSON.stringify(matched))}`
  }
  if (body !== undefined && body.length > 0) {
    key += ` body=${digestBody(body, headerOf(headers, 'content-type') ?? '', ignoredParameters)}`
  }
  return key
}

function matchedHeaders(headers: HeaderMap, match: readonly string[] | boolean, ignored: readonly string[]): unknown[] {
  const listed = [...ALWAYS_MATCHED, ...(typeof match === 'boolean' ? NONE : match)].map((name) => name.toLowerCase())
  return Object.keys(headers)
    .filter((name) => (match === true ? !NEVER_IMPLIED.has(name) : listed.includes(name)))
    .filter((name) => !ignored.some((other) => other.toLowerCase() === name))
    .toSorted()
    .map((name) => [name, headerOf(headers, name)])
}
