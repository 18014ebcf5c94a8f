import { invalidArgument } from './transport-errors.ts'

/** Headers by lower-case name. A repeated header is an array. Never changed in place. */
export type HeaderMap = Readonly<Record<string, string | string[] | undefined>>

/** Headers to set, in any letter case. `null` removes one, and `undefined` leaves it as it is. */
export type HeaderChanges = Readonly<Record<string, string | number | readonly string[] | null | undefined>>

/** Header names as they were written, by their lower-case form. */
interface SpellingNotes {
  spellings: Map<string, string> | undefined
}

type Draft = Record<string, string | string[] | undefined>

/** The value of a header, with repeated lines joined. Safe for names that a server chose, such as `constructor`. */
export function headerOf(headers: HeaderMap, name: string): string | undefined {
  const value = headers[name]
  if (typeof value === 'string') return value
  return Array.isArray(value) ? value.join(name === 'cookie' ? '; ' : ', ') : undefined
}

/** Each line of a header. */
export function headerLinesOf(headers: HeaderMap, name: string): readonly string[] {
  const value = headers[name]
  if (typeof value === 'string') return [value]
  return Array.isArray(value) ? value : []
}

/** A copy of `headers` with `changes` applied. */
export function mergeHeaders(headers: HeaderMap, given: HeaderChanges): HeaderMap {
  return changeHeaders(headers, given, undefined)
}

/** `mergeHeaders`, which also notes in `notes` how each name that it sets was written. */
export function changeHeaders(headers: HeaderMap, given: HeaderChanges, notes: SpellingNotes | undefined): HeaderMap {
  // A Headers or a Map has no keys of its own, and would pass for no change.
  const changes = isIterable(given) ? toHeaderMap(given, (name, as) => noteSpelling(notes, name, as)) : given
  const merged: Draft = { ...headers }
  for (const spelling of Object.keys(changes)) {
    const value = changes[spelling]
    if (value === undefined) continue
    const name = spelling.toLowerCase()
    if (value === null) {
      delete merged[name]
    } else {
      set(merged, name, valueOf(spelling, value))
      if (name !== spelling) noteSpelling(notes, name, spelling)
    }
  }
  return merged
}

/** The first spelling of a name stands, so a layer does not respell a header of the caller's. */
export function noteSpelling(notes: SpellingNotes | undefined, name: string, spelling: string): void {
  if (notes && !notes.spellings?.has(name)) (notes.spellings ??= new Map()).set(name, spelling)
}

/**
 * Reads headers in every shape that undici takes: an object, a flat array, or an iterable of pairs.
 * `onSpelling` is called with each name that was not written in lower case.
 */
export function toHeaderMap(source: unknown, onSpelling?: (name: string, spelling: string) => void): HeaderMap {
  const headers: Draft = {}
  if (source == null) return headers
  if (typeof source !== 'object') throw invalidArgument('headers must be an object or an array')

  if (Array.isArray(source) && !Array.isArray(source[0])) {
    if (source.length % 2 !== 0) throw invalidArgument('headers array must be even')
    for (let at = 0; at < source.length; at += 2) append(headers, String(source[at]), source[at + 1], onSpelling)
  } else if (isIterable(source)) {
    for (const pair of source) {
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw invalidArgument('headers must be in key-value pair format')
      }
      append(headers, String(pair[0]), pair[1], onSpelling)
    }
  } else {
    for (const name of Object.keys(source)) append(headers, name, (source as Draft)[name], onSpelling)
  }
  return headers
}

/** A copy of `headers` under the names as the caller spelled them: some HTTP/1.1 servers care. */
export function respell(headers: HeaderMap, spellings: ReadonlyMap<string, string> | undefined): Draft {
  if (spellings === undefined) return { ...headers }
  const spelled: Draft = {}
  for (const name of Object.keys(headers)) set(spelled, spellings.get(name) ?? name, headers[name])
  return spelled
}

/** The flat list of names and values that undici's parser makes, with repeated lines apart. */
export function toRawHeaders(headers: HeaderMap): Buffer[] {
  const raw: Buffer[] = []
  for (const name of Object.keys(headers)) {
    for (const line of headerLinesOf(headers, name)) raw.push(Buffer.from(name, 'latin1'), Buffer.from(line, 'latin1'))
  }
  return raw
}

/** A plain object is read by its keys, even where a program has given Object.prototype an iterator. */
function isIterable(value: object): value is Iterable<unknown> {
  if ((value as Partial<Iterable<unknown>>)[Symbol.iterator] === undefined) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return Object.hasOwn(value, Symbol.iterator) || (prototype !== null && Object.getPrototypeOf(prototype) !== null)
}

function append(headers: Draft, spelling: string, given: unknown, onSpelling?: (name: string, as: string) => void) {
  if (given === undefined) return
  const name = spelling.toLowerCase()
  if (name !== spelling) onSpelling?.(name, spelling)
  const value = valueOf(spelling, given)
  set(headers, name, Object.hasOwn(headers, name) ? headerLinesOf(headers, name).concat(value) : value)
}

function set(headers: Draft, name: string, value: Draft[string]): void {
  if (name !== '__proto__') headers[name] = value
  else Object.defineProperty(headers, name, { value, enumerable: true, writable: true, configurable: true })
}

function valueOf(name: string, value: unknown): string | string[] {
  return Array.isArray(value) ? value.map((line) => lineOf(name, line)) : lineOf(name, value)
}

function lineOf(name: string, value: unknown): string {
  if (typeof value === 'string') return value
  if (value === null) return ''
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') return String(value)
  if (typeof value === 'function') return value.toString()
  throw invalidArgument(`invalid ${name} header`)
}
