import { createHash } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import https from 'node:https'
import type { AddressInfo, Socket } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { issue } from '../support/certificates.ts'

export type Protocol = 'http' | 'https' | 'h2'

/** What a server saw of one request. */
export interface Seen {
  line: string
  headers: string[]
  body?: string
}

export const identity = await issue()

/** A short name for bytes, with the random boundary of a form left out. */
export function fingerprint(bytes: Uint8Array | string) {
  const text = withoutBoundary(Buffer.from(bytes).toString('latin1'))
  return `${text.length}:${createHash('sha1').update(text).digest('hex').slice(0, 8)}`
}

const withoutBoundary = (text: string) => text.replace(/-+formdata-[\w-]*\w/g, 'BOUNDARY')

/** A loopback server that outlives many runs. Each run sets `answer`, and reads `seen` afterwards. */
export async function startOrigin(protocol: Protocol) {
  const tls = { cert: identity.cert, key: identity.key }
  const server =
    protocol === 'h2'
      ? http2.createSecureServer(tls)
      : protocol === 'https'
        ? https.createServer(tls)
        : http.createServer()
  const sockets = new Set<Socket>()
  const site = {
    origin: '',
    seen: [] as Seen[],
    sockets,
    answer: (_request, _response, _upload: () => Promise<unknown>): unknown => undefined,
    stop() {
      for (const socket of sockets) socket.destroy()
      server.close()
    },
  }

  function note(request): Seen {
    const isForm = /multipart/.test(request.headers['content-type'])
    const headers: string[] = []
    for (let at = 0; at < request.rawHeaders.length; at += 2) {
      const [name, value] = request.rawHeaders.slice(at, at + 2)
      // Boundaries differ in length.
      headers.push(`${name}: ${isForm && /^content-length$/i.test(name) ? 'of a form' : withoutBoundary(value)}`)
    }
    const seen = { line: `${request.method} ${request.url}`, headers }
    site.seen.push(seen)
    return seen
  }

  const events: NodeJS.EventEmitter = server
  events.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))))
  events.on('request', (request, response) => {
    const seen = note(request)
    const upload = () =>
      buffer(request).then(
        (bytes) => (seen.body = fingerprint(bytes)),
        () => undefined,
      )
    response.on('error', () => {})
    site.answer(request, response, upload)
  })
  for (const [event, line] of protocol === 'h2' ? [] : Object.entries({ upgrade: '101 Up', connect: '200 OK' })) {
    events.on(event, (request, socket) => {
      note(request)
      socket.on('error', () => {}).end(`HTTP/1.1 ${line}\r\nconnection: upgrade\r\nupgrade: chat\r\n\r\ntunnel`)
    })
  }
  await once(server.listen(0, '127.0.0.1'), 'listening')
  site.origin = `${protocol === 'http' ? 'http' : 'https'}://127.0.0.1:${(server.address() as AddressInfo).port}`
  return site
}
