import { type HeaderMap, headerOf } from '@undici-layers/core'
import type { CacheEntry } from '../entry/entry.ts'

const SINGLE_RANGE = /^bytes=(\d*)-(\d*)$/i
const CONTENT_RANGE = /^bytes (\d{1,15})-(\d{1,15})\/(\d{1,15})$/i

/** Positions in a representation of `total` bytes: from `start` up to but not including `end`. */
export interface ByteRange {
  readonly start: number
  readonly end: number
  readonly total: number
}

/**
 * The bytes that a Range asks for (RFC 9110 §14.1.2). Undefined for a field that is malformed or asks for several
 * ranges, which §14.2 lets a server ignore.
 */
export function rangeOf(field: string, total: number): ByteRange | 'unsatisfiable' | undefined {
  const [, first = '', last = ''] = SINGLE_RANGE.exec(field.trim()) ?? []
  if (total === 0 || (first === '' && last === '')) return undefined
  if (first === '')
    return Number(last) === 0 ? 'unsatisfiable' : { start: Math.max(0, total - Number(last)), end: total, total }
  const start = Number(first)
  if (last !== '' && Number(last) < start) return undefined
  return start >= total
    ? 'unsatisfiable'
    : { start, end: last === '' ? total : Math.min(total, Number(last) + 1), total }
}

/** Whether a request asks for a range in a unit other than bytes, as APIs do that page by `items=0-9`. */
export function hasForeignRange(request: HeaderMap): boolean {
  return request.range !== undefined && !/^\s*bytes=/i.test(headerOf(request, 'range') ?? '')
}

/** The range that a request asks for and its bytes, if a stored 206 holds them all (RFC 9111 §3.3). */
export function sliceOfPart(request: HeaderMap, part: CacheEntry): { range: ByteRange; body: Uint8Array } | undefined {
  const held = part.status === 206 ? CONTENT_RANGE.exec(headerOf(part.headers, 'content-range') ?? '') : null
  if (held === null) return undefined
  const offset = Number(held[1])
  const end = Math.min(Number(held[2]) + 1, offset + part.body.length)
  const range = rangeOf(headerOf(request, 'range') ?? '', Number(held[3]))
  if (typeof range !== 'object' || range.start < offset || range.end > end) return undefined
  return { range, body: part.body.subarray(range.start - offset, range.end - offset) }
}
