import { AsyncLocalStorage } from 'node:async_hooks'
import { createFetch, infoOf } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { request, upgrade } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, failureOf, serve } from '../../../test/support/servers.ts'
import { again } from '../../core/test/layers.ts'
import { requestId } from '../src/index.ts'

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

for (const { name, run } of layerContract({
  name: 'requestId',
  create: requestId,
  wrongOptions: { header: 'no spaces' },
  inertOptions: { header: 'x-other' },
  acts: async (probe) => 'x-request-id' in JSON.parse((await probe('/echo')).text).headers,
  callback: { path: '/ok', options: (correlationId) => ({ correlationId }) },
  failure: { path: '/ok', options: () => ({ generate: () => '' }) },
})) {
  test(name, run)
}

async function sentWith(options, headers = {}) {
  const { origin, requests } = await serve((_request, response) => response.end())
  const response = await request(origin, { dispatcher: agentWith(requestId(options)), headers })
  return { headers: requests[0].headers, id: infoOf(response)?.requestId }
}

test('each call gets a UUID of its own, which infoOf tells', async () => {
  const [first, second] = [await sentWith({}), await sentWith({})]
  expect(first.id).toMatch(UUID)
  expect(first.headers['x-request-id']).toBe(first.id)
  expect(second.id).not.toBe(first.id)
  expect(Object.keys(first.headers).filter((name) => name.startsWith('x-'))).toEqual(['x-request-id'])
})

test('header, generate, source and correlationId say what is sent', async () => {
  const { headers, id } = await sentWith({
    header: 'X-Trace',
    generate: () => 't1',
    source: 'billing',
    correlationId: () => 'c1',
  })
  expect(id).toBe('t1')
  expect(headers).toMatchObject({ 'x-trace': 't1', 'x-source': 'billing', 'x-correlation-id': 'c1' })
})

test("the caller's own headers are kept, and no callback runs for them", async () => {
  const { headers, id } = await sentWith(
    { generate: expect.unreachable, source: 'billing', correlationId: expect.unreachable },
    { 'X-Request-ID': 'mine', 'X-Source': 'job', 'X-Correlation-ID': 'parent' },
  )
  expect(id).toBe('mine')
  expect(headers).toMatchObject({ 'x-request-id': 'mine', 'x-source': 'job', 'x-correlation-id': 'parent' })
})

test('an empty id from the caller counts as none', async () => {
  expect((await sentWith({}, { 'x-request-id': '' })).headers['x-request-id']).toMatch(UUID)
})

test("correlationId reads the caller's context, and outside one no header is sent", async () => {
  const storage = new AsyncLocalStorage<string>()
  const send = async () => (await sentWith({ correlationId: () => storage.getStore() })).headers['x-correlation-id']
  expect(await Promise.all([storage.run('a', send), storage.run('b', send), send()])).toEqual(['a', 'b', undefined])
})

test.each([
  ['outside the layer that resends', (layer, url) => request(url, { dispatcher: agentWith(again(), layer) })],
  ['inside the layer that resends', (layer, url) => request(url, { dispatcher: agentWith(layer, again()) })],
  ['when createFetch follows the redirect', (layer, url) => createFetch(agentWith(layer))(url)],
])('all requests of a call carry the same ids %s', async (_where, send) => {
  const { origin, requests } = await serve((_request, response, number) =>
    (number === 1 ? response.writeHead(302, { location: '/next' }) : response).end(),
  )
  let made = 0
  await send(requestId({ generate: () => `id${++made}`, correlationId: () => `id${++made}` }), origin)
  const ids = requests.map(({ headers }) => [headers['x-request-id'], headers['x-correlation-id']].join())
  expect(ids).toEqual(['id1,id2', 'id1,id2'])
})

test('an upgrade carries an id', async () => {
  const { origin, server } = await serve(() => {})
  let id
  server.on('upgrade', (incoming, socket) => {
    id = incoming.headers['x-request-id']
    socket.end('HTTP/1.1 101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: echo\r\n\r\n')
  })
  const { socket } = await upgrade(origin, { dispatcher: agentWith(requestId()), protocol: 'echo' })
  socket.destroy()
  expect(id).toMatch(UUID)
})

test.each([
  ['generate', () => 7, /got 7/],
  ['generate', () => undefined, /got undefined/],
  ['generate', () => 'a\r\nx-admin: 1', /no line break/],
  ['generate', () => Promise.reject(new Error('late')), /without waiting/],
  ['correlationId', () => 'a\nb', /no line break/],
])('a wrong result of %s fails the call and names the callback', async (option, callback, problem) => {
  const error = await failureOf(sentWith({ [option]: callback }))
  expect(error.code).toBe('ERR_LAYER_CALLBACK')
  expect(error.message).toContain(`requestId.${option}`)
  expect(error.message).toMatch(problem)
})
