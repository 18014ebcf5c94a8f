import { createRequire } from 'node:module'
import { createFetch, stack } from '@undici-layers/core'
import { MemoryCookieStore, Store } from 'tough-cookie'
import { interceptors } from 'undici'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { auth, bearer } from '../../auth/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { CookieJar, cookies } from '../src/index.ts'
import { clientOf, setting, site, SlowStore } from './scene.ts'

const OtherCopy = createRequire(import.meta.url)('tough-cookie')

describe.each([
  ['a jar in memory', (options) => new CookieJar(undefined, options)],
  ['an asynchronous store', (options) => new CookieJar(new SlowStore(), options)],
  ['a jar from another copy of tough-cookie', (options) => new OtherCopy.CookieJar(undefined, options)],
])('with %s', (_kind, makeJar) => {
  /** What https://a.example.com/app/x is sent, after `line` came over plain http to a jar that had `secure`. */
  async function after(secure, url, lines, options = {}) {
    const { port } = await site()
    const jar = makeJar({ looseMode: true })
    await jar.setCookie(`${secure}; Secure`, 'https://a.example.com')
    await clientOf(cookies({ jar, ...options }))(`http://${url.replace('/', `:${port}/`)}${setting(...lines)}`)
    return jar.getCookieString('https://a.example.com/app/x')
  }

  test.each([
    ['replace', 'sid=good', 'a.example.com/', 'sid=bad'],
    ['delete', 'sid=good', 'a.example.com/', 'sid=; Max-Age=0'],
    ['shadow by path', 'sid=good', 'a.example.com/', 'sid=bad; Path=/app'],
    ['shadow by default path', 'sid=good; Path=/app', 'a.example.com/app/y', 'sid=bad'],
    ['shadow by domain', 'sid=good', 'a.example.com/', 'sid=bad; Domain=example.com'],
    ['shadow from a sibling host', 'sid=good', 'b.example.com/', 'sid=bad; Domain=.Example.com'],
    ['shadow from a subdomain', 'sid=good; Domain=example.com', 'a.example.com/', 'sid=bad'],
    ['shadow with no name', 'sid=good', 'a.example.com/', '=sid=bad'],
    ['replace with Secure', 'sid=good', 'a.example.com/', 'sid=bad; Secure'],
    ['add a __Secure- prefix beside', 'sid=good', 'a.example.com/', '__SECURE-x=bad'],
    ['add a __Host- prefix beside', 'sid=good', 'a.example.com/', '__Host-x=bad; Secure; Path=/'],
    ['feign a prefix beside', 'sid=good', 'a.example.com/', '=__Host-x=bad'],
  ])('plain http cannot %s a Secure cookie', async (_verb, secure, url, line) => {
    expect(await after(secure, url, [line])).toBe('sid=good')
  })

  test('plain http may use another name, a wider path, or the name of an expired Secure cookie', async () => {
    expect(await after('sid=good; Path=/app', 'a.example.com/', ['sid=1', 'b=2'])).toBe('sid=good; sid=1; b=2')
    expect(await after('sid=old; Max-Age=0', 'a.example.com/', ['sid=1'])).toBe('sid=1')
  })

  test('plain http cannot push out a Secure cookie', async () => {
    expect(await after('sid=good', 'a.example.com/', ['a=1', 'b=2'], { maxCookiesPerHost: 2 })).toBe('sid=good; b=2')
  })

  test.each([
    [true, 'sid=new'],
    [false, 'sid=good'],
  ])('with allowSecureOnLocal: %s, loopback leaves %s', async (allowSecureOnLocal, expected) => {
    const { origin } = await site()
    const jar = makeJar({ allowSecureOnLocal })
    await jar.setCookie('sid=good; Secure', 'https://127.0.0.1')
    await clientOf(cookies({ jar }))(`${origin}/${setting('sid=new')}`)
    expect(await jar.getCookieString('https://127.0.0.1')).toBe(expected)
  })

  test.each([
    ['set', 'sid=new', 'other=own; sid=new'],
    ['deleted', 'sid=; Max-Age=0', 'other=own'],
    ['set for another path', 'sid=new; Path=/elsewhere', 'sid=own; other=own'],
    ['refused', 'sid=new; Domain=other.test', 'sid=own; other=own'],
  ])("after a cookie of the caller's was %s, the next hop carries what is newest", async (_what, line, expected) => {
    const { origin } = await site()
    const get = clientOf(stack(cookies({ jar: makeJar() }), redirect()))
    const headers = { cookie: 'sid=own; other=own' }
    expect(await get(`${origin}/${setting(line)}&to=/?to=/`, { headers })).toBe(expected)
    expect(await get(origin, { headers })).toBe('sid=own; other=own')
  })

  test('the index keeps no path or domain of a cookie that was dropped, deleted or has expired', async () => {
    vi.useFakeTimers({ toFake: ['Date'] })
    onTestFinished(() => void vi.useRealTimers())
    const { port } = await site()
    const jar = makeJar()
    const get = clientOf(cookies({ jar, maxCookiesPerHost: 2 }))
    const at = (host, path) => `http://${host}.example.com:${port}${path}`
    for (const id of [1, 2, 3, 4]) await get(at('dropped', `/${id}/view?set=a=1`))
    await get(at('deleted', `/x/y${setting('a=1', 'b=1; Domain=example.com')}`))
    await get(at('deleted', `/x/y${setting('a=; Max-Age=0', 'b=; Domain=example.com; Max-Age=0')}`))
    await get(at('misspelled', `/${setting('a=1; Domain=..example.com')}`))
    await get(at('expired', `/${setting('a=1; Max-Age=1')}`))
    vi.advanceTimersByTime(2000)
    await get(at('expired', '/'))
    const index = Object.entries(jar.store.idx).map(([domain, paths]) => [domain, Object.keys(paths)])
    expect(index).toEqual([['dropped.example.com', ['/3', '/4']]])
  })
})

