import { infoOf, stack } from '@undici-layers/core'
import { Agent, EnvHttpProxyAgent, Pool, ProxyAgent, request } from 'undici'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { hasTinyproxy, startTinyproxy } from '../../../test/support/tinyproxy.ts'
import { redirect } from '../../redirect/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { mount } from '../src/index.ts'

const DIRECT = '127.0.0.1'
const tls = await issue()

/** Answers with the address that the request came from, which differs for each proxy. */
const site = (options = {}) => serve(({ socket }, response) => response.end(socket.remoteAddress), options)
const twoProxies = () => Promise.all([startTinyproxy({ from: '127.0.0.2' }), startTinyproxy({ from: '127.0.0.3' })])
const through = (uri, options = {}) => owned(new ProxyAgent({ uri, requestTls: { ca: tls.cert }, ...options }))
const sourceOf = async ({ origin }, dispatcher, init = {}) =>
  (await request(origin, { dispatcher, ...init })).body.text()

// Only Linux gives loopback more than one address.
describe.skipIf(!hasTinyproxy || process.platform !== 'linux')('through tinyproxy', () => {
  test('each scheme has its own proxy, and a request can pick another or none', async () => {
    const [[one, two], plain, secure] = await Promise.all([twoProxies(), site(), site({ tls })])
    const dispatcher = agentWith(mount({ 'http://': through(one.url), 'https://': through(two.url) }))
    expect([await sourceOf(plain, dispatcher), await sourceOf(secure, dispatcher)]).toEqual([one.from, two.from])
    expect(await sourceOf(plain, dispatcher, { layers: { mount: { 'http://': through(two.url) } } })).toBe(two.from)
    expect(await sourceOf(plain, dispatcher, { layers: { mount: { 'http://': false } } })).toBe(DIRECT)
  })

  test('a host has its own proxy or none, on each hop of a redirect', async () => {
    const [[general, own], usual, special, exempt] = await Promise.all([twoProxies(), site(), site(), site()])
    const mounts = { 'http://': through(general.url), [special.origin]: through(own.url), [exempt.origin]: [] }
    const dispatcher = agentWith(stack(mount(mounts), redirect()))
    const sources = await Promise.all([usual, special, exempt].map((server) => sourceOf(server, dispatcher)))
    expect(sources).toEqual([general.from, own.from, DIRECT])
    const moved = await serve((_request, response) => response.writeHead(302, { location: special.origin }).end())
    expect(await sourceOf(moved, dispatcher)).toBe(own.from)
  })

  test('proxy credentials reach the proxy and not the server, and wrong ones are refused', async () => {
    const proxy = await startTinyproxy({ from: '127.0.0.2', user: 'user', password: 'hunter2' })
    const as = (userinfo) => through(proxy.url.replace('//', `//${userinfo}@`))
    for (const server of [await site(), await site({ tls })]) {
      const withToken = through(proxy.url, { token: `Basic ${btoa('user:hunter2')}` })
      for (const agent of [as('user:hunter2'), withToken]) {
        expect(await sourceOf(server, agentWith(mount({ [server.origin]: agent })))).toBe(proxy.from)
      }
      expect(server.requests.map(({ headers }) => headers['proxy-authorization'])).toEqual([undefined, undefined])
    }
    const error = await failureOf(sourceOf(await site({ tls }), agentWith(mount({ 'https://': as('user:wrong') }))))
    expect(error.message).toMatch(/Proxy response \(40[17]\)/)
  })

  test('EnvHttpProxyAgent takes whatever no mount does, and obeys no_proxy', async () => {
    const [[fromEnv, own], usual, special, exempt] = await Promise.all([twoProxies(), site(), site(), site()])
    onTestFinished(() => void vi.unstubAllEnvs())
    vi.stubEnv('http_proxy', fromEnv.url).stubEnv('https_proxy', fromEnv.url)
    vi.stubEnv('no_proxy', `127.0.0.1:${exempt.port}`)
    const dispatcher = owned(new EnvHttpProxyAgent()).compose(mount({ [special.origin]: through(own.url) }))
    const sources = await Promise.all([usual, special, exempt].map((server) => sourceOf(server, dispatcher)))
    expect(sources).toEqual([fromEnv.from, own.from, DIRECT])
  })

  test('a retry moves to another proxy, even for a POST, when the first is down', async () => {
    const [[first, second], server] = await Promise.all([twoProxies(), site({ tls })])
    await first.stop()
    const agents = [through(first.url), through(second.url)]
    const inTurn = mount({ 'https://': ({ call }) => agents[(call.attempts - 1) % agents.length] })
    const dispatcher = agentWith(stack(inTurn, retry({ backoff: () => 0 })))
    const response = await request(server.origin, { dispatcher, method: 'POST', body: 'sent' })
    expect([await response.body.text(), infoOf(response)?.attempts]).toEqual([second.from, 2])
    expect(server.requests.map(({ body }) => String(body))).toEqual(['sent'])
  })
})

test.each([
  ['a Pool', (origin) => new Pool(origin, { connections: 2 })],
  ['an Agent', () => new Agent({ connections: 2 })],
])('%s limits the connections to the host that it is mounted at', async (_kind, create) => {
  const [limited, other] = [await site(), await site()]
  const dispatcher = agentWith(mount({ [limited.origin]: owned(create(limited.origin)) }))
  await Promise.all([limited, other].flatMap((server) => Array.from({ length: 6 }, () => sourceOf(server, dispatcher))))
  expect([limited.connections(), other.connections()]).toEqual([2, 6])
})
