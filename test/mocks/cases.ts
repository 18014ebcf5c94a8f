import { gzipSync } from 'node:zlib'
import { afterEach, expect, test, vi } from 'vitest'
import { libraries } from './libraries.ts'

/**
 * The same cases for each library. A library patches the process, so each has a test file of its own.
 * Every URL is that of a loopback server which answers 'real', so a request that slips past a mock shows.
 */
export async function testLibrary(name, { first, seesSockets }) {
  const early = first === 'mock' ? await libraries[name]() : undefined
  const { request } = await import('undici')
  const { createFetch, decompress, infoOf, pin, publicOnly, redirect, retry, stack } = await import('undici-layers')
  const { fetchDispatcher } = await import('undici-layers/core')
  const { agentWith, failureOf, serve } = await import('../support/servers.ts')
  const mock = early ?? (await libraries[name]())
  afterEach(() => mock.reset())

  const real = () => serve((_request, response) => response.setHeader('connection', 'close').end('real'))
  const retrying = () => retry({ backoff: { initial: 0 } })
  const beneath = (...layers) => fetchDispatcher().compose(stack(retrying(), ...layers))
  const callers = {
    async request(dispatcher, url, init = {}) {
      const response = await request(url, { dispatcher, ...init })
      return { status: response.statusCode, text: await response.body.text(), attempts: infoOf(response)?.attempts }
    },
    async createFetch(dispatcher, url, init = {}) {
      const response = await createFetch(dispatcher)(url, init)
      expect(response).toBeInstanceOf(Response)
      return { status: response.status, text: await response.text(), attempts: infoOf(response)?.attempts }
    },
  }
  const [busy, ok] = [{ status: 503 }, { status: 200, body: 'mocked' }]

  for (const [caller, call] of Object.entries(callers)) {
    test(`${caller} on fetchDispatcher: a mocked 503 and a mocked network error are retried`, async () => {
      const { origin, requests } = await real()
      mock.answer(`${origin}/a`, busy, 'error', ok)
      expect(await call(beneath(), `${origin}/a`)).toEqual({ status: 200, text: 'mocked', attempts: 3 })
      expect(requests).toEqual([])
    })

    test(`${caller} on fetchDispatcher: the layers follow a redirect, and gzip is decoded once`, async () => {
      const { origin } = await real()
      mock.answer(`${origin}/a`, { status: 302, headers: { location: '/b' } })
      mock.answer(`${origin}/b`, busy, { ...ok, body: gzipSync('mocked'), headers: { 'content-encoding': 'gzip' } })
      expect(await call(beneath(redirect(), decompress()), `${origin}/a`)).toMatchObject({
        text: 'mocked',
        attempts: 2,
      })
    })

    test(`${caller} on fetchDispatcher: the mock reads a streamed body`, async () => {
      const { origin } = await real()
      mock.echo(`${origin}/a`)
      const init = { method: 'POST', body: new Blob(['se', 'nt']).stream(), duplex: 'half' }
      expect(await call(beneath(), `${origin}/a`, init)).toMatchObject({ text: 'sent' })
    })

    test(`${caller} on fetchDispatcher: passthrough reaches the server once, and an unmocked call never`, async () => {
      const { origin, requests } = await real()
      vi.spyOn(console, 'error').mockImplementation(() => {})
      const unmocked = await call(beneath(), `${origin}/other`).catch(() => ({ status: 500 }))
      expect([unmocked.status, requests]).toEqual([500, []])
      mock.answer(`${origin}/a`, 'passthrough')
      expect(await call(beneath(), `${origin}/a`)).toEqual({ status: 200, text: 'real', attempts: 1 })
      expect(requests).toHaveLength(1)
    })
  }

  test('createFetch on fetchDispatcher follows a redirect with no redirect layer, and retries its second hop', async () => {
    const { origin } = await real()
    mock.answer(`${origin}/a`, { status: 302, headers: { location: '/b' } })
    mock.answer(`${origin}/b`, busy, ok)
    const response = await createFetch(beneath())(new Request(`${origin}/a`))
    expect(response).toBeInstanceOf(Response)
    expect(response).toMatchObject({ url: `${origin}/b`, redirected: true })
    expect([await response.text(), infoOf(response)?.attempts]).toEqual(['mocked', 2])
  })

  test('a pin fails closed on fetchDispatcher, before the mock is asked', async () => {
    const url = `https://127.0.0.1:${(await real()).port}/a`
    mock.answer(url, ok)
    const pinned = beneath(pin({ hosts: { '127.0.0.1': [`sha256/${Buffer.alloc(32).toString('base64')}`] } }))
    expect(await failureOf(callers.request(pinned, url))).toMatchObject({ code: 'ERR_LAYER_PIN_MISMATCH' })
    expect(await callers.request(beneath(), url)).toMatchObject({ text: 'mocked' })
  })

  test('publicOnly fails closed on fetchDispatcher, before the mock is asked', async () => {
    const url = `http://localhost:${(await real()).port}/a`
    mock.answer(url, ok)
    expect(await failureOf(callers.request(beneath(publicOnly()), url))).toMatchObject({ reason: 'unchecked' })
    expect(await callers.request(beneath(), url)).toMatchObject({ text: 'mocked' })
  })

  test(`createFetch on an Agent: the mock answers ${seesSockets.fetch ? 'beneath' : 'above'} the layers`, async () => {
    const { origin, requests } = await real()
    mock.answer(`${origin}/a`, busy, ok)
    const { status } = await callers.createFetch(agentWith(retrying()), `${origin}/a`)
    expect([status, requests]).toEqual([seesSockets.fetch ? 200 : 503, []])
  })

  test('createFetch on an Agent: what the mock passes through goes through the layers', async () => {
    const { origin, requests } = await serve((_request, response, number) =>
      response.writeHead(number === 1 ? 503 : 200).end('real'),
    )
    mock.answer(`${origin}/a`, 'passthrough', 'passthrough')
    const result = await callers.createFetch(agentWith(retrying()), `${origin}/a`)
    expect([result, requests.length]).toEqual([{ status: 200, text: 'real', attempts: 2 }, 2])
  })

  test(`request() on an Agent is ${seesSockets.request ? 'mocked beneath the layers' : 'not mocked'}`, async () => {
    const { origin } = await real()
    mock.answer(`${origin}/a`, busy, ok)
    const { text } = await callers.request(agentWith(retrying()), `${origin}/a`)
    expect(text).toBe(seesSockets.request ? 'mocked' : 'real')
  })
}
