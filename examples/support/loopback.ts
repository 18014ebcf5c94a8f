import assert from 'node:assert/strict'
import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'
import type { AddressInfo, Socket } from 'node:net'

/** Waits for a server to see that its client has left. The timer keeps the program running, as the server does not. */
export async function closeOf(response: http.ServerResponse): Promise<void> {
  const timer = setTimeout(() => assert.fail('the connection stayed open'), 20_000)
  await once(response, 'close')
  clearTimeout(timer)
}

/** Starts a loopback server, HTTPS if given `tls`, that does not keep the program running. Gives its origin. */
export async function listen(respond: http.RequestListener | http.Server, tls?: https.ServerOptions): Promise<string> {
  const server =
    typeof respond !== 'function' ? respond : tls ? https.createServer(tls, respond) : http.createServer(respond)
  server.on('connection', (socket: Socket) => socket.unref())
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`
}
