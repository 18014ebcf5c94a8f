import { type HeaderChanges, type HeaderMap, headerOf, parseHttpDate } from '@undici-layers/core'
import type { CacheEntry } from '../entry/entry.ts'
import { hasValidator } from './freshness.ts'

/** RFC 9110 §8.8.3. A backslash escapes nothing here, and some servers leave out the quotes. */
const ENTITY_TAGS = /(?:W\/)?"[^"]*"|[^\s,]+/g
/** RFC 9110 §8.8.2.2: a Last-Modified is strong if it lies at least this far before the Date. */
const STRONG_DATE_MS = 1000

/** Whether the caller is validating a copy of its own. */
export function isConditional(headers: HeaderMap): boolean {
  return headers['if-none-match'] !== undefined || headers['if-modified-since'] !== undefined
}

/** Whether a request has a precondition that only the origin can evaluate (RFC 9111 §4.3.2). */
export function hasOriginPrecondition(headers: HeaderMap): boolean {
  return headers['if-match'] !== undefined || headers['if-unmodified-since'] !== undefined
}

/** The headers that ask whether a stored response is still good (RFC 9111 §4.3.1). */
export function conditionsFor({ headers }: CacheEntry): HeaderChanges {
  return { 'if-none-match': headerOf(headers, 'etag'), 'if-modified-since': headerOf(headers, 'last-modified') }
}

/** Whether the caller's own copy is the stored response, so that a 304 answers it (RFC 9111 §4.3.2). */
export function isNotModified(request: HeaderMap, entry: CacheEntry): boolean {
  if (entry.status < 200 || entry.status > 299) return false
  const tags = headerOf(request, 'if-none-match')
  if (tags !== undefined) {
    const etag = headerOf(entry.headers, 'etag')
    return tags.match(ENTITY_TAGS)?.some((tag) => tag === '*' || weaklyEqual(tag, etag)) === true
  }
  const since = timeIn(request, 'if-modified-since')
  const modified = timeIn(entry.headers, 'last-modified') ?? timeIn(entry.headers, 'date') ?? entry.createdAt
  return since !== undefined && modified <= since
}

/** Whether a 304 speaks of the stored response (RFC 9111 §4.3.4). `sent` are the headers of the request it answers. */
export function confirms(answer: HeaderMap, { headers }: CacheEntry, sent: HeaderMap): boolean {
  const etag = headerOf(headers, 'etag')
  if (answer.etag !== undefined && etag !== undefined) return weaklyEqual(etag, headerOf(answer, 'etag'))
  // Many servers repeat no validator. Then the question tells what the answer is about.
  if (sent['if-none-match'] !== undefined) return weaklyEqual(headerOf(sent, 'if-none-match'), etag)
  // As text first, because not every server's date can be read.
  if ('last-modified' in headers && sent['if-modified-since'] === headers['last-modified']) return true
  const modified = timeIn(headers, 'last-modified')
  return (
    modified !== undefined && [timeIn(answer, 'last-modified'), timeIn(sent, 'if-modified-since')].includes(modified)
  )
}

/** Whether the 200 that answers a HEAD describes the stored response to a GET (RFC 9111 §4.3.5). */
export function describes(answer: HeaderMap, entry: CacheEntry): boolean {
  const agrees = (name: string): boolean =>
    !(name in answer) || headerOf(answer, name) === headerOf(entry.headers, name)
  const length = headerOf(answer, 'content-length')
  const sameLength = length === undefined || Number(length) === entry.body.length
  // A server whose headers the program overrules gives no other sign that the body is the same.
  if (entry.expiresBy === 'program' && !hasValidator(answer)) return false
  return entry.status === 200 && sameLength && agrees('etag') && agrees('last-modified')
}

/** Whether the Range of a request applies to the stored response (RFC 9110 §13.1.5). */
export function meetsIfRange(request: HeaderMap, { headers }: CacheEntry): boolean {
  const condition = headerOf(request, 'if-range')
  if (condition === undefined) return true
  if (condition.startsWith('"')) return condition === headers.etag
  const modified = timeIn(headers, 'last-modified')
  if (modified === undefined || modified !== parseHttpDate(condition)) return false
  return (timeIn(headers, 'date') ?? modified) - modified >= STRONG_DATE_MS
}

function weaklyEqual(one: string | undefined, other: string | undefined): boolean {
  return one !== undefined && one.replace(/^W\//, '') === other?.replace(/^W\//, '')
}

function timeIn(headers: HeaderMap, name: string): number | undefined {
  return parseHttpDate(headerOf(headers, name))
}
