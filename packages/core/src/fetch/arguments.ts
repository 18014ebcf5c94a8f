import { isAnyArrayBuffer } from 'node:util/types'
import { encodeForm, isFormData } from '../http/multipart.ts'
import type { Overrides } from '../options/layer-options.ts'

export type WholeBody = string | Buffer | Blob

interface NativeArguments {
  input: string | URL | Request
  init: RequestInit & { layers?: Overrides | undefined }
  /** The body, if it is all there. fetch would hand it over as a one-shot stream, which can be resent only when short. */
  wholeBody: WholeBody | undefined
}

const INIT_MEMBERS = [
  'body',
  'cache',
  'credentials',
  'duplex',
  'headers',
  'integrity',
  'keepalive',
  'layers',
  'method',
  'mode',
  'priority',
  'redirect',
  'referrer',
  'referrerPolicy',
  'signal',
  'window',
]

/** Arguments that Node's fetch understands, from ones that may be undici's classes. */
export function toNativeArguments(input: string | URL | Request, given: unknown): NativeArguments {
  const init = copyOfInit(given ?? {})
  if (isFormData(init.body)) init.body = encodeForm(init.body) as Blob
  const wholeBody = wholeBodyOf(init.body)
  // Any member of init resets the referrer of a Request, and the dispatcher that is added will count as one.
  if (isRequest(input) && INIT_MEMBERS.every((name) => name === 'layers' || Reflect.get(init, name) === undefined)) {
    Object.assign(init, { referrer: input.referrer, referrerPolicy: input.referrerPolicy })
  }
  if (!isForeignRequest(input)) return { input, init, wholeBody }
  // A Request passes an abort on only while something holds it, and nothing holds the adopted one.
  if (init.signal === undefined) init.signal = input.signal
  return { input: adopt(input), init, wholeBody }
}

/** fetch reads each member once and by name, so one may be inherited or a getter, as those of a Request are. */
function copyOfInit(given: unknown): NativeArguments['init'] {
  if (typeof given !== 'object' && typeof given !== 'function') {
    throw new TypeError(`The second argument of fetch takes an object, but got a ${typeof given}.`)
  }
  const members = given as Record<string, unknown>
  const init = { ...members }
  for (const name of INIT_MEMBERS) if (name in members && !(name in init)) init[name] = members[name]
  return init
}

function isForeignRequest(input: unknown): input is Request {
  return !(input instanceof Request) && isRequest(input)
}

function isRequest(input: unknown): input is Request {
  return Object.prototype.toString.call(input) === '[object Request]'
}

function adopt({ url, method, headers, body, redirect, integrity, cache }: Request): Request {
  const init = { method, headers: [...headers], body, redirect, integrity, cache, duplex: 'half' }
  return new Request(url, init as RequestInit)
}

function wholeBodyOf(body: unknown): WholeBody | undefined {
  if (typeof body === 'string' || body instanceof Blob) return body
  if (body instanceof URLSearchParams) return body.toString()
  // Bytes are copied: fetch promises that changing them afterwards changes nothing.
  if (ArrayBuffer.isView(body)) return Buffer.from(new Uint8Array(body.buffer, body.byteOffset, body.byteLength))
  return isAnyArrayBuffer(body) ? Buffer.from(new Uint8Array(body)) : undefined
}
