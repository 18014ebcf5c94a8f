import { type HeaderMap, headerOf } from '@undici-layers/core'
import { membersOf, namesIn } from './list.ts'

/** A Cache-Control field (RFC 9111 §5.2, RFC 5861, RFC 8246). Durations are milliseconds. */
export interface Directives {
  readonly maxAge: number | undefined
  readonly sMaxAge: number | undefined
  readonly maxStale: number | undefined
  readonly minFresh: number | undefined
  readonly staleWhileRevalidate: number | undefined
  readonly staleIfError: number | undefined
  readonly noStore: boolean
  readonly noCache: boolean
  /** The headers that a qualified `no-cache` names. */
  readonly noCacheFields: readonly string[]
  readonly private: boolean
  readonly privateFields: readonly string[]
  readonly public: boolean
  readonly mustRevalidate: boolean
  readonly proxyRevalidate: boolean
  readonly mustUnderstand: boolean
  readonly immutable: boolean
  readonly onlyIfCached: boolean
}

/** RFC 9111 §1.2.2. */
const MAX_SECONDS = 2 ** 31
const MAX_REMEMBERED = 256
const MAX_REMEMBERED_LENGTH = 256

export const NO_DIRECTIVES: Directives = parseDirectives('')
const NO_CACHE = parseDirectives('no-cache')
/** A program meets few distinct values, and meets them on every response. */
const remembered = new Map<string, Directives>()

export function directivesOf(headers: HeaderMap): Directives {
  const field = headerOf(headers, 'cache-control')
  if (field === undefined) return NO_DIRECTIVES
  let directives = remembered.get(field)
  if (directives === undefined) {
    directives = parseDirectives(field)
    if (remembered.size === MAX_REMEMBERED) remembered.clear()
    if (field.length <= MAX_REMEMBERED_LENGTH) remembered.set(field, directives)
  }
  return directives
}

/** Pragma counts only in a request that has no Cache-Control (RFC 7234 §5.4). */
export function requestDirectivesOf(headers: HeaderMap): Directives {
  if (headers['cache-control'] !== undefined) return directivesOf(headers)
  if (headers.pragma === undefined) return NO_DIRECTIVES
  return namesIn(headerOf(headers, 'pragma')).includes('no-cache') ? NO_CACHE : NO_DIRECTIVES
}

/** Reads delta-seconds as milliseconds. */
export function parseSeconds(text: string | undefined): number | undefined {
  return text !== undefined && /^\d+$/.test(text) ? Math.min(Number(text), MAX_SECONDS) * 1000 : undefined
}

export function parseDirectives(field: string): Directives {
  const found = new Map<string, string[]>()
  for (const member of membersOf(field.toLowerCase())) {
    const equals = member.indexOf('=')
    const name = equals === -1 ? member : member.slice(0, equals).trimEnd()
    const values = found.get(name) ?? []
    values.push(equals === -1 ? '' : unquote(member.slice(equals + 1)))
    found.set(name, values)
  }
  // RFC 9111 §4.2.1: the first of several counts, and a malformed one means stale.
  const duration = (name: string): number | undefined =>
    found.has(name) ? (parseSeconds(found.get(name)?.[0]) ?? 0) : undefined
  const unqualified = (name: string): boolean => found.get(name)?.includes('') === true
  const fields = (name: string): string[] => namesIn(found.get(name)?.join(','))
  return {
    maxAge: duration('max-age'),
    sMaxAge: duration('s-maxage'),
    maxStale: unqualified('max-stale') ? Infinity : duration('max-stale'),
    minFresh: duration('min-fresh'),
    staleWhileRevalidate: duration('stale-while-revalidate'),
    staleIfError: duration('stale-if-error'),
    noStore: found.has('no-store'),
    noCache: unqualified('no-cache'),
    noCacheFields: fields('no-cache'),
    private: unqualified('private'),
    privateFields: fields('private'),
    public: found.has('public'),
    mustRevalidate: found.has('must-revalidate'),
    proxyRevalidate: found.has('proxy-revalidate'),
    mustUnderstand: found.has('must-understand'),
    immutable: found.has('immutable'),
    onlyIfCached: found.has('only-if-cached'),
  }
}

function unquote(value: string): string {
  return value.length > 1 && value.startsWith('"') && value.endsWith('"') ? value.slice(1, -1) : value
}
