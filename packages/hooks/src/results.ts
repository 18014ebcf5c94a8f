import {
  check,
  type HeaderChanges,
  type HeaderMap,
  isPlainObject,
  type LayerRequest,
  type MadeResponse,
  mergeHeaders,
  refuse,
  type ResponseHead,
  toHeaderMap,
  statusTextOf,
} from '@undici-layers/core'

const RESULT = 'result'

const status = check.integer(200, 599)
const statusText = check.headerValue.optional()
const headers = check.where<HeaderChanges>('an object of headers', isPlainObject).secret().optional()
const line = check.either(check.headerValue, check.where('a number', Number.isFinite)).secret()
const body = check.where<MadeResponse['body']>(
  'text, bytes or a stream of bytes',
  (value) =>
    value == null || typeof value === 'string' || value instanceof Uint8Array || Symbol.asyncIterator in Object(value),
)

const madeResponse = check.object({ status, statusText, headers, body })
// `request` comes along when a hook spreads the head that it was given.
const changes = check.object({ status: check.anything, statusText: check.anything, headers, request: check.anything })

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

/** The head that a response hook's result stands for. */
export function afterResponseHook(result: unknown, head: ResponseHead): ResponseHead {
  if (result == null || result === head) return head
  if (!isPlainObject(result)) refuse(RESULT, result, 'nothing, or { status, statusText, headers }')
  const given = changes.parse(result, RESULT)
  // Only what differs is checked: a hook is not to blame for what the server sent.
  const newStatus = given.status === head.status ? undefined : status.optional().parse(given.status, `${RESULT}.status`)
  const newText =
    given.statusText === head.statusText ? undefined : statusText.parse(given.statusText, `${RESULT}.statusText`)
  return {
    status: newStatus ?? head.status,
    statusText: newText ?? (newStatus === undefined ? head.statusText : statusTextOf(newStatus)),
    headers: changeHeaders(head.headers, given.headers),
    request: head.request,
  }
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
