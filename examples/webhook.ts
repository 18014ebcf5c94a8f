// A webhook sender for URLs that strangers give: no private address, no redirect, and no endless response.
import assert from 'node:assert/strict'
import { createHmac } from 'node:crypto'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { createSender } from './recipes/webhook.ts'
import { listen } from './support/loopback.ts'

function* endless(): Generator<Buffer> {
  for (;;) yield Buffer.alloc(65_536)
}

let internalRequests = 0
const internal = await listen((_request, response) => response.end(String(++internalRequests)))

const deliveries: unknown[] = []
const receiver = await listen((request, response) => {
  if (request.url === '/moved') return void response.writeHead(307, { location: internal }).end()
  if (request.url === '/endless') return void Readable.from(endless()).pipe(response)
  void text(request).then((body) => {
    const isSigned = request.headers['x-signature'] === createHmac('sha256', 'a secret').update(body).digest('hex')
    response.writeHead(deliveries.push([request.headers['idempotency-key'], isSigned]) === 1 ? 503 : 204).end()
  })
})
const event = { id: 'event-1', type: 'order.paid' }

await assert.rejects(createSender()(internal, 'a secret', event), { code: 'ERR_LAYER_ADDRESS_REFUSED' })

const send = createSender(['127.0.0.1'])
assert.equal(await send(receiver, 'a secret', event), true)
assert.deepEqual(deliveries, [
  ['event-1', true],
  ['event-1', true],
])
assert.equal(await send(`${receiver}/moved`, 'a secret', event), false)
assert.equal(await send(`${receiver}/endless`, 'a secret', event), true)
assert.equal(internalRequests, 0)
console.log('Delivered at the second attempt. The internal server got no request.')
