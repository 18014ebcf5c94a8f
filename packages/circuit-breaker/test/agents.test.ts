import { classifyFailure, isOutage } from '@undici-layers/core'
import * as undici from 'undici'
import { describe, expect, test } from 'vitest'
import { failingProxy, failingSocksProxy } from '../../../test/support/proxies.ts'
import { collectWarnings, failureOf, freePort, owned, serve } from '../../../test/support/servers.ts'
import { retry } from '../../retry/src/index.ts'
import { circuitBreaker } from '../src/index.ts'

const { Agent, EnvHttpProxyAgent, ProxyAgent, RetryAgent, Socks5ProxyAgent, interceptors } = undici
const OUTAGE = { retried: ['connect', 'connect'], opened: true, isOutage: true }
const DENIAL = { retried: [], opened: false, isOutage: false }
const nowhere = async (scheme = 'http') => `${scheme}://127.0.0.1:${await freePort()}`

/** What retry, the breaker and core each make of a request through `agent`. */
async function verdictsOn(agent, origin, method = 'POST') {
  const send = (layer) =>
    agent
      .compose(layer)
      .request({ origin, path: '/', method })
      .then(
        ({ body }) => body.dump(),
        (error) => error,
      )
  const retried = []
  let opened = false
  await send(retry({ retries: 2, backoff: { initial: 0 }, onRetry: ({ kind }) => void retried.push(kind) }))
  const error = await send(circuitBreaker({ failures: 1, onStateChange: () => (opened = true) }))
  return { retried, opened, isOutage: isOutage(error) }
}

describe.each([
  ['Agent', () => new Agent()],
  ['Client', (origin) => new undici.Client(origin)],
  ['Pool', (origin) => new undici.Pool(origin)],
  ['BalancedPool', (origin) => new undici.BalancedPool([origin])],
  ['RoundRobinPool', (origin) => new undici.RoundRobinPool(origin)],
  ['H2CClient', (origin) => new undici.H2CClient(origin)],
  ['RetryAgent', () => new RetryAgent(new Agent(), { maxRetries: 1, minTimeout: 1 })],
  ['EnvHttpProxyAgent with no proxy', () => new EnvHttpProxyAgent({ noProxy: '*' })],
])('on %s', (_name, create) => {
  test('a refused connection is an outage', async () => {
    const origin = await nowhere()
    expect(await verdictsOn(owned(create(origin)), origin)).toEqual(OUTAGE)
  })

  test('a dispatcher that is closed is not', async () => {
    const origin = await nowhere()
    const agent = create(origin)
    await agent.close()
    expect(await verdictsOn(agent, origin)).toEqual(DENIAL)
  })
})

describe.each([
  ['ProxyAgent', 'https', (uri) => new ProxyAgent(uri)],
  ['ProxyAgent with proxyTunnel', 'http', (uri) => new ProxyAgent({ uri, proxyTunnel: true })],
  ['EnvHttpProxyAgent', 'https', (uri) => new EnvHttpProxyAgent({ httpProxy: uri, httpsProxy: uri, noProxy: '' })],
  ['RetryAgent over ProxyAgent', 'https', (uri) => new RetryAgent(new ProxyAgent(uri), { maxRetries: 0 })],
])('through the tunnel of %s', (_name, scheme, create) => {
  test.each([502, 503, 504])('a %i is an outage', async (status) => {
    const proxy = await failingProxy(status)
    expect(await verdictsOn(owned(create(proxy.url)), await nowhere(scheme))).toEqual(OUTAGE)
    expect(proxy.asked()).toBe(4)
  })

  test.each([403, 407])('a %i is not', async (status) => {
    const proxy = await failingProxy(status)
    expect(await verdictsOn(owned(create(proxy.url)), await nowhere(scheme))).toEqual(DENIAL)
    expect(proxy.asked()).toBe(2)
  })

  test('a proxy that is down is an outage', async () => {
    expect(await verdictsOn(owned(create(await nowhere())), await nowhere(scheme))).toEqual(OUTAGE)
  })
})

test.each([
  [502, { retried: ['status', 'status'], opened: true }],
  [403, DENIAL],
  [407, DENIAL],
])("with no tunnel, a proxy's %i counts by its status", async (status, verdicts) => {
  const proxy = await failingProxy(status)
  const agent = owned(new ProxyAgent({ uri: proxy.url, proxyTunnel: false }))
  expect(await verdictsOn(agent, await nowhere(), 'GET')).toMatchObject(verdicts)
  expect(proxy.asked()).toBe(verdicts.retried.length + 2)
})

describe.each([
  ['Socks5ProxyAgent', (url) => new Socks5ProxyAgent(url)],
  ['ProxyAgent with a socks5 URL', (url) => new ProxyAgent(url)],
])('through %s', (_name, create) => {
  test.each([
    ['a general failure', 1, OUTAGE],
    ['an unreachable network', 3, OUTAGE],
    ['an unreachable host', 4, OUTAGE],
    ['a connection that the origin refused', 5, OUTAGE],
    ['a rule against the connection', 2, DENIAL],
    ['a refused login', 'no login', DENIAL],
  ])('%s', async (_case, reply, verdicts) => {
    collectWarnings()
    const proxy = await failingSocksProxy(reply)
    expect(await verdictsOn(owned(create(proxy.url)), await nowhere())).toEqual(verdicts)
    expect(proxy.asked()).toBe(verdicts.retried.length + 2)
  })
})

test("undici 7's SOCKS5 timeouts, which have no code, are failures of the network", () => {
  for (const step of ['authentication', 'connection']) {
    expect(classifyFailure(new Error(`SOCKS5 ${step} timeout`))).toBe('network')
  }
})

test.each([true, false])('shouldRetry is asked about a denial, with proxyTunnel: %s', async (proxyTunnel) => {
  const proxy = await failingProxy(407)
  const asked = []
  const layer = retry({ shouldRetry: ({ kind, error }) => void asked.push([kind, classifyFailure(error)]) })
  const dispatcher = owned(new ProxyAgent({ uri: proxy.url, proxyTunnel })).compose(layer)
  await failureOf(undici.request(await nowhere(), { dispatcher }))
  expect(asked).toEqual([['other', 'denied']])
})

test.each([
  [429, false],
  [503, true],
])('an error that undici makes of a %i counts as that status', async (status, opened) => {
  const { origin } = await serve((_request, response) => response.writeHead(status).end())
  const raising = owned(new Agent()).compose(interceptors.responseError())
  expect(await verdictsOn(raising, origin, 'GET')).toMatchObject({ retried: ['status', 'status'], opened })
  const retrying = owned(new RetryAgent(new Agent(), { maxRetries: 1, minTimeout: 1 }))
  expect(await verdictsOn(retrying, origin, 'GET')).toMatchObject({ retried: [], opened })
})
