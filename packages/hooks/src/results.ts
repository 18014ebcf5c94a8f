import { types } from 'node:util'
import {
  check,
  type HeaderChanges,
  type HeaderMap,
  isPlainObject,
  type LayerRequest,
  type MadeResponse,
  mergeHeaders,
  refuse,
  toHeaderMap,
  statusTextOf,
} from '@undici-layers/core'
import { type Draft, withBody } from './new-body.ts'

const RESULT = 'result'

const status = check.integer(200, 599)
const statusText = check.headerValue.optional()
const headers = check.where<HeaderChanges>('an object of headers', isPlainObject).secret().optional()
const line = check.either(check.headerValue, check.where('a number', Number.isFinite)).secret()
const body = check.where<MadeResponse['body']>(
  'text, bytes or a stream of bytes',
  (value) =>
    value == null || typeof value === 'string' || types.isUint8Array(value) || Symbol.asyncIterator in Object(value),
)

const madeResponse = check.object({ status, statusText, headers, body })
const { anything } = check
// `request` and `bodyTruncated` come along when a hook spreads the response that it was given.
const changes = check.object({
  status: anything,
  statusText: anything,
  headers,
  body,
  request: anything,
  bodyTruncated: anything,
})

/** What a request hook's result stands for: the request to go on with, or the response to answer with. */
export function afterRequestHook(result: unknown, request: LayerRequest): LayerRequest | MadeResponse {
  if (result == null) return request
  if (result instanceof request.constructor && (result as LayerRequest).call === request.call) {
    return result as LayerRequest
  }
  // Node's Response and undici's are different classes.
  if (Object.prototype.toString.call(result) === '[object Response]') return fromResponse(result as Response)
  if (!isPlainObject(result) || !('status' in result)) {
    refuse(RESULT, result, 'nothing, what request.with() gives, a Response, or { status, headers, body }')
  }
  const made = madeResponse.parse(result, RESULT)
  return { ...made, headers: changeHeaders({}, made.headers) }
}

/** The response that a response hook's result stands for. */
export function afterResponseHook(result: unknown, head: Draft, peekBytes: number): Draft {
  if (result == null || result === head) return head
  if (!isPlainObject(result)) refuse(RESULT, result, 'nothing, or { status, statusText, headers, body }')
  const given = changes.parse(result, RESULT)
  // Only what differs is checked: a hook is not to blame for what the server sent.
  const newStatus = given.status === head.status ? undefined : status.optional().parse(given.status, `${RESULT}.status`)
  const newText =
    given.statusText === head.statusText ? undefined : statusText.parse(given.statusText, `${RESULT}.statusText`)
  const draft = {
    ...head,
    status: newStatus ?? head.status,
    statusText: newText ?? (newStatus === undefined ? head.statusText : statusTextOf(newStatus)),
    headers: changeHeaders(head.headers, given.headers),
  }
  // The peeked text may be only the start, so getting it back must not replace the body.
  if (given.body === undefined || given.body === head.body) return draft
  return withBody(draft, given.body, head.headers, peekBytes)
}

function changeHeaders(current: HeaderMap, given: HeaderChanges | undefined): HeaderMap {
  if (given === undefined) return current
  for (const [name, value] of Object.entries(given)) {
    if (value == null || value === current[name]) continue
    check.headerName.parse(name, `a name in ${RESULT}.headers`)
    for (const one of [value].flat()) line.parse(one, `${RESULT}.headers.${name}`)
  }
  return mergeHeaders(current, given)
}

function fromResponse(response: Response): MadeResponse {
  if (response.bodyUsed) refuse(RESULT, response, 'a Response whose body has not been read')
  // fetch decodes a body, and leaves the headers that describe the encoded one.
  const decoded = response.type !== 'default' && response.headers.has('content-encoding')
  return {
    status: status.parse(response.status, `${RESULT}.status`),
    statusText: response.statusText || undefined,
    headers: mergeHeaders(
      toHeaderMap(response.headers),
      decoded ? { 'content-encoding': null, 'content-length': null } : {},
    ),
    body: response.body,
  }
}
