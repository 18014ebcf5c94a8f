import type { Dispatcher } from 'undici'
import type { LayerRequest } from '../call/request.ts'
import { Upload } from '../call/upload.ts'
import { respell } from '../http/headers.ts'
import { measureUploads } from './upload-length.ts'

export type SentOptions = Record<string | symbol, unknown> & Dispatcher.DispatchOptions

/** The options of one attempt. `isBeneath` is false for a dispatcher that a layer chose, which resolves names itself. */
export function optionsOf(request: LayerRequest, isBeneath: boolean): SentOptions {
  const { options, origin, path, method, headers, body, state } = request
  const sent: Record<string | symbol, unknown> = Object.assign({}, options)
  const spelled = respell(headers, state.spellings)
  sent.origin = origin
  sent.path = path
  sent.method = method
  sent.headers = spelled
  sent.body = body && body.open()
  if (sent.body instanceof Upload) measureUploads()
  if (sent.query !== undefined) sent.query = undefined
  if (sent.layers !== undefined) sent.layers = undefined
  // fetch leaves its own copy of the body for a MockAgent that lets the request through.
  if (sent.__mockAgentBodyForDispatch !== undefined) sent.__mockAgentBodyForDispatch = sent.body

  const { resolved } = state
  if (resolved !== undefined && isBeneath && origin === resolved.origin) {
    sent.origin = resolved.address
    sent.servername ??= resolved.servername
    if (headers.host === undefined) spelled.host = resolved.host
  }
  return sent as SentOptions
}

/**
 * undici publishes no socket for an upgrade or CONNECT over HTTP/2, and only an Agent of undici 8 obeys `allowH2`.
 * But over HTTP/2 it refuses, before it writes, any upgrade other than 'websocket' in lower case. To a server that
 * name has no case (RFC 6455 §4.2.1), and an upgrade to the protocol in use asks for nothing.
 */
export function keepOffHttp2(options: Record<string, unknown>): void {
  options.allowH2 = false
  options.upgrade = options.upgrade === 'websocket' ? 'WebSocket' : options.upgrade || 'HTTP/1.1'
}
