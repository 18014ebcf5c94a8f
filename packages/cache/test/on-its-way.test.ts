import { infoOf } from '@undici-layers/core'
import { request } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { cache, memoryStore } from '../src/index.ts'
import { eventually, FRESH, gate, read, scene, storeWith } from './scene.ts'

/** The first response is held back while `meanwhile` runs. Gives the state of the request that follows. */
async function afterSlowResponse(meanwhile, options = {}) {
  const answer = gate()
  const given = await scene((_request, number) => (number > 1 ? FRESH : answer.opened.then(() => FRESH)), options)
  const slow = given.send()
  await eventually(() => expect(given.requests).toHaveLength(1))
  await meanwhile(given)
  answer.open()
  await slow
  return (await given.send()).state
}

test.each([
  ['a URL', (origin) => origin, 'miss'],
  ['a request', (url) => ({ url }), 'miss'],
  ['a pattern', () => '127.0.0.1*', 'miss'],
  ['a RegExp', () => /127/, 'miss'],
  ['a key', (origin) => ({ key: `GET ${origin}/` }), 'miss'],
  ['another key', (origin) => ({ key: `GET ${origin}/other` }), 'hit'],
  ['another URL', (origin) => `${origin}/other`, 'hit'],
  ['expired entries', () => ({ expired: true }), 'hit'],
])('delete() of %s, while a response is on its way', async (_name, selector, state) => {
  expect(await afterSlowResponse(({ layer, origin }) => layer.delete(selector(origin)))).toBe(state)
})

test('a change made through another cache on the same store outdates a response on its way', async () => {
  const store = memoryStore()
  const dispatcher = agentWith(cache({ store }))
  const change = async ({ origin }) => read(await request(origin, { dispatcher, method: 'PUT' }))
  expect(await afterSlowResponse(change, { store })).toBe('miss')
})

test('a removal that the store failed does not take what put() stores later', async () => {
  let isDown = true
  const store = storeWith((call, method) => (isDown && method === 'invalidate' ? Promise.reject(new Error()) : call()))
  const { layer, origin, send } = await scene(FRESH, { store, onStoreError() {} })
  await send('/', { method: 'PUT' })
  isDown = false
  await layer.put(origin, { body: 'seed' })
  expect((await send()).text).toBe('seed')
})

test('a response whose caller gives it up says that it was not stored', async () => {
  const { origin } = await serve((_request, response) => response.writeHead(200, FRESH).write('the start'))
  const response = await request(origin, { dispatcher: agentWith(cache()) })
  response.body.on('error', () => {}).destroy()
  await eventually(() => expect(infoOf(response)?.cache).toMatchObject({ status: 'miss', reason: 'incomplete' }))
})
