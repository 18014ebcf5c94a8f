import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { brotliCompressSync, gunzipSync, gzipSync } from 'node:zlib'
import { getGlobalDispatcher, interceptors, request, setGlobalDispatcher, upgrade } from 'undici'
import { expect, onTestFinished, test, vi } from 'vitest'
import { failureOf, freePort, owned, serve } from '../../../test/support/servers.ts'
import { classifyFailure, createFetch, defineLayer, fetchDispatcher, infoOf } from '../src/index.ts'

const nodeFetch = globalThis.fetch
const NOWHERE = 'http://127.0.0.1:1'

function replaceFetch(fetch) {
  globalThis.fetch = fetch
  onTestFinished(() => void (globalThis.fetch = nodeFetch))
}

function counter() {
  const paths: string[] = []
  const layer = defineLayer({
    name: 'counter',
    handle(sent, receiver, next) {
      paths.push(sent.path)
      next(sent, receiver)
    },
  })
  return { paths, layer }
}

test('sends the method, query, headers and body, and keeps Set-Cookie lines apart', async () => {
  const { origin, requests } = await serve((_request, response) =>
    response.writeHead(201, 'Made', { 'set-cookie': ['a=1', 'b=2'] }).end('made'),
  )
  const headers = { cookie: 'c=3', authorization: 'Bearer t', 'content-length': '4' }
  const options = { method: 'PUT', query: { a: 1 }, headers, body: 'sent', dispatcher: fetchDispatcher() }
  const response = await request(origin, options)
  expect(response).toMatchObject({ statusCode: 201, headers: { 'set-cookie': ['a=1', 'b=2'] } })
  expect(await response.body.text()).toBe('made')
  expect(requests).toMatchObject([{ method: 'PUT', url: '/?a=1', headers, body: Buffer.from('sent') }])
  expect(requests[0].headers['content-type']).toBeUndefined()
})

test('streams both ways', async () => {
  const { origin } = await serve((incoming, response) => incoming.pipe(response), { streaming: true })
  const upload = new PassThrough()
  upload.write('one')
  const { body } = await request(origin, { method: 'POST', body: upload, dispatcher: fetchDispatcher() })
  const chunks = body[Symbol.asyncIterator]()
  expect(String((await chunks.next()).value)).toBe('one')
  upload.end('two')
  expect(String((await chunks.next()).value)).toBe('two')
  expect((await chunks.next()).done).toBe(true)
})

test('gives a 401 to a streamed body as a response', async () => {
  const { origin } = await serve((_request, response) => response.writeHead(401).end())
  const body = new PassThrough().end('sent')
  expect((await request(origin, { method: 'POST', body, dispatcher: fetchDispatcher() })).statusCode).toBe(401)
})

test('reads no further than its reader, and cancels a body that is given up', async () => {
  let pulls = 0
  const cancel = vi.fn()
  const pull = (stream) => stream.enqueue(new Uint8Array(65_536).fill(++pulls))
  const dispatcher = fetchDispatcher(() => new Response(new ReadableStream({ pull, cancel })))
  const { body } = await request(NOWHERE, { dispatcher })
  await sleep(20)
  expect(pulls).toBeLessThan(8)
  body.on('error', () => {}).destroy()
  await vi.waitFor(() => expect(cancel).toHaveBeenCalled())
})

test('an abort lets the server go, and does not wait for a function that ignores the signal', async () => {
  const { origin, server } = await serve(() => {})
  const aborter = new AbortController()
  const calls = [fetchDispatcher(), fetchDispatcher(() => new Promise(() => {}))].map((dispatcher) =>
    failureOf(request(origin, { dispatcher, signal: aborter.signal })),
  )
  const [, response] = await once(server, 'request')
  aborter.abort(new Error('enough'))
  expect(await Promise.all(calls)).toMatchObject([{ message: 'enough' }, { message: 'enough' }])
  await once(response, 'close')
})

test('follows no redirect', async () => {
  const { origin, requests } = await serve((_request, response) => response.writeHead(302, { location: '/b' }).end())
  const response = await request(origin, { dispatcher: fetchDispatcher() })
  expect([response.statusCode, response.headers.location, requests.length]).toEqual([302, '/b', 1])
})

test.each([
  ['gzip', gzipSync],
  ['br', brotliCompressSync],
])('a %s body is decoded once', async (coding, encode) => {
  const { origin } = await serve((_request, response) =>
    response.setHeader('content-encoding', coding).end(encode('hi')),
  )
  const { headers, body } = await request(origin, { dispatcher: fetchDispatcher() })
  expect([headers['content-encoding'], headers['content-length'], await body.text()]).toEqual([
    undefined,
    undefined,
    'hi',
  ])
  expect(await (await createFetch(fetchDispatcher())(origin)).text()).toBe('hi')
})

test('a body that the function did not decode keeps its Content-Encoding', async () => {
  const dispatcher = fetchDispatcher(() => new Response(gzipSync('hi'), { headers: { 'content-encoding': 'gzip' } }))
  const { headers, body } = await request(NOWHERE, { dispatcher })
  expect([headers['content-encoding'], String(gunzipSync(await body.bytes()))]).toEqual(['gzip', 'hi'])
})

