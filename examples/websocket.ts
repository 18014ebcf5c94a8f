// undici's WebSocket on a stack: the handshake gets credentials and an id, and pins hold for it.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:https'
import { Agent, type MessageEvent, WebSocket } from 'undici'
import { auth, bearer, cache, pin, pinOf, requestId, retry, stack } from 'undici-layers'
import { WebSocketServer } from 'ws'
import { issue } from '../test/support/certificates.ts'
import { listen } from './support/loopback.ts'

const [identity, other] = [await issue(), await issue()]
const server = createServer(identity)
let handshakes = 0
new WebSocketServer({ server }).on('connection', (socket, { headers }) => {
  handshakes++
  socket.send(`welcome, ${headers.authorization}`)
})
const url = (await listen(server)).replace('http:', 'wss:')

function connect(pinned: string): WebSocket {
  const pins = pin({ hosts: { '127.0.0.1': [pinOf(pinned)] } })
  const layers = stack(auth(bearer({ token: 'example-token' })), requestId(), retry(), cache(), pins)
  return new WebSocket(url, { dispatcher: new Agent({ connect: { ca: identity.cert } }).compose(layers) })
}

const socket = connect(identity.cert)
const [{ data }] = (await once(socket, 'message')) as [MessageEvent<string>]
socket.close()
assert.equal(data, 'welcome, Bearer example-token')

await once(connect(other.cert), 'error')
assert.equal(handshakes, 1)
console.log(data)
