import type { TLSSocket } from 'node:tls'
import type { Connection } from '../../call/connection-guard.ts'
import { OneShotBody } from '../../call/one-shot-body.ts'
import type { LayerRequest } from '../../call/request.ts'
import { type HeaderMap, headerOf } from '../../http/headers.ts'

/** The methods for which undici states a length of 0. */
const EXPECTS_BODY = new Set(['PUT', 'POST', 'PATCH', 'QUERY', 'PROPFIND', 'PROPPATCH'])

/** The headers that are written to a connection, with the length or the chunking that HTTP/1.1 adds last. */
export function sentHeadersOf(connection: Connection, { method, headers, body }: LayerRequest): HeaderMap {
  const sent = connection.headers?.() ?? headers
  if ((connection.socket as TLSSocket).alpnProtocol === 'h2') return sent
  const stated = headerOf(headers, 'content-length')
  const length = body instanceof OneShotBody ? (stated ?? body.measure()) : (body?.length ?? 0)
  if (length === undefined) return { ...sent, 'transfer-encoding': 'chunked' }
  return Number(length) > 0 || EXPECTS_BODY.has(method) ? { ...sent, 'content-length': String(length) } : sent
}