test('failures of the network are classed as such, and a bug in the function is not', async () => {
  const { origin } = await serve((_request, response) => response.write('half', () => response.destroy()))
  const failure = (url, fetch?) =>
    failureOf(request(url, { dispatcher: fetchDispatcher(fetch) }).then(({ body }) => body.text()))
  const refused = `http://127.0.0.1:${await freePort()}`
  const failures = await Promise.all([
    failure(refused),
    failure(origin),
    failure(origin, () => Response.error()),
    failure(origin, () => Promise.reject(new TypeError('Failed to fetch'))),
    failure(origin, () => Promise.reject(new TypeError('x is not a function'))),
    failure(origin, () => 'text'),
  ])
  expect(failures.map(classifyFailure)).toEqual(['network', 'network', 'network', 'network', 'other', 'invalid'])
})

test('refuses an upgrade, a wrong header without quoting it, and what is no function', async () => {
  const fetch = vi.fn()
  const dispatcher = fetchDispatcher(fetch)
  await expect(upgrade(NOWHERE, { dispatcher })).rejects.toMatchObject({ code: 'ERR_LAYER_UNSUPPORTED' })
  const error = await failureOf(request(NOWHERE, { dispatcher, headers: { authorization: 'top\nsecret' } }))
  expect(error.message).toBe('invalid authorization header')
  expect(fetch).not.toHaveBeenCalled()
  expect(() => fetchDispatcher('fetch' as never)).toThrow(/fetchDispatcher takes a fetch function/)
})

test("a guard refuses before the function is called, also through undici's interceptors", async () => {
  const guard = {
    covers: () => true,
    inspect() {},
    unseen() {
      throw new Error('unseen')
    },
  }
  const layer = defineLayer({ name: 'guard', handle: (sent, receiver, next) => next(sent.with({ guard }), receiver) })
  const fetch = vi.fn(() => new Response())
  for (const between of [[], [interceptors.retry()], [interceptors.redirect({ maxRedirections: 1 })]]) {
    const dispatcher = fetchDispatcher(fetch).compose(...between, layer)
    await expect(request(NOWHERE, { dispatcher })).rejects.toThrow('unseen')
  }
  await sleep(5)
  expect(fetch).not.toHaveBeenCalled()
})

test('close() waits for calls, and destroy() fails them', async () => {
  const closing = fetchDispatcher(() => sleep(10, new Response('late'))).compose(counter().layer)
  const call = request(NOWHERE, { dispatcher: closing })
  await closing.close()
  expect(await (await call).body.text()).toBe('late')
  await expect(request(NOWHERE, { dispatcher: closing })).rejects.toMatchObject({ code: 'UND_ERR_CLOSED' })

  const dispatcher = fetchDispatcher(() => new Promise(() => {}))
  const failure = failureOf(request(NOWHERE, { dispatcher }))
  await dispatcher.destroy()
  expect(await failure).toMatchObject({ code: 'UND_ERR_DESTROYED' })
})

test('createFetch meets a replaced global only beneath the layers, on every hop', async () => {
  const mock = vi.fn(async (url) => (url.endsWith('/a') ? Response.redirect(new URL('/b', url)) : new Response('b')))
  replaceFetch(mock)
  const { paths, layer } = counter()
  const response = await createFetch(fetchDispatcher().compose(layer))('http://127.0.0.1:2/a')
  expect([await response.text(), infoOf(response)?.redirects.length]).toEqual(['b', 1])
  expect([paths, mock.mock.calls.length]).toEqual([['/a', '/b'], 2])
})

test('does not loop when the global fetch is a createFetch on it, bare or under a wrapper', async () => {
  const { origin } = await serve((incoming, response) => response.end(incoming.body))
  const { paths, layer } = counter()
  const own = createFetch(fetchDispatcher().compose(layer))
  for (const global of [own, (input, init) => own(new Request(input, init))]) {
    replaceFetch(global)
    expect(await (await own(`${origin}/a`, { method: 'POST', body: 'sent' })).text()).toBe('sent')
  }
  expect(paths).toEqual(['/a', '/a'])
})

test('does not loop as the global dispatcher, and names a loop that it cannot avoid', async () => {
  const { origin } = await serve((_request, response) => response.end('real'))
  const { paths, layer } = counter()
  const before = getGlobalDispatcher()
  onTestFinished(() => setGlobalDispatcher(before))
  setGlobalDispatcher(owned(fetchDispatcher()).compose(layer))
  expect(await (await request(`${origin}/a`)).body.text()).toBe('real')
  expect(await (await createFetch()(`${origin}/b`)).text()).toBe('real')
  expect(paths).toEqual(['/a', '/b'])

  const dispatcher = fetchDispatcher((url) => request(url, { dispatcher }) as never)
  await expect(request(origin, { dispatcher })).rejects.toMatchObject({ code: 'ERR_LAYER_UNSUPPORTED' })
})
