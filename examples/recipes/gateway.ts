import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http'
import { pipeline } from 'node:stream/promises'
import { Agent } from 'undici'
import { cache, circuitBreaker, CircuitOpenError, requestId, retry, stack, timeout } from 'undici-layers'

/** Leaves out the headers that are meant for one connection only (RFC 9110 §7.6.1). */
function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  const local = /^(connection|expect|host|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade)$/
  const named = String(headers.connection ?? '').toLowerCase()
  const isLocal = (name: string) => local.test(name) || named.split(/\s*,\s*/).includes(name)
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !isLocal(name)))
}

export function createGateway(origin: string) {
  const dispatcher = new Agent().compose(
    stack(
      cache({ mode: 'shared', staleIfError: '1h' }),
      retry({ retries: 1, budget: true, maxRetryAfter: '2s' }),
      circuitBreaker(),
      timeout({ attempt: '10s', read: '30s' }),
      requestId(),
    ),
  )

  async function forward(incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
    const { method = 'GET', url: path = '', headers } = incoming
    if (!path.startsWith('/')) return void outgoing.writeHead(400).end()
    const controller = new AbortController()
    outgoing.on('close', () => controller.abort())

    const body = 'content-length' in headers || 'transfer-encoding' in headers ? incoming : null
    const { signal } = controller
    const response = await dispatcher.request({ origin, path, method, headers: endToEnd(headers), body, signal })
    await pipeline(response.body, outgoing.writeHead(response.statusCode, endToEnd(response.headers)))
  }

  return createServer((incoming, outgoing) => {
    forward(incoming, outgoing).catch((error: unknown) => {
      if (!outgoing.headersSent) outgoing.writeHead(error instanceof CircuitOpenError ? 503 : 502).end()
    })
  })
}
