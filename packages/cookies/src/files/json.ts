import { check, FileFormatError, isPlainObject, OptionError } from '@undici-layers/core'
import { fromExported, isPartitioned, itemsOfStore } from './exported.ts'
import { faultOf, SAME_SITES, type SavedCookie } from './saved-cookie.ts'

const FORMAT = 'undici-layers/cookies'
/** Raise it for any change to the fields, and keep reading every earlier version. */
const VERSION = 1
const NOT_COOKIES = 'it is JSON, but not a jar or a list of cookies that each have a name, a value and a domain.'

const text = check.where<string>('a string', (value) => typeof value === 'string').secret()
const flag = check.boolean.secret()
const date = check
  .where<string>(
    "a time such as '2030-01-31T12:00:00Z'",
    (value) =>
      typeof value === 'string' &&
      /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/.test(value) &&
      !Number.isNaN(Date.parse(value)),
  )
  .map((value) => new Date(value))
  .optional()
  .secret()

const checkCookie = check
  .object({
    name: text,
    value: text,
    domain: text,
    hostOnly: flag,
    path: text,
    secure: flag,
    httpOnly: flag,
    sameSite: check
      .oneOf(...SAME_SITES)
      .optional()
      .secret(),
    expires: date,
    created: date,
  })
  .secret()

export function toJson(cookies: readonly SavedCookie[]): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, cookies }, undefined, 2)}\n`
}

export function parseJson(source: string, file: string): SavedCookie[] {
  if (errorIn(source) !== undefined) throw new FileFormatError(file, faultyLineOf(source), 'it is not valid JSON.')
  const saved: unknown = JSON.parse(source)
  const { format, version, cookies } = isPlainObject(saved) ? saved : ({} as Record<string, unknown>)
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    throw new FileFormatError(file, undefined, `it has version ${version}, and this release reads up to ${VERSION}.`)
  }
  const isOwn = format === FORMAT
  const list = Array.isArray(saved) ? saved : cookies
  const items = Array.isArray(list) ? list : isPlainObject(saved) && itemsOfStore(saved)
  if (!items || (isOwn && version !== VERSION)) throw new FileFormatError(file, undefined, NOT_COOKIES)
  const read = isOwn ? (item: unknown, at: string) => checkCookie.parse(item, at) : fromExported
  const all = items.map((item: unknown, index) => {
    const cookie = cookieOf(() => read(item, `cookies[${index}]`))
    if (typeof cookie !== 'string') return cookie
    throw new FileFormatError(file, items === list ? lineOfCookie(source, index) : undefined, cookie)
  })
  // A jar has no partitions. Of two cookies with one name the later stays, which should be the site's own.
  return [true, false].flatMap((wanted) => all.filter((_cookie, index) => isPartitioned(items[index]) === wanted))
}

/** The cookie, or what is wrong with it. */
function cookieOf(read: () => SavedCookie): SavedCookie | string {
  try {
    const cookie = read()
    return faultOf(cookie) ?? cookie
  } catch (error) {
    if (error instanceof OptionError) return error.message
    throw error
  }
}

/** V8's message quotes the text, so it is never shown. */
function errorIn(source: string): string | undefined {
  try {
    return void JSON.parse(source)
  } catch (error) {
    return (error as Error).message
  }
}

/** V8 gives no position for some faults, so this looks for the fewest lines that are wrong and not merely cut short. */
function faultyLineOf(source: string): number {
  const lines = source.trimEnd().split('\n')
  let [low, high] = [1, lines.length]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    const start = `${lines.slice(0, middle).join('\n')}\n`
    const error = errorIn(start)
    if (!error || error.startsWith('Unexpected end') || error.includes(`at position ${start.length}`)) low = middle + 1
    else high = middle
  }
  return low
}

/** Where an item of the list of cookies begins in valid JSON: after its bracket, or a comma directly in it. */
function lineOfCookie(source: string, wanted: number): number | undefined {
  let [depth, items] = [0, 0]
  const start = /^\s*\[/.test(source) ? 0 : Math.max(source.search(/"cookies"\s*:\s*\[/), 0)
  for (const { 0: token, index } of source.slice(start).matchAll(/"(?:[^"\\]|\\.)*"|[[\]{},]\s*/g)) {
    const mark = token.charAt(0)
    if (mark === '[' || mark === '{') depth++
    else if (mark === ']' || mark === '}') depth--
    if (depth === 1 && (mark === '[' || mark === ',') && items++ === wanted) {
      return source.slice(0, start + index + token.length).split('\n').length
    }
  }
  return undefined
}
