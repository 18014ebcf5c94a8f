// A Fastify service that passes the id of each incoming request on to the services that it calls.
import assert from 'node:assert/strict'
import { AsyncLocalStorage } from 'node:async_hooks'
import { randomUUID } from 'node:crypto'
import Fastify from 'fastify'
import { Agent, request } from 'undici'
import { requestId, retry, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

const upstream = await listen(({ headers }, response) => response.end(headers['x-request-id']))

const incomingId = new AsyncLocalStorage<string>()
const generate = () => incomingId.getStore() ?? randomUUID()
// One connection, shared by all callers, who each keep their own id.
const dispatcher = new Agent({ connections: 1 }).compose(stack(requestId({ generate, source: 'shop' }), retry()))

const app = Fastify({ requestIdHeader: 'x-request-id' })
app.addHook('onRequest', (incoming, _reply, done) => incomingId.run(incoming.id, done))
app.get('/', async () => (await request(upstream, { dispatcher })).body.text())
const service = await app.listen({ host: '127.0.0.1', port: 0 })

const ids = ['order-1', 'order-2', 'order-3']
const passedOn = await Promise.all(
  ids.map(async (id) => (await request(service, { headers: { 'x-request-id': id } })).body.text()),
)
await app.close()

assert.deepEqual(passedOn, ids)
console.log('The upstream saw', passedOn.join(', '))
