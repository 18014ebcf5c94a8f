import assert from 'node:assert/strict'
import type { ServerResponse } from 'node:http'
import { Socket, type TcpSocketConnectOpts } from 'node:net'
import { text } from 'node:stream/consumers'
import { withOverrides } from 'undici-layers'
import { listen } from './loopback.ts'

/** A status, with one header if a name and a value follow it, or `dropped` or `reset` for the connection. */
type Fault = string
type Post = (origin: string) => Promise<unknown>

/** From here on, a connection to any other host ends the program before it is opened. */
export function stayOnLoopback(): void {
  Object.assign(Socket.prototype, {
    // oxlint-disable-next-line typescript/unbound-method -- The proxy passes `this` on.
    connect: new Proxy(Socket.prototype.connect, {
      apply(connect, socket, args: (TcpSocketConnectOpts | TcpSocketConnectOpts[])[]): unknown {
        const host = args.flat()[0]?.host
        if (host === '127.0.0.1') return Reflect.apply(connect, socket, args)
        console.error(`An SDK tried to connect to ${host}.`)
        return process.exit(1)
      },
    }),
  })
}

function fail(response: ServerResponse, fault: Fault): void {
  if (fault === 'dropped') return void response.destroy()
  if (fault === 'reset') return void response.socket?.resetAndDestroy()
  const [status, ...header] = fault.split(' ')
  response.writeHead(Number(status), header).end('{"error":{"message":"It failed."}}')
}

/** Posts to a server that fails `times` times. Each request has to be the same POST, with the same key if any. */
async function tryOut(post: Post, fault: Fault, times: number): Promise<{ requests: number; isOk: boolean }> {
  const requests: string[] = []
  const origin = await listen((request, response) => {
    response.setHeader('content-type', 'application/json').setHeader('x-elastic-product', 'Elasticsearch')
    // An SDK that leaves a failed response unread would keep the program running until its connection is closed.
    response.setHeader('connection', 'close')
    void text(request).then((body) => {
      if (requests.push(`${request.method} ${String(request.headers['idempotency-key'])} ${body}`) > times)
        response.end('{}')
      else fail(response, fault)
    })
  })
  const [{ status }] = await Promise.allSettled([
    withOverrides({ retry: { backoff: { initial: 0 } } }, () => post(origin)),
  ])
  assert.equal(new Set(requests).size, 1, `${fault}: ${requests.join(', ')}`)
  assert.match(requests[0] ?? '', /^POST \S+ \S/)
  return { requests: requests.length, isOk: status === 'fulfilled' }
}

/**
 * Asserts that a server which always fails gets `expected[fault]` requests, both from the SDK with its own retries and
 * from the SDK on layers, and that a POST which is retried gets through when the server fails only once.
 */
export async function compareRetries(own: Post, layered: Post, expected: Record<Fault, number>): Promise<void> {
  const checks = Object.entries(expected).map(async ([fault, requests]) => {
    const [alone, onLayers, afterOne] = await Promise.all([
      tryOut(own, fault, Infinity),
      tryOut(layered, fault, Infinity),
      tryOut(layered, fault, 1),
    ])
    const failed = { requests, isOk: false }
    assert.deepEqual(
      { fault, alone, onLayers, afterOne },
      { fault, alone: failed, onLayers: failed, afterOne: requests > 1 ? { requests: 2, isOk: true } : failed },
    )
    return `${fault}: sent ${requests === 1 ? 'once' : `${requests} times`}, with the SDK's retries and with the layer's`
  })
  console.log((await Promise.all(checks)).join('\n'))
}
