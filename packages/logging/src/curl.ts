import { isUint8Array } from 'node:util/types'
import {
  BodyPreview,
  check,
  headerLinesOf,
  type HeaderMap,
  headerOf,
  isSecretHeader,
  type LayerRequest,
  mergeHeaders,
  redactHeaders,
  redactUrl,
  refuse,
  toHeaderMap,
} from '@undici-layers/core'
import { secretNames } from './secret-names.ts'
import { shellWord } from './shell.ts'

/** A request written by hand, or a Request of fetch. */
export interface CurlRequest {
  /** @default 'GET' */
  method?: string | undefined
  /** An absolute http or https URL. Required. */
  url: string | URL
  /** In any shape that undici takes. @default none */
  headers?: object | null | undefined
  /** Text, bytes and URLSearchParams are shown. Any other body is named as a file. @default none */
  body?: unknown
}

/** The options of `toCurl()`. */
export interface CurlOptions {
  /** More headers, query parameters and body fields to mask. @default [] */
  redact?: readonly string[] | undefined
}

/** Linux allows one argument 128 KiB. */
const MAX_BODY_BYTES = 64 * 1024
/** curl works these out itself, and masking changes the length of a body. */
const FRAMING = { 'content-length': null, 'transfer-encoding': null }

const parse = check.options('toCurl', { redact: check.list(check.text).default([]).map(secretNames) })

/**
 * A curl command for a POSIX shell that sends the same request, with its secrets masked. A body that cannot be written
 * out (binary, streamed, multipart or over 64 KiB) is given as `--data-binary @request-body`.
 *
 * @example
 * hooks({ request: (request) => console.log(toCurl(request)) })
 */
export function toCurl(request: LayerRequest | CurlRequest, options?: CurlOptions): string {
  const { redact } = parse(options)
  const url = urlOf(request)
  const { call } = request as Partial<LayerRequest>
  const method = check.method.default('GET').parse(request.method, 'toCurl.method')
  const given = toHeaderMap(request.headers)
  const isForm = request.body instanceof URLSearchParams && given['content-type'] === undefined
  const all = isForm ? { ...given, 'content-type': 'application/x-www-form-urlencoded' } : given
  const text = textOf(
    call ? (request as LayerRequest).body?.bytes : request.body,
    { url, headers: all, call },
    redact.isAdded,
  )

  const words = ['curl']
  if (method === 'HEAD') words.push('--head')
  else if (method !== 'GET' || request.body != null) words.push('-X', shellWord(method))
  words.push(shellWord(redactUrl(url, redact.isParameter)))
  if (/[[\]{}]/.test(url)) words.push('--globoff')
  if (/\/\.\.?(?:[/?]|$)/.test(url)) words.push('--path-as-is')
  if (all['accept-encoding']) words.push('--compressed')

  const isSecret = (name: string): boolean =>
    (call?.isSecretHeader(name) ?? isSecretHeader(name)) || redact.isAdded(name)
  // The text of a body is shown decoded.
  const sent = mergeHeaders(all, { ...FRAMING, 'content-encoding': text === undefined ? undefined : null })
  words.push(...headerWords(redactHeaders(sent, isSecret, redact.isParameter)))
  if (request.body == null || method === 'HEAD') return words.join(' ')

  // Left to itself, curl would call the body a form.
  if (all['content-type'] === undefined) words.push('-H', 'content-type:')
  words.push(text === undefined ? '--data-binary @request-body' : `--data-raw ${shellWord(text)}`)
  return words.join(' ')
}

function urlOf(request: LayerRequest | CurlRequest): string {
  const given: unknown = request?.url
  const url = URL.canParse(String(given)) ? new URL(String(given)) : undefined
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:')
    refuse('toCurl.url', given, 'an absolute http or https URL')
  // A layer's path is sent exactly as it is written, which parsing would undo.
  return 'call' in request ? request.url : url.href
}

function headerWords(headers: HeaderMap): string[] {
  return Object.keys(headers).flatMap((name) =>
    headerLinesOf(headers, name).flatMap((line) => {
      check.headerName.parse(name, 'a name in toCurl.headers')
      check.headerValue.secret().parse(line, `toCurl.headers.${name}`)
      // To curl, `name:` with no value removes a header and `name;` sends it empty.
      return ['-H', shellWord(/^[\t ]*$/.test(line) ? `${name};` : `${name}: ${line}`, 'latin1')]
    }),
  )
}

function textOf(
  body: unknown,
  request: Parameters<BodyPreview['read']>[0],
  isAlsoSecret: (name: string) => boolean,
): string | undefined {
  const bytes = typeof body === 'string' || body instanceof URLSearchParams ? Buffer.from(String(body)) : body
  // A preview leaves the files out of a form, and reads other character sets into UTF-8.
  const isAltered = /^multipart\/|charset=(?!"?utf-?8)/i.test(headerOf(request.headers, 'content-type') ?? '')
  if (!isUint8Array(bytes) || isAltered) return undefined
  const preview = new BodyPreview(request.headers, MAX_BODY_BYTES, bytes.length)
  preview.add(bytes)
  const { text, whole } = preview.read(request, isAlsoSecret)
  if (!whole || text === undefined) return undefined
  return hasByteOrderMark(bytes, request) ? `\ufeff${text}` : text
}

/** A preview drops the mark from UTF-8, but shows its three bytes when it is told that they are Latin-1. */
function hasByteOrderMark(bytes: Uint8Array, request: Parameters<BodyPreview['read']>[0]): boolean {
  const start = new BodyPreview({ ...request.headers, 'content-type': 'text/plain; charset=latin1' }, 3, bytes.length)
  start.add(bytes)
  return start.read(request).text === '\xef\xbb\xbf'
}
