import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import https from 'node:https'
import net from 'node:net'
import { buffer } from 'node:stream/consumers'
import { Agent } from 'undici'
import { onTestFinished } from 'vitest'

/**
 * A loopback server that closes with the test. `respond(request, response, number)` runs once the body has arrived,
 * or at once with `streaming: true`. `tls` takes Node's server options; `h2: true` adds HTTP/2 to it.
 */
export async function serve(respond, { tls, h2 = false, streaming = false }: ServeOptions = {}) {
  const requests: { method: string; url: string; headers: http.IncomingHttpHeaders; body: Buffer }[] = []
  const sockets = new Set<net.Socket>()
  let connections = 0

  async function listener(request, response) {
    const seen = { method: request.method, url: request.url, headers: request.headers, body: Buffer.alloc(0) }
    const number = requests.push(seen)
    if (!streaming) {
      const body = await buffer(request).catch(() => undefined)
      if (body === undefined) return
      request.body = seen.body = body
    }
    await respond(request, response, number)
  }

  const server = h2
    ? http2.createSecureServer({ allowHTTP1: true, ...tls }, listener)
    : tls
      ? https.createServer(tls, listener)
      : http.createServer(listener)
  server.on('connection', (socket) => {
    connections++
    sockets.add(socket.on('close', () => sockets.delete(socket)))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy()
    server.close()
  })

  const { port } = server.address() as net.AddressInfo
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${port}`
  return { origin, port, server, requests, sockets, connections: () => connections }
}

interface ServeOptions {
  tls?: http2.SecureServerOptions
  h2?: boolean
  streaming?: boolean
}

/** A loopback port on which nothing listens. */
export async function freePort() {
  const server = net.createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as net.AddressInfo
  await once(server.close(), 'close')
  return port
}

/** Destroys a dispatcher with the test. */
export function owned<Owned extends { destroy(): Promise<void> }>(dispatcher: Owned) {
  onTestFinished(() => dispatcher.destroy().catch(() => {}))
  return dispatcher
}

/** An Agent under the given interceptors, the last outermost, that is destroyed with the test. */
export function agentWith(...interceptors) {
  return owned(new Agent()).compose(...interceptors)
}

/** What a promise rejects with. Fails the test if it resolves. */
export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('expected the call to fail')),
    (error) => error,
  )
}

/** The process warnings emitted during the test, which are kept off the console. */
export function collectWarnings() {
  const warnings: (Error & { code?: string })[] = []
  const printers = process.listeners('warning')
  process.removeAllListeners('warning').on('warning', (warning) => warnings.push(warning))
  onTestFinished(() => {
    process.removeAllListeners('warning')
    for (const printer of printers) process.on('warning', printer)
  })
  return warnings
}