test('a store that cannot list its cookies still takes a Domain cookie over plain http', async () => {
  const { port } = await site()
  class Unlisted extends MemoryCookieStore {
    getAllCookies(done) {
      return Store.prototype.getAllCookies.call(this, done)
    }
  }
  const get = clientOf(cookies({ jar: new CookieJar(new Unlisted()) }))
  await get(`http://a.example.com:${port}/${setting('a=1; Domain=example.com')}`)
  expect(await get(`http://b.example.com:${port}`)).toBe('a=1')
})

test.each([
  ['auth', 401, () => [stack(cookies(), auth(bearer({ token: 'a', refresh: () => 'b' })))]],
  ['retry', 503, () => [cookies(), retry({ backoff: () => 0 })]],
  ['createFetch', 302, () => [cookies()]],
])("a request that %s sends again carries the server's cookie, not the caller's", async (_name, status, layers) => {
  const { origin } = await serve(({ headers }, response, number) =>
    response.writeHead(number === 1 ? status : 200, { 'set-cookie': 'sid=new', location: '/' }).end(headers.cookie),
  )
  const response = await createFetch(agentWith(...layers()))(origin, { headers: { cookie: 'sid=own' } })
  expect(await response.text()).toBe('sid=new')
})

test.each([
  ['beneath the layer', (follow, layer) => [follow, layer]],
  ['in stack()', (follow, layer) => [stack(layer, follow)]],
])("with undici's redirect interceptor %s, a cookie is filed under the origin that set it", async (_place, around) => {
  const { port } = await site()
  const jar = new CookieJar()
  const [first, other] = [`http://a.example.com:${port}`, `http://b.example.org:${port}`]
  const get = clientOf(...around(interceptors.redirect({ maxRedirections: 1 }), cookies({ jar })))
  await jar.setCookie('sid=mine', first)
  expect(await get(`${first}/?to=${encodeURIComponent(`${other}/?set=sid=theirs`)}`)).toBe('')
  expect([await jar.getCookieString(first), await jar.getCookieString(other)]).toEqual(['sid=mine', 'sid=theirs'])
})
