import { createFetch, defineLayer, infoOf, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { join } from 'node:path'
import { Agent, interceptors, Pool, request, upgrade } from 'undici'
import { describe, expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { fc } from '../../../test/support/property.ts'
import { agentWith, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { temporaryFolder } from '../../../test/support/stores.ts'
import { pin } from '../../pin/src/index.ts'
import { record } from '../../record/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { mount } from '../src/index.ts'
import { parsePrefix, segmentsOf } from '../src/prefix.ts'
import { tableOf } from '../src/table.ts'

/** Adds its name to x-via. */
const via = (name, definition = {}) =>
  defineLayer({
    name,
    handle: (sent, receiver, next) =>
      next(sent.with({ headers: { 'x-via': [sent.headers['x-via'] ?? [], name].flat().join(' ') } }), receiver),
    ...definition,
  })

const echoVia = ({ headers }, response) => response.end(headers['x-via'])

async function viaOf(dispatcher, origin, path = '/', layers?) {
  return (await dispatcher.request({ origin, path, method: 'GET', layers })).body.text()
}

for (const { name, run } of layerContract({
  name: 'mount',
  create: (options) => mount({ 'http://': [via('mounted')], ...options }),
  wrongOptions: { 'https://': 1 },
  inertOptions: { 'http://': false },
  acts: async (probe) => (await probe('/echo')).text.includes('"x-via":"mounted"'),
  callback: { path: '/ok', options: (choose, origin) => ({ [origin]: choose }) },
  failure: { path: '/ok', options: (origin) => ({ [origin]: () => 'no dispatcher' }) },
})) {
  test(name, run)
}

describe('matching', () => {
  const tableFor = (prefixes) => tableOf(prefixes.map((text) => ({ prefix: parsePrefix(text), target: text })))

  test.each([
    ['https://', 'https://a.test', true],
    ['HTTP://', 'http://a.test', true],
    ['http://', 'https://a.test', false],
    ['https://A.Test:443', 'https://a.test', true],
    ['https://bücher.test', 'https://xn--bcher-kva.test', true],
    ['http://[0:0:0:0:0:0:0:1]:80', 'http://[::1]', true],
    ['https://a.test', 'https://a.test.evil.test', false],
    ['https://a.test', 'https://sub.a.test', false],
    ['https://a.test', 'https://a.test:8443', false],
    ['https://a.test', 'http://a.test', false],
  ])('%s matches the origin %s: %s', (prefix, origin, matches) => {
    expect(tableFor([prefix]).match(origin, '/x')).toHaveLength(Number(matches))
  })

  test.each([
    ['/api', true],
    ['/api/', true],
    ['/api/users', true],
    ['/api?x=/../..', true],
    ['/%61pi/users', true],
    ['/other/../api', true],
    ['/../.././api', true],
    ['/api\\users', true],
    ['/api/%zz', true],
    ['/apiary', false],
    ['/API', false],
    ['//api', false],
    ['/?/api', false],
    ['/api%2Fusers', false],
    ['/api/..', false],
    ['/api/../admin', false],
    ['/api/%2e%2E/admin', false],
    ['/api/.%2e/admin', false],
    ['/api/..\\admin', false],
    ['x/api', false],
  ])('/api, with or without a trailing slash, matches %s: %s', (path, matches) => {
    for (const prefix of ['https://a.test/api', 'https://a.test/api/', 'https://a.test/x/../api']) {
      expect(tableFor([prefix]).match('https://a.test', path)).toHaveLength(Number(matches))
    }
  })

  test('a path outside ASCII matches however it is escaped', () => {
    expect(tableFor(['https://a.test/café']).match('https://a.test', '/caf%c3%A9/x')).toHaveLength(1)
  })

  test('the longest of a thousand prefixes comes first, in whatever order they were given', () => {
    const many = Array.from({ length: 1000 }, (_, index) => `https://a.test/v/${index}`)
    const table = tableFor([...many, 'https://', 'https://a.test/v/7/x/y', 'https://a.test'])
    const matches = table.match('https://a.test', '/v/7/x').map(({ target }) => target)
    expect(matches).toEqual(['https://a.test/v/7', 'https://a.test', 'https://'])
  })

  test('a path has the segments that the URL parser leaves of it', () => {
    const unit = fc.constantFrom('/', '/', '\\', '.', '..', '%2e', '%2E', '%2f', '%25', 'a', 'é', '?', '#')
    const trimmed = (segments) => segments.slice(0, segments.findLastIndex(Boolean) + 1)
    const agrees = fc.property(fc.string({ unit }), (rest) => {
      const parsed = new URL(`http://a.test/${rest}`).pathname.slice(1).split('/').map(decodeURIComponent)
      expect(trimmed(segmentsOf(`/${rest}`))).toEqual(trimmed(parsed))
    })
    fc.assert(agrees, { numRuns: 1000 })
  })

  test('any text is a prefix or is refused, and any path is matched, however long', () => {
    const table = tableFor(['http://a.test/a'])
    const survives = fc.property(fc.constantFrom('', 'http://', 'http://a.test/'), fc.string(), (start, rest) => {
      expect(table.match('http://a.test', `/a/?${rest}`)).toHaveLength(1)
      try {
        segmentsOf(`/${rest}`)
        parsePrefix(start + rest)
      } catch (error) {
        expect(error.code).toBe('ERR_LAYER_OPTION')
      }
    })
    fc.assert(survives)
    for (const unit of ['/b', '/b/..', '/.', '%', '\\']) {
      expect(table.match('http://a.test', `/a/${unit.repeat(300_000)}`)).toHaveLength(1)
    }
  })
})

describe('options', () => {
  test.each([
    [{ 'a.test': [] }, /begin with 'http:\/\/' or 'https:\/\/', but got 'a.test'/],
    [{ 'wss://a.test': [] }, /begin with/],
    [{ 'https://a.test:port': [] }, /a scheme or a URL/],
    [{ 'https://*.a.test': [] }, /wildcard/],
    [{ 'https://a.test/api/*': [] }, /wildcard/],
    [{ 'https://a.test/?x': [] }, /query/],
    [{ 'https://user:hunter2@a.test': [] }, /userinfo.*REDACTED@a.test/],
    [{ 'https://a.test/api': [], 'https://A.test:443/api/': [] }, /are the same prefix/],
    [{ 'https://': 'http://user:hunter2@proxy.test' }, /mount\['https:\/\/'\] takes a dispatcher.*REDACTED@/],
    [{ 'https://': redirect() }, /a list of layers, such as \[retry\(\)\]/],
    [{ 'https://': [redirect] }, /mount\['https:\/\/'\] is not a list of layers/],
    [new Map(), /a key for each URL prefix/],
  ])('wrong table %# is refused at once', (mounts, message) => {
    expect(() => mount(mounts)).toThrow(message)
  })
})

describe('sending', () => {
  test('a request goes to the dispatcher at its longest prefix, or falls through', async () => {
    const [{ origin }, other] = [await serve(echoVia), await serve(echoVia)]
    const mounts = { [origin]: agentWith(via('site')), [`${origin}/api`]: agentWith(via('api')) }
    const dispatcher = agentWith(via('beneath'), mount(mounts))
    expect(await viaOf(dispatcher, origin, '/api/users')).toBe('api')
    expect(await viaOf(dispatcher, origin.toUpperCase(), '/api/%2e%2e/admin')).toBe('site')
    expect(await viaOf(dispatcher, other.origin, '/api')).toBe('beneath')
  })

  test('mounted layers run in the order of stack(), in front of whichever dispatcher is beneath', async () => {
    const { origin } = await serve(echoVia)
    const layer = mount({ 'http://': agentWith(via('general')), [origin]: [via('retry'), false, via('cache')] })
    expect(await viaOf(agentWith(via('one'), layer), origin)).toBe('cache retry one')
    expect(await viaOf(agentWith(via('two'), layer), origin)).toBe('cache retry two')
  })

  test('a function picks a dispatcher, or leaves the request to a shorter prefix', async () => {
    const { origin } = await serve(echoVia)
    const picked = agentWith(via('picked'))
    const dispatcher = agentWith(
      mount({ 'http://': [via('shorter')], [origin]: ({ path }) => path === '/a' && picked }),
    )
    expect([await viaOf(dispatcher, origin, '/a'), await viaOf(dispatcher, origin, '/b')]).toEqual([
      'picked',
      'shorter',
    ])
  })

  test.each([
    [async () => Promise.reject(new Error('late')), /returned a promise/],
    [interceptors.retry(), /Layers go in a list/],
  ])('a function that gives no dispatcher fails the call', async (choose, message) => {
    const server = await serve(echoVia)
    await expect(viaOf(agentWith(mount({ 'http://': choose })), server.origin)).rejects.toThrow(message)
    expect(server.requests).toEqual([])
  })

  test('an override replaces, adds and unmounts prefixes, however it spells them', async () => {
    const { origin } = await serve(echoVia)
    const dispatcher = agentWith(mount({ 'http://': [via('scheme')], [`${origin}/api`]: [via('api')] }))
    const viaWith = (mounts) => viaOf(dispatcher, origin, '/api/users', { mount: mounts })
    expect(await viaWith({ [`${origin}/api/`]: agentWith(via('replaced')) })).toBe('replaced')
    expect(await viaWith({ [`${origin}/api/users`]: [via('longer')] })).toBe('longer')
    expect(await viaWith({ [origin]: [via('shorter')], [`${origin}/api`]: undefined })).toBe('api')
    expect(await viaWith({ [`${origin}/api/`]: false })).toBe('scheme')
    expect(await viaWith({ [`${origin}/api`]: [] })).toBe('')
  })

  test('overrides and info reach the layers of a mounted dispatcher', async () => {
    const { origin } = await serve(({ url }, response) =>
      response.writeHead(url === '/' ? 302 : 200, { location: '/b' }).end(),
    )
    const dispatcher = agentWith(mount({ [origin]: agentWith(redirect()) }))
    expect(infoOf(await request(origin, { dispatcher }))?.url).toBe(`${origin}/b`)
    expect((await request(origin, { dispatcher, layers: { redirect: false } })).statusCode).toBe(302)
  })

  test('a client certificate is shown under its prefix only, hop by hop and under fetch', async () => {
    const [identity, client] = [await issue(), await issue({ name: 'client' })]
    const shown = []
    const { origin } = await serve(
      ({ url, socket }, response) => {
        shown.push(socket.getPeerCertificate().subject?.CN)
        const location = { '/': '/pay/x', '/pay/x': '/payroll' }[url]
        response.writeHead(location ? 302 : 200, location && { location }).end()
      },
      { tls: { ...identity, requestCert: true, rejectUnauthorized: false } },
    )
    const paying = owned(new Agent({ connect: { ca: identity.cert, cert: client.cert, key: client.key } }))
    const layers = stack(mount({ [`${origin}/pay/`]: paying }), redirect())
    const dispatcher = owned(new Agent({ connect: { ca: identity.cert } })).compose(layers)
    await createFetch(dispatcher)(origin)
    await fetch(origin, { dispatcher })
    expect(shown).toEqual([undefined, 'client', undefined, undefined, 'client', undefined])
  })

  test('an upgrade goes to its mount', async () => {
    const { origin, server } = await serve(echoVia)
    server.on('upgrade', ({ headers }, socket) =>
      socket.end(`HTTP/1.1 101 OK\r\nconnection: upgrade\r\nupgrade: echo\r\nx-via: ${headers['x-via']}\r\n\r\n`),
    )
    const dispatcher = agentWith(mount({ [origin]: agentWith(via('mounted', { upgrades: true })) }))
    const { headers, socket } = await upgrade(origin, { dispatcher, protocol: 'echo' })
    socket.destroy()
    expect(headers['x-via']).toBe('mounted')
  })

  test("a mounted dispatcher stays its owner's to close", async () => {
    const { origin } = await serve((_request, response) => response.end('ok'))
    const pool = owned(new Pool(origin))
    const dispatcher = agentWith(mount({ [origin]: pool }))
    await viaOf(dispatcher, origin)
    await dispatcher.close()
    expect(await viaOf(pool, origin)).toBe('ok')
    await pool.close()
    expect((await failureOf(viaOf(dispatcher, origin))).code).toMatch(/^UND_ERR_(CLOSED|DESTROYED)$/)
  })

  test.each([
    ['redirect', redirect],
    ['record', () => record({ path: join(temporaryFolder(), 'api.har'), mode: 'replay' })],
    ['pin', () => pin({ hosts: { 'a.test': [`sha256/${'A'.repeat(43)}=`] } })],
  ])('it refuses to be composed over %s', (name, create) => {
    expect(() => agentWith(create(), mount())).toThrow(`mount() cannot run outside ${name}()`)
    expect(() => agentWith(create()).compose(mount())).toThrow(`mount() cannot run outside ${name}()`)
  })
})
