import net from 'node:net'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { inspect } from 'node:util'
import { createFetch, infoOf, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { Agent, MockAgent, ProxyAgent, request } from 'undici'
import { describe, expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, failureOf, freePort, owned, serve } from '../../../test/support/servers.ts'
import { cache } from '../../cache/src/index.ts'
import { rateLimit } from '../../rate-limit/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { timings } from '../src/index.ts'

const identity = await issue()
const ok = (_request, response) => response.end('ok')
const byName = (origin) => origin.replace('127.0.0.1', 'localhost')
const phasesOf = (info) => Object.keys(info.timings).filter((name) => info.timings[name] !== undefined)
/** Older Nodes do not show the socket of a TLS connection. */
const showsTls = Number.parseInt(process.versions.node) >= 24

async function infoAfter(url, dispatcher, options = {}) {
  const response = await request(url, { dispatcher, ...options })
  await response.body.text()
  // Without its type, since every field that the layer adds is optional.
  return Object(infoOf(response))
}

describe('the contract', () => {
  for (const { name, run } of layerContract({
    name: 'timings',
    create: (options) => timings(options as never),
    wrongOptions: { dns: true },
    acts: async (probe) => infoOf(await probe('/ok'))?.timings !== undefined,
  })) {
    test(name, run)
  }
})

test('puts each delay in its own phase, and has no handshake on a reused connection', async () => {
  const { origin, port } = await serve(async (_request, response) => {
    await sleep(40)
    response.write('a')
    await sleep(100)
    response.end()
  })
  const lookup = (_name, _options, done) => setTimeout(() => done(null, [{ address: '127.0.0.1', family: 4 }]), 40)
  const dispatcher = owned(new Agent({ connections: 1, connect: { lookup } })).compose(timings())
  const [first, second] = await Promise.all([1, 2].map(() => infoAfter(byName(origin), dispatcher)))
  expect(phasesOf(first)).toEqual(['queueMs', 'dnsMs', 'connectMs', 'waitMs', 'downloadMs'])
  for (const name of ['dnsMs', 'waitMs', 'downloadMs']) expect(first.timings[name]).toBeGreaterThan(20)
  const { queueMs, dnsMs, connectMs, waitMs } = first.timings
  expect(queueMs + dnsMs + connectMs + waitMs).toBeLessThanOrEqual(first.elapsedMs)
  expect(first.connection).toEqual({ address: '127.0.0.1', port, protocol: 'http/1.1', reused: false })
  expect(phasesOf(second)).toEqual(['queueMs', 'waitMs', 'downloadMs'])
  expect(second.timings.queueMs).toBeGreaterThan(150)
  expect(second.connection.reused).toBe(true)
})

test.each([false, true])('times TLS under createFetch, with h2 %s', async (h2) => {
  const { origin, port } = await serve(ok, { tls: identity, h2 })
  const agent = owned(new Agent({ allowH2: h2, connections: 1, connect: { ca: identity.cert } }))
  const fetch = createFetch(agent.compose(timings()))
  for (const reused of [false, true]) {
    const response = await fetch(origin)
    await response.text()
    const info = infoOf(response)
    expect(info?.connection).toEqual({ address: '127.0.0.1', port, protocol: h2 ? 'h2' : 'http/1.1', reused })
    expect(info?.requestHeaders).toMatchObject({ accept: '*/*' })
    if (showsTls || reused) expect(phasesOf(info).slice(1, -2)).toEqual(reused ? [] : ['connectMs', 'tlsMs'])
  }
})

test("names the proxy's address, and times its tunnel and the TLS inside", async () => {
  const { origin, port } = await serve(ok, { tls: identity })
  const proxy = await serve(ok)
  proxy.server.on('connect', async (_request, socket) => {
    await sleep(40)
    socket.on('error', () => {}).write('HTTP/1.1 200 OK\r\n\r\n')
    socket.pipe(net.connect(port, '127.0.0.1').on('error', () => {})).pipe(socket)
  })
  const dispatcher = owned(new ProxyAgent({ uri: proxy.origin, requestTls: { ca: identity.cert } })).compose(timings())
  const info = await infoAfter(origin, dispatcher)
  expect(info.connection).toMatchObject({ port: proxy.port, reused: false })
  expect(phasesOf(info)).toEqual(['queueMs', 'connectMs', 'tlsMs', 'waitMs', 'downloadMs'])
  expect(info.timings.connectMs + info.timings.tlsMs).toBeGreaterThan(35)
})

test('a failure has the phases up to the one that failed', async () => {
  const lookup = (_name, _options, done) =>
    setImmediate(() => done(Object.assign(new Error('no'), { code: 'ENOTFOUND' })))
  const dispatcher = owned(new Agent({ connect: { lookup } })).compose(timings())
  const failed = async (url) => infoOf(await failureOf(request(url, { dispatcher })))
  expect(phasesOf(await failed('http://localhost:1'))).toEqual(['queueMs', 'dnsMs'])
  const refused = await failed(`http://127.0.0.1:${await freePort()}`)
  expect(phasesOf(refused)).toEqual(['queueMs', 'connectMs'])
  expect(refused).toMatchObject({ connection: undefined, timeline: [{ error: 'ECONNREFUSED' }] })
  const cut = await serve(({ socket }) => socket.destroy())
  expect(phasesOf(await failed(cut.origin))).toEqual(['queueMs', 'connectMs', 'waitMs'])
  const untrusted = await failed((await serve(ok, { tls: identity })).origin)
  if (showsTls) expect(phasesOf(untrusted)).toEqual(['queueMs', 'connectMs', 'tlsMs'])
})

test('a hop that the cache answers has no phases, even after one that had', async () => {
  const { origin } = await serve(({ url }, response) =>
    response
      .writeHead(url === '/' ? 302 : 200, url === '/' ? { location: '/a' } : { 'cache-control': 'max-age=9' })
      .end(),
  )
  const dispatcher = agentWith(stack(timings(), cache(), redirect()))
  await infoAfter(origin, dispatcher)
  const info = await infoAfter(origin, dispatcher)
  expect(info).toMatchObject({ cache: { status: 'hit' }, connection: undefined, timeline: [{ status: 302 }] })
  expect(phasesOf(info)).toEqual([])
})

test('the wait for the rate limit is part of queueMs', async () => {
  const { origin } = await serve((_request, response) => setTimeout(ok, 60, undefined, response))
  const dispatcher = agentWith(stack(timings(), rateLimit({ concurrency: 1 })))
  const [, second] = await Promise.all([1, 2].map(() => infoAfter(origin, dispatcher)))
  expect(second.timings.queueMs).toBeGreaterThan(50)
})

test('under a MockAgent there is no connection', async () => {
  const mock = new MockAgent()
  mock.get('http://api.test').intercept({ path: '/' }).reply(200, 'ok')
  const info = await infoAfter('http://api.test', mock.compose(timings()))
  expect([info.connection, phasesOf(info)]).toEqual([undefined, ['waitMs', 'downloadMs']])
})

test.each<[string, () => unknown]>([
  ['GET', () => undefined],
  ['POST', () => undefined],
  ['POST', () => new Blob(['é'], { type: 'text/plain' })],
  ['PUT', () => Readable.from(['a'])],
])('requestHeaders are those that the server got for a %s', async (method, body) => {
  const { origin, requests } = await serve(ok)
  const info = await infoAfter(origin, agentWith(timings()), { method, body: body(), headers: { 'X-A': '1' } })
  expect(info.requestHeaders).toEqual(requests[0].headers)
})

describe('redirects', () => {
  const start = () =>
    serve(({ url }, response, number) =>
      url.startsWith('/?')
        ? response.writeHead(302, { location: '/a', 'set-cookie': 'id=hush' }).end()
        : response.writeHead(number === 2 ? 503 : 200).end(),
    )
  const headers = { authorization: 'Bearer hush' }
  const quickRetry = () => retry({ backoff: { initial: 1 } })

  test.each([
    ['in a stack', () => [stack(timings(), redirect(), quickRetry())]],
    ['composed outermost', () => [quickRetry(), redirect(), timings()]],
  ])('have their headers, which print masked, %s', async (_name, compose) => {
    const { origin } = await start()
    const info = await infoAfter(`${origin}/?a`, agentWith(...compose()), { headers })
    const [first] = info.redirects
    expect(info.redirects).toEqual([{ status: 302, url: `${origin}/?a`, location: `${origin}/a` }])
    expect([first.requestHeaders, info.requestHeaders]).toMatchObject([headers, headers])
    expect(first.responseHeaders['set-cookie']).toBe('id=hush')
    expect(info.timeline.map(({ url }) => url)).toEqual([`${origin}/?a`, `${origin}/a`, `${origin}/a`])
    const all = [info, first.requestHeaders, first.responseHeaders]
    expect(inspect(all, { depth: 9, showHidden: true }) + JSON.stringify(all)).not.toContain('hush')
  })

  test('that createFetch follows have them too', async () => {
    const { origin } = await start()
    const info = infoOf(await createFetch(agentWith(timings()))(`${origin}/?key=hush`, { headers }))
    expect(info?.redirects[0].responseHeaders?.location).toBe('/a')
    expect(info?.timeline).toMatchObject([{ status: 302, url: `${origin}/?key=REDACTED` }, { status: 503 }])
  })

  test('have nothing more without the layer', async () => {
    const { origin } = await start()
    const info = await infoAfter(`${origin}/?a`, agentWith(redirect()))
    expect(Object.getOwnPropertyNames(info.redirects[0])).toEqual(['status', 'url', 'location'])
    expect(Object.keys(info).join()).not.toMatch(/timings|connection|Headers|timeline/)
  })
})
