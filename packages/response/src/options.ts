import { check, type Overrides, type Size } from '@undici-layers/core'
import type { Dispatcher } from 'undici'

/** The encoding that a body is read in, and why. */
export interface EncodingChoice {
  /** Its WHATWG name in lower case, such as `'utf-8'` or `'shift_jis'`. */
  readonly encoding: string
  /** `'markup'` is a meta element or an XML declaration. `'default'` is UTF-8 that nothing named. `'detected'` is a guess. */
  readonly source: 'option' | 'bom' | 'header' | 'markup' | 'default' | 'detected'
}

/** The options of `textOf()`. */
export interface TextOfOptions {
  /** The name of an encoding, such as `'gbk'` or `'cp936'`. It wins over whatever the response says. @default found from the response */
  encoding?: string | undefined
  /** The longest body to read, in bytes or as a string such as `'10mb'`. @default 67108864 (64 MiB) */
  maxBytes?: Size | undefined
  /**
   * Is called once with the encoding that was chosen and where it came from, before any text is given.
   *
   * If it throws, you get a process warning. `NODE_DEBUG=undici-layers` prints the same choice.
   * @default none
   */
  onEncoding?: ((choice: EncodingChoice) => unknown) | undefined
}

/** The options of `linesOf()`. */
export interface LinesOfOptions {
  /** The name of an encoding, such as `'gbk'` or `'cp936'`. It wins over whatever the response says. @default that of the BOM or the header, else UTF-8 */
  encoding?: string | undefined
  /** The greatest `length` of a line, as a number or a string such as `'1mb'`. @default 8388608 */
  maxLineLength?: Size | undefined
  /** The string that ends a line, such as `'\0'`. No other then does. @default LF, CRLF or CR */
  delimiter?: string | undefined
  /** Is called once with the encoding that was chosen and where it came from, before any text is given. @default none */
  onEncoding?: ((choice: EncodingChoice) => unknown) | undefined
}

/** The options of `linksOf()`. */
export interface LinksOfOptions {
  /** What relative links are resolved against. @default the final URL of the response */
  base?: string | URL | undefined
}

/** The options of `paginate()`. */
export interface PaginateOptions {
  /** The most pages to request. A link past the last of them is an error. @default 1000 */
  maxPages?: number | undefined
  /** Headers to keep from other origins, besides the usual credentials. @default [] */
  sensitiveHeaders?: readonly string[] | undefined
  /** Whether to follow a link from https to http. @default false */
  allowDowngrade?: boolean | undefined
  /** Sends every page's request. @default the global dispatcher */
  dispatcher?: Dispatcher | undefined
  /** Sent for every page. @default none */
  headers?: Dispatcher.RequestOptions['headers']
  /** Added to the first URL only: a link carries its own. @default none */
  query?: Dispatcher.RequestOptions['query']
  /** Aborts the page being requested or read. @default none */
  signal?: AbortSignal | undefined
  /** Skips layers, or changes their options, for every page. @default none */
  layers?: Overrides | undefined
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

export function isHttpUrl(value: unknown): boolean {
  if (typeof value !== 'string' && !(value instanceof URL)) return false
  return URL.canParse(String(value)) && /^https?:$/.test(new URL(value).protocol)
}

export const httpUrl = check.where<string | URL>('an absolute http or https URL', isHttpUrl).map((url) => new URL(url))

const onEncoding = check.callback<(choice: EncodingChoice) => unknown>().optional()

export const parseTextOf = check.options('textOf', {
  encoding: check.text.optional(),
  maxBytes: check.size.default(64 * 1024 ** 2),
  onEncoding,
})

export const parseLinesOf = check.options('linesOf', {
  encoding: check.text.optional(),
  maxLineLength: check.size.default(8 * 1024 ** 2),
  delimiter: check.text.optional(),
  onEncoding,
})

export type LinesOfSettings = ReturnType<typeof parseLinesOf>

export const parseLinksOf = check.options('linksOf', { base: httpUrl.optional() })

export const parsePaginate = check.options('paginate', {
  maxPages: check.integer(1).default(1000),
  sensitiveHeaders: check.list(check.headerName).default([]),
  allowDowngrade: check.boolean.default(false),
  dispatcher: check.where<Dispatcher>('a dispatcher', (value) => isObject(value) && 'compose' in value).optional(),
  headers: check.where<PaginateOptions['headers']>('headers, as request() takes them', isObject).optional().secret(),
  query: check.where<PaginateOptions['query']>('an object', isObject).optional().secret(),
  signal: check.where<AbortSignal>('an AbortSignal', (value) => value instanceof AbortSignal).optional(),
  layers: check.where<Overrides>('an object with a key for each layer', isObject).optional(),
})

export type PaginateSettings = ReturnType<typeof parsePaginate>
