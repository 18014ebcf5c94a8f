// A mount over an interceptor that lets only some requests through, in a process that has composed no guard yet.
import http from 'node:http'
import { Agent, interceptors, Pool, request } from 'undici'
import { afterEach, describe, expect, test } from 'vitest'
import { failureOf, owned, serve } from '../../../test/support/servers.ts'
import { mount } from '../../mount/src/index.ts'
import { publicOnly } from '../../public-only/src/index.ts'
import { createFetch } from '../src/index.ts'
import { shared } from '../src/shared.ts'

// Once a guard has been composed, a mount refuses in any doubt, and these tests would pass without finding one.
afterEach(() => shared('composedLayers', () => new Set()).clear())

const answering = () => serve((_request, response) => response.end('reached'))
const send = async (url, dispatcher, method) => (await request(url, { dispatcher, method })).body.text()
const guardedByFactory = () =>
  owned(new Agent({ factory: (origin, options) => new Pool(origin, options).compose(publicOnly()) }))

const only = (isAllowed) => (dispatch) => (options, handler) => {
  if (!isAllowed(options)) throw new Error('not allowed')
  return dispatch(options, handler)
}
const answeringWith = (status) => (dispatch) => (options, handler) => {
  if (options.method === 'GET') return dispatch(options, handler)
  const controller = { abort() {}, pause() {}, resume() {} }
  handler.onRequestStart(controller)
  handler.onResponseStart(controller, status, {}, '')
  handler.onResponseEnd(controller, {})
  return true
}
const normalising = (dispatch) =>
  only(({ method }) => method === 'GET')((options, handler) => {
    const { origin, pathname } = new URL(options.path, options.origin)
    return dispatch({ origin, path: pathname, method: 'GET', headers: options.headers }, handler)
  })
const startingEarly = (dispatch) => (options, handler) => {
  handler.onRequestStart({ abort() {} })
  setImmediate(() => dispatch(options, handler))
  return true
}

describe.each([
  ['allows only GET', only(({ method }) => method === 'GET'), 'GET'],
  ['allows only POST', only(({ method }) => method === 'POST'), 'POST'],
  ['allows only some paths', only(({ path }) => path.startsWith('/api/')), 'POST'],
  ['allows only GET of some paths', only(({ method, path }) => method === 'GET' && path.startsWith('/api/')), 'GET'],
  ['answers all but GET with 405', answeringWith(405), 'GET'],
  ['allows only GET, and escapes the path', normalising, 'GET'],
  ['starts a request before it passes it on', startingEarly, 'GET'],
])('over an interceptor that %s', (_name, between, method) => {
  test("a mount does not skip a guard in the Agent's factory", async () => {
    const server = await answering()
    const dispatcher = guardedByFactory().compose(between, mount({ [server.origin]: owned(new Agent()) }))
    const error = await failureOf(send(`${server.origin}/api/x`, dispatcher, method))
    expect([error.code, server.requests]).toEqual(['ERR_LAYER_ORDER', []])
  })

  test("a dispatcher in fetch's options does not skip it", async () => {
    const server = await answering()
    const fetch = createFetch(guardedByFactory().compose(between))
    const error = await failureOf(fetch(`${server.origin}/api/x`, { method, dispatcher: owned(new Agent()) }))
    expect([error.cause.code, server.requests]).toEqual(['ERR_LAYER_OPTION', []])
  })

  test('a mount with no guard beneath works, and its probes open no connection', async () => {
    const server = await answering()
    const base = owned(new Agent())
    const dispatcher = base.compose(between, mount({ [server.origin]: owned(new Agent()) }))
    expect(await send(`${server.origin}/api/x`, dispatcher, method)).toBe('reached')
    expect([server.requests.length, base.stats]).toEqual([1, {}])
  })
})

test('mounts can be the only way past an interceptor that refuses everything', async () => {
  const server = await answering()
  const seen = []
  const refusing = only(({ method, path }) => void seen.push(`${method} ${path}`))
  const dispatcher = owned(new Agent()).compose(refusing, mount({ [server.origin]: owned(new Agent()) }))
  for (const id of [1, 2]) expect(await send(`${server.origin}/users/${id}`, dispatcher, 'DELETE')).toBe('reached')
  expect(seen).toHaveLength(3)
  expect(seen.filter((line) => line.startsWith('DELETE /users'))).toEqual([])
})

test('a path that the interceptor stops does not hide the guard from one that it passes', async () => {
  const server = await answering()
  const between = only(({ path }) => path.startsWith('/api/'))
  const dispatcher = guardedByFactory().compose(between, mount({ [server.origin]: owned(new Agent()) }))
  expect(await send(`${server.origin}/health`, dispatcher, 'GET')).toBe('reached')
  owned(new Agent()).compose(publicOnly())
  expect((await failureOf(send(`${server.origin}/api/x`, dispatcher, 'GET'))).code).toBe('ERR_LAYER_ORDER')
})

test.each(
  Object.entries({
    fetch: (url, method) => fetch(url, { method }),
    'node:http': (url, method) => new Promise((resolve) => http.request(url, { method }, resolve).end()),
  }),
)('an interceptor that sends requests itself, with %s, sends no probe', async (_name, transport) => {
  const server = await answering()
  const sending = () => async (options, _handler) => {
    await transport(options.origin + options.path, options.method)
    throw new Error('sent')
  }
  const dispatcher = owned(new Agent()).compose(sending, mount({ [server.origin]: owned(new Agent()) }))
  expect(await send(`${server.origin}/users/1`, dispatcher, 'DELETE')).toBe('reached')
  expect(server.requests.map(({ url }) => url)).toEqual(['/users/1'])
})

test('a stub that answers a probe with success gets no other, for any method', async () => {
  const server = await answering()
  const seen = []
  const stub = () => (options, handler) => (seen.push(options.method), answeringWith(200)(undefined)(options, handler))
  const dispatcher = owned(new Agent()).compose(stub, mount({ [server.origin]: owned(new Agent()) }))
  for (const method of ['GET', 'DELETE']) expect(await send(server.origin, dispatcher, method)).toBe('reached')
  expect(seen).toEqual([expect.stringMatching(/^WHICH LAYERS/)])
})

test("a hop of undici's redirect that cannot wait for a probe is refused only if there is a guard", async () => {
  const second = await answering()
  const first = await serve((_request, response) => response.writeHead(302, { location: second.origin }).end())
  const slow = (dispatch) => (options, handler) => (setImmediate(() => dispatch(options, handler)), true)
  const following = owned(new Agent()).compose(interceptors.redirect({ maxRedirections: 1 }))
  const call = () => {
    const base = owned(new Agent({ factory: (origin, options) => new Pool(origin, options) }))
    return send(first.origin, base.compose(slow, mount({ 'http://': following })), 'GET')
  }
  expect(await call()).toBe('reached')
  owned(new Agent()).compose(publicOnly())
  expect([(await failureOf(call())).code, second.requests.length]).toEqual(['ERR_LAYER_ORDER', 1])
})
