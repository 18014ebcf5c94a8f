import { subscribe } from 'node:diagnostics_channel'
import { Upload } from '../call/upload.ts'

let subscribed = false

/**
 * undici sends a stream that has already ended with a Content-Length, and finds that out by calling `read(0)` on the
 * body just before it writes. An upload is no stream, so it answers that call by setting the length on the request.
 */
export function measureUploads(): void {
  if (!subscribed) subscribe('undici:request:create', onRequestCreated)
  subscribed = true
}

function onRequestCreated(message: unknown): void {
  const { request } = message as { request: { body: unknown; contentLength: number | null } }
  const upload = request.body
  if (!(upload instanceof Upload) || request.contentLength !== null) return
  // Not a length of 0, with which undici 7 never ends an HTTP/2 request.
  Object.assign(upload, { read: () => void (request.contentLength = upload.measure() || null) })
}
