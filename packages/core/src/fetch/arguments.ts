import { isAnyArrayBuffer } from 'node:util/types'
import { encodeForm, isFormData } from '../message/multipart.ts'

export type WholeBody = string | Buffer | Blob

interface NativeArguments {
  input: string | URL | Request
  init: RequestInit
  /** The body, if it is all there. fetch would hand it over as a one-shot stream, which can be resent only when short. */
  wholeBody: WholeBody | undefined
}

/** Arguments that Node's fetch understands, from ones that may be undici's classes. */
export function toNativeArguments(input: string | URL | Request, given: RequestInit): NativeArguments {
  const init = isFormData(given.body) ? { ...given, body: encodeForm(given.body) } : given
  return { input: isForeignRequest(input) ? adopt(input) : input, init, wholeBody: wholeBodyOf(init.body) }
}

function isForeignRequest(input: unknown): input is Request {
  return !(input instanceof Request) && Object.prototype.toString.call(input) === '[object Request]'
}

function adopt({ url, method, headers, body, signal, redirect, integrity, cache }: Request): Request {
  const init = { method, headers: [...headers], body, signal, redirect, integrity, cache, duplex: 'half' }
  return new Request(url, init as RequestInit)
}

function wholeBodyOf(body: unknown): WholeBody | undefined {
  if (typeof body === 'string' || body instanceof Blob) return body
  if (body instanceof URLSearchParams) return body.toString()
  // Bytes are copied: fetch promises that changing them afterwards changes nothing.
  if (ArrayBuffer.isView(body)) return Buffer.from(new Uint8Array(body.buffer, body.byteOffset, body.byteLength))
  return isAnyArrayBuffer(body) ? Buffer.from(new Uint8Array(body)) : undefined
}
