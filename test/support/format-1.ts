// What the format-1 fixtures of each store hold. They were written once, through cache(), and must never be made again:
// a release that cannot open them cannot open its users' caches.
import net from 'node:net'
import { Agent } from 'undici'
import { expect } from 'vitest'
import { compression, encryption, jsonFormat, signing } from '../../packages/cache/src/index.ts'
import { owned } from './servers.ts'
import { cacheOver, freshOrigin } from './stores.ts'

const secret = 'the public secret of the format-1 fixtures'

export const forms = Object.entries({
  binary: undefined,
  json: jsonFormat(),
  signed: signing({ secret }),
  encrypted: [compression(), encryption({ secret })],
})

const origin = 'http://api.example.com'
const options = { expireAfter: Infinity, allowableMethods: ['GET', 'POST'] }
const links = ['</a>; rel=next', '</b>; rel=last']
const json = { 'content-type': 'application/json' }
const exchanges = [
  ['/greeting', { headers: { 'accept-language': 'de' } }, 'Grüße'],
  ['/greeting', { headers: { 'accept-language': 'ja' } }, 'こんにちは'],
  ['/bytes?b=2&a=1', {}, Buffer.of(0, 255, 10, 13)],
  ['/me', { headers: { authorization: 'Bearer fixture' } }, 'mine'],
  ['/search', { method: 'POST', headers: json, body: '{"q":"x","page":1}' }, 'found'],
] as const

/** Expects a store that holds a copy of a fixture to serve, list and invalidate its entries. */
export async function expectFormat1(store) {
  const { port, requests } = await freshOrigin()
  const { send, layer, errors } = cacheOver(store, options)
  const connect = (_, done) => {
    const socket = net.connect(port, '127.0.0.1', () => done(null, socket))
  }
  const dispatcher = owned(new Agent({ connect })).compose(layer)

  for (const [path, init, body] of exchanges) {
    const hit = { status: 'hit', statusCode: 200, bytes: Buffer.from(body), headers: { link: links } }
    expect(await send(origin + path, { ...init, dispatcher })).toMatchObject(hit)
  }
  expect(requests).toEqual([])
  expect(await layer.size()).toBe(5)
  await send(`${origin}/greeting`, { method: 'PUT', dispatcher })
  expect(await layer.size()).toBe(3)
  expect(errors).toEqual([])
}
