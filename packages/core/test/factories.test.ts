// A guard that an Agent's `factory` composes is not skipped by a mount, or by a dispatcher in fetch's options.
import { createHash } from 'node:crypto'
import { Agent, Client, EnvHttpProxyAgent, MockAgent, Pool, ProxyAgent, request } from 'undici'
import * as other from 'undici7-oldest'
import { describe, expect, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { failureOf, owned, serve } from '../../../test/support/servers.ts'
import { mount } from '../../mount/src/index.ts'
import { pin } from '../../pin/src/index.ts'
import { publicOnly } from '../../public-only/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { createFetch, fetchDispatcher } from '../src/index.ts'
import { tag } from './layers.ts'

const identity = await issue()
const get = async (url, dispatcher) => (await request(url, { dispatcher })).body.text()
const secure = () => serve((_request, response) => response.end('reached'), { tls: identity })
const trusting = (options = {}) => owned(new Agent({ connect: { ca: identity.cert }, ...options }))
const wrongPin = () => pin({ hosts: { '127.0.0.1': [`sha256/${createHash('sha256').digest('base64')}`] } })
const waiting = (dispatch) => (options, handler) => (setImmediate(() => dispatch({ ...options }, handler)), true)

const readingUrl = (dispatch) => (options, handler) => {
  setImmediate(() => dispatch({ ...options, path: options.path.trim(), origin: new URL(options.origin).href }, handler))
  return true
}

/** A factory that composes what `layers` gives for one origin only. */
const onlyFor = (guarded, layers, Inner = Pool) => {
  return (origin, options) => new Inner(origin, options).compose(String(origin).startsWith(guarded) ? layers() : [])
}

const BASES = {
  'an Agent': (origin) => trusting({ factory: onlyFor(origin, wrongPin) }),
  'an Agent, with publicOnly': (origin) => trusting({ factory: onlyFor(origin, publicOnly) }),
  'an Agent behind a slow interceptor': (origin) => trusting({ factory: onlyFor(origin, wrongPin) }).compose(waiting),
  'an Agent, behind a slow interceptor of its own': (origin) =>
    trusting({ factory: onlyFor(origin, () => [wrongPin(), waiting]) }),
  "an Agent's Pool": (origin) =>
    trusting({ factory: (at, options) => new Pool(at, { ...options, factory: onlyFor(origin, wrongPin, Client) }) }),
  'a ProxyAgent': (origin) => owned(new ProxyAgent({ uri: origin, factory: onlyFor(origin, wrongPin) })),
  'an Agent behind an interceptor that reads the URL': (origin) =>
    trusting({ factory: onlyFor(origin, wrongPin) }).compose(readingUrl),
  'an EnvHttpProxyAgent': (origin) => {
    const proxies = { httpProxy: origin, httpsProxy: origin, noProxy: new URL(origin).host }
    return owned(new EnvHttpProxyAgent({ ...proxies, factory: onlyFor(origin, wrongPin) }))
  },
  "another undici's ProxyAgent": (origin) =>
    owned(new other.ProxyAgent({ uri: origin, factory: onlyFor(origin, wrongPin, other.Pool) })),
  "another undici's Agent": (origin) => owned(new other.Agent({ factory: onlyFor(origin, wrongPin, other.Pool) })),
}

describe.each(Object.entries(BASES))('a guard in the factory of %s', (_name, baseFor) => {
  test('stops a mount at its origin, and at no other', async () => {
    const [guarded, free] = [await secure(), await secure()]
    const dispatcher = baseFor(guarded.origin).compose(mount({ 'https://': trusting() }))
    expect(await get(free.origin, dispatcher)).toBe('reached')
    const error = await failureOf(get(guarded.origin, dispatcher))
    expect(error).toMatchObject({ code: 'ERR_LAYER_ORDER', message: expect.stringContaining('factory composes it') })
    expect(guarded.requests).toEqual([])
  })

  test("stops a dispatcher in fetch's options", async () => {
    const guarded = await secure()
    const error = await failureOf(createFetch(baseFor(guarded.origin))(guarded.origin, { dispatcher: trusting() }))
    expect([error.cause.message, guarded.requests]).toEqual([expect.stringContaining('would skip the'), []])
  })
})

test.each(
  Object.entries({
    fetch: () => trusting(),
    'a redirect layer': () => trusting().compose(redirect()),
  }),
)("a guard in a factory stops a dispatcher in fetch's options at a hop that %s follows", async (_name, replacement) => {
  const guarded = await secure()
  const first = await serve((_request, response) => response.writeHead(302, { location: guarded.origin }).end())
  const fetch = createFetch(trusting({ factory: onlyFor(guarded.origin, wrongPin) }))
  const error = await failureOf(fetch(first.origin, { dispatcher: replacement() }))
  expect(error.cause.message).toContain('would skip the pin()')
  expect([first.requests.length, guarded.requests.length]).toEqual([1, 0])
})

test('a factory with no guard is asked once for an origin, and its Agent keeps no pool for that', async () => {
  const [mounted, own] = [await secure(), await secure()]
  const factory = vi.fn(onlyFor('https://', tag))
  const dispatcher = trusting({ factory, maxOrigins: 1 }).compose(mount({ [mounted.origin]: trusting() }))
  for (const { origin } of [mounted, mounted, own]) expect(await get(origin, dispatcher)).toBe('reached')
  expect(factory.mock.calls.map(([origin]) => origin)).toEqual([mounted.origin, own.origin])
})

test.each(
  Object.entries({
    'an interceptor that reads the URL': () => trusting().compose(readingUrl),
    'a MockAgent': () => new MockAgent(),
    fetchDispatcher: () => fetchDispatcher(() => expect.unreachable()),
  }),
)('a mount over %s works, though a guard is composed elsewhere', async (_name, base) => {
  const { origin } = await secure()
  trusting().compose(wrongPin())
  expect(await get(origin, base().compose(mount({ [origin]: trusting() })))).toBe('reached')
  expect(await (await createFetch(base())(origin, { dispatcher: trusting() })).text()).toBe('reached')
})

test("another undici's Agent with no factory keeps no pool for a mounted origin", async () => {
  const [mounted, own] = [await secure(), await secure()]
  const base = owned(new other.Agent({ maxOrigins: 1, connect: { ca: identity.cert } }))
  const dispatcher = base.compose(mount({ [mounted.origin]: trusting() }))
  for (const { origin } of [mounted, own]) expect(await get(origin, dispatcher)).toBe('reached')
})

test('a factory that turns a mounted origin down does not fail the call', async () => {
  const { origin } = await secure()
  const factory = () => {
    throw new Error('unknown origin')
  }
  expect(await get(origin, trusting({ factory }).compose(mount({ [origin]: trusting() })))).toBe('reached')
})

test("undici's classes are left as they were", async () => {
  const { origin } = await secure()
  const members = () => [Agent.prototype, Object.getPrototypeOf(Pool.prototype)].map(Object.getOwnPropertyDescriptors)
  const before = members()
  await get(origin, trusting().compose(waiting, mount({ [origin]: trusting() })))
  expect(members()).toEqual(before)
})
