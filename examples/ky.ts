// A typed JSON client: ky has the base URL and the JSON, and the layers get tokens, retry and follow redirects.
import assert from 'node:assert/strict'
import { json } from 'node:stream/consumers'
import { createShop } from './recipes/json-client.ts'
import { listen } from './support/loopback.ts'

let tokens = 0
const tokenUrl = await listen((_request, response) => {
  const token = { access_token: `token-${++tokens}`, token_type: 'bearer', expires_in: 600 }
  response.setHeader('content-type', 'application/json').end(JSON.stringify(token))
})

let validToken = 'token-1'
const keys: unknown[] = []
const origin = await listen((request, response) => {
  const { method, url, headers } = request
  if (headers.authorization !== `Bearer ${validToken}`) response.writeHead(401).end()
  else if (url === '/v1/orders/7') response.writeHead(308, { location: '/v1/archive/7' }).end()
  else if (url === '/v1/archive/7') response.end('{"id":7,"item":"tea"}')
  else if (method !== 'POST') response.writeHead(404).end()
  else if (keys.push(headers['idempotency-key']) === 1) response.writeHead(503).end()
  else void json(request).then((order) => response.end(JSON.stringify(Object.assign({ id: 7 }, order))))
})

const shop = createShop(`${origin}/v1/`, { tokenUrl, clientId: 'shop', clientSecret: 'a secret' })
const order = await shop.placeOrder('tea')
assert.deepEqual([order, tokens], [{ id: 7, item: 'tea' }, 1])
assert.ok(keys.length === 2 && keys[0] !== undefined && keys[0] === keys[1])

validToken = 'token-2'
assert.deepEqual([await shop.getOrder(7), tokens], [order, 2])
await assert.rejects(shop.getOrder(8), { name: 'HTTPError' })
console.log('Placed after a 503, and read back with a new token:', order)
