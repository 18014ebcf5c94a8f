import { once } from 'node:events'
import { Readable } from 'node:stream'
import { inspect } from 'node:util'
import { createFetch, defineLayer, infoOf, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { Agent, Client, fetch as undiciFetch, interceptors, MockAgent, Pool, request } from 'undici'
import { describe, expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { fc } from '../../../test/support/property.ts'
import { agentWith, collectWarnings, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { redirect, RedirectRefusedError, TooManyRedirectsError } from '../src/index.ts'
import { locationOf } from '../src/location.ts'

for (const { name, run } of layerContract({
  name: 'redirect',
  create: redirect,
  wrongOptions: { max: -1 },
  inertOptions: { max: 0, onLimit: 'return' },
  acts: async (probe) => (await probe('/redirect')).statusCode === 200,
  callback: { path: '/redirect', options: (beforeRedirect) => ({ beforeRedirect }) },
  failure: { path: '/redirect', options: () => ({ max: 0 }) },
})) {
  test(name, run)
}

/** Redirects each path in `routes` with its status and Location. `/count/N` takes N hops. Any other path is found. */
function site(routes = {}, options = {}) {
  return serve(({ url }, response) => {
    const left = Number(/^\/count\/(\d+)/.exec(url)?.[1])
    const [status, location] = routes[url] ?? (left > 0 ? [302, `${left - 1}`] : [])
    if (status === undefined) return response.end('found')
    response.writeHead(status, location === undefined ? {} : { location }).end('moved')
  }, options)
}

async function get(url, options = {}, init = {}) {
  const response = await request(url, { dispatcher: agentWith(redirect(options)), ...init })
  return { ...response, text: await response.body.text() }
}

const pathsOf = (server) => server.requests.map(({ url }) => url)
const rawBytes = (text) => Buffer.from(text).toString('latin1')
const rewrite = (changes) =>
  defineLayer({ name: 'rewrite', handle: (sent, receiver, next) => next(sent.with(changes(sent)), receiver) })

describe('method and body', () => {
  const content = {
    'content-type': 'text/x',
    'content-language': 'en',
    'content-encoding': 'x',
    'content-location': '/',
  }

  test.each([
    [301, 'POST', 'GET'],
    [302, 'POST', 'GET'],
    [303, 'POST', 'GET'],
    [303, 'PUT', 'GET'],
    [303, 'GET', 'GET'],
  ])('%i turns a %s into a %s with no body and no content headers', async (status, method, expected) => {
    const server = await site({ '/': [status, '/next'] })
    await get(
      server.origin,
      {},
      { method, body: 'sent', headers: { ...content, 'Content-Length': '4', accept: 'a/b' } },
    )
    const { headers, ...seen } = server.requests[1]
    expect([seen.method, seen.body.length, headers.accept]).toEqual([expected, 0, 'a/b'])
    expect(Object.keys(headers).filter((name) => name.startsWith('content-'))).toEqual([])
  })

  test.each([
    [301, 'PUT'],
    [302, 'DELETE'],
    [307, 'POST'],
    [308, 'POST'],
  ])('%i keeps a %s with its body and content headers', async (status, method) => {
    const server = await site({ '/': [status, '/next'] })
    await get(server.origin, {}, { method, body: 'sent', headers: content })
    expect(server.requests[1]).toMatchObject({ method, body: Buffer.from('sent'), headers: content })
  })

  test('303 keeps a HEAD', async () => {
    const server = await site({ '/': [303, '/next'] })
    await get(server.origin, {}, { method: 'HEAD' })
    expect(server.requests[1].method).toBe('HEAD')
  })

  test('a stream is sent whole on every hop', async () => {
    const server = await site({ '/': [307, '/second'], '/second': [308, '/third'] })
    await get(server.origin, {}, { method: 'POST', body: Readable.from(['se', 'nt']) })
    expect(server.requests.map(({ body }) => String(body))).toEqual(['sent', 'sent', 'sent'])
  })

  test('a stream that is redirected halfway is sent whole to the new place', async () => {
    const target = await site()
    const early = await serve((_request, response) => response.writeHead(307, { location: target.origin }).end(), {
      streaming: true,
    })
    const body = new Readable({ read() {} })
    body.push('se')
    target.server.once('connection', () => [body.push('nt'), body.push(null)])
    await get(early.origin, {}, { method: 'POST', body })
    expect(String(target.requests[0].body)).toBe('sent')
  })

  test('a stream past maxReplayBytes fails a 307, and follows a 303', async () => {
    const server = await site({ '/307': [307, '/next'], '/303': [303, '/next'] })
    const post = (path) =>
      get(server.origin + path, { maxReplayBytes: 3 }, { method: 'POST', body: Readable.from(['se', 'nt']) })
    await expect(post('/307')).rejects.toMatchObject({ code: 'ERR_LAYER_BODY_NOT_REPLAYABLE' })
    expect((await post('/303')).text).toBe('found')
    expect(pathsOf(server)).toEqual(['/307', '/303', '/next'])
  })
})

describe('the chain', () => {
  test('exactly max hops are followed on one connection, and reported', async () => {
    const { origin, connections } = await site()
    expect(infoOf(await get(`${origin}/count/2`, { max: 2 }))).toMatchObject({
      url: `${origin}/count/0`,
      redirects: [
        { status: 302, url: `${origin}/count/2`, location: `${origin}/count/1` },
        { status: 302, url: `${origin}/count/1`, location: `${origin}/count/0` },
      ],
    })
    expect(connections()).toBe(1)
  })

  test('ten hops are the default', async () => {
    const { origin } = await site()
    expect((await get(`${origin}/count/10`)).text).toBe('found')
    await expect(get(`${origin}/count/11`)).rejects.toThrow(TooManyRedirectsError)
  })

  test('one hop more fails, showing the chain with no secret', async () => {
    const server = await site({ '/': [301, '/a?token=hunter2'], '/a?token=hunter2': [302, '/b'] })
    const error = await failureOf(get(server.origin, { max: 1 }))
    const middle = `${server.origin}/a?token=REDACTED`
    expect(error.code).toBe('ERR_LAYER_TOO_MANY_REDIRECTS')
    expect(error.message.split('\n')).toEqual([
      `GET ${middle}: more redirects than the 1 that max allows:`,
      `  301 ${server.origin}/ -> ${middle}`,
      `  302 ${middle} -> ${server.origin}/b`,
    ])
    expect(inspect(error)).not.toContain('hunter2')
    expect(server.requests).toHaveLength(2)
  })

  test("onLimit: 'return' hands the redirect back with its body", async () => {
    const { origin } = await site()
    const response = await get(`${origin}/count/3`, { max: 1, onLimit: 'return' })
    expect(response).toMatchObject({ statusCode: 302, headers: { location: '1' }, text: 'moved' })
  })

  test('coming back to a URL is legal', async () => {
    const server = await serve((_request, response, number) =>
      response.writeHead(number < 3 ? 302 : 200, { location: number === 1 ? '/login' : '/' }).end(),
    )
    expect((await get(server.origin)).statusCode).toBe(200)
    expect(pathsOf(server)).toEqual(['/', '/login', '/'])
  })

  test('a body past maxDrainBytes is cut off, and the call goes on', async () => {
    const server = await serve(({ url }, response) =>
      url === '/' ? response.writeHead(302, { location: '/next' }).write('never ends') : response.end('found'),
    )
    expect((await get(server.origin, { maxDrainBytes: 4 })).text).toBe('found')
    expect(server.connections()).toBe(2)
  })

  test('other layers hear of each hop, and can abort before it is sent', async () => {
    const server = await site()
    const [controller, heard] = [new AbortController(), []]
    const listener = defineLayer({
      name: 'listener',
      handle(sent, receiver, next) {
        sent.call.on('redirect', (hop) => heard.push([hop.request.path, hop.location]) === 2 && controller.abort())
        next(sent, receiver)
      },
    })
    const call = request(`${server.origin}/count/5`, {
      dispatcher: agentWith(redirect(), listener),
      signal: controller.signal,
    })
    await expect(call).rejects.toMatchObject({ name: 'AbortError' })
    expect(heard).toEqual([
      ['/count/5', `${server.origin}/count/4`],
      ['/count/4', `${server.origin}/count/3`],
    ])
    expect(server.requests).toHaveLength(2)
  })

  test.each([Client, Pool])('a %o follows within its origin and refuses to leave it', async (Fixed) => {
    const abroad = await site()
    const home = await site({ '/': [302, '/away'], '/away': [302, `${abroad.origin}/there`] })
    const call = owned(new Fixed(home.origin)).compose(redirect()).request({ path: '/', method: 'GET' })
    await expect(call).rejects.toMatchObject({ code: 'ERR_LAYER_FIXED_ORIGIN' })
    expect([pathsOf(home), pathsOf(abroad)]).toEqual([['/', '/away'], []])
  })
})

describe('Location', () => {
  test.each([
    ['c', '/a/c'],
    ['../c?x=1#part', '/c?x=1'],
    ['?y=2', '/a/b?y=2'],
    ['/with space/%2F', '/with%20space/%2F'],
    [rawBytes('/café/日本?q=à'), '/caf%C3%A9/%E6%97%A5%E6%9C%AC?q=%C3%A0'],
    [rawBytes('/café'), '/caf%C3%A9'],
    ['/caf\xe9', '/caf%E9'],
    [['/twice', '/twice'], '/twice'],
  ])('%j leads to %s, without the old query', async (location, path) => {
    const server = await site({ '/a/b?old=1': [302, location] })
    await get(`${server.origin}/a/b`, {}, { query: { old: 1 } })
    expect(pathsOf(server)).toEqual(['/a/b?old=1', path])
  })

  test('a scheme-relative one, with a raw UTF-8 host, works over HTTP/2', async () => {
    const tls = await issue({ hosts: ['127.0.0.1', 'xn--bcher-kva.test'] })
    const target = await site({}, { tls, h2: true })
    const first = await site({ '/': [302, rawBytes(`//bücher.test:${target.port}/é`)] }, { tls, h2: true })
    const lookup = (_host, _options, answer) => answer(null, [{ address: '127.0.0.1', family: 4 }])
    const dispatcher = owned(new Agent({ allowH2: true, connect: { ca: tls.cert, lookup } })).compose(redirect())
    await get(first.origin, {}, { dispatcher })
    expect(target.requests).toMatchObject([
      { url: '/%C3%A9', headers: { ':authority': `xn--bcher-kva.test:${target.port}` } },
    ])
  })

  test.each([[302], [302, ''], [300, '/next'], [305, '/next'], [201, '/next']])(
    'a %i with Location %j is returned',
    async (status, location) => {
      const server = await site({ '/': [status, location] })
      expect(await get(server.origin)).toMatchObject({ statusCode: status, text: 'moved' })
    },
  )

  test.each([
    ['ftp://user:hunter2@127.0.0.1/', 'scheme'],
    ['data:text/plain,hello', 'scheme'],
    ['http://user:hunter2/x@127.0.0.1', 'malformed'],
    ['http://[?token=a@hunter2', 'malformed'],
    [['/one', '/two'], 'ambiguous'],
  ])('%j is refused', async (location, reason) => {
    const server = await site({ '/': [302, location] })
    const error = await failureOf(get(server.origin))
    expect(error).toMatchObject({ code: 'ERR_LAYER_REDIRECT_REFUSED', reason, status: 302 })
    expect(inspect(error)).not.toContain('hunter2')
  })

  test('https to http is refused unless allowed, and http to https is followed', async () => {
    const tls = await issue()
    const routes = {}
    const [plain, secure] = [await site(routes), await site(routes, { tls })]
    Object.assign(routes, { '/up': [301, `${secure.origin}/down`], '/down': [302, `${plain.origin}/end`] })
    const dispatcher = owned(new Agent({ connect: { ca: tls.cert } })).compose(redirect())
    await expect(get(`${plain.origin}/up`, {}, { dispatcher })).rejects.toMatchObject({ reason: 'downgrade' })
    expect(pathsOf(plain)).toEqual(['/up'])
    const layers = { redirect: { allowDowngrade: true } }
    expect((await get(`${plain.origin}/up`, {}, { dispatcher, layers })).text).toBe('found')
  })

  test('it is resolved against the URL that an inner layer really asked', async () => {
    const server = await site({ '/v2/old': [302, 'new'] })
    const versioned = rewrite(({ path }) => (path === '/old' ? { path: '/v2/old', headers: { 'x-inner': 'yes' } } : {}))
    await get(`${server.origin}/old`, {}, { dispatcher: agentWith(versioned, redirect()) })
    expect(pathsOf(server)).toEqual(['/v2/old', '/v2/new'])
    expect(server.requests[1].headers).not.toHaveProperty('x-inner')
  })

  test("it keeps its host name over undici's DNS interceptor", async () => {
    const server = await site()
    const lookup = (_origin, _options, answer) => answer(null, [{ address: '127.0.0.1', family: 4, ttl: 60_000 }])
    const dispatcher = agentWith(stack(redirect(), interceptors.dns({ lookup })))
    await get(`http://named.test:${server.port}/count/1`, {}, { dispatcher, headers: { authorization: 'kept' } })
    expect(server.requests[1].headers).toMatchObject({ host: `named.test:${server.port}`, authorization: 'kept' })
  })

  test('any text gives a URL with no userinfo, or a refusal, however long it is', () => {
    const base = 'http://127.0.0.1/a'
    const read = (location) => {
      try {
        const url = locationOf({ status: 302, headers: { location }, request: { method: 'GET', url: base } }, base)
        return url.username + url.password
      } catch (error) {
        if (error instanceof RedirectRefusedError) return ''
        throw error
      }
    }
    const piece = fc.constantFrom('http:', '//', '\\', '@', ':', 'u', '[', '%', '\xe9', '..', '?', '#', ' ', '\0')
    fc.assert(fc.property(fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' })), (text) => !read(text)))
    for (const unit of ['\xe9', '../', 'a/']) expect(read(unit.repeat(300_000))).toBe('')
    expect(read(`http://[${'/@'.repeat(300_000)}`)).toBe('')
  })
})

describe('credentials', () => {
  const secrets = { authorization: 'a', cookie: 'b=1', 'x-api-key': 'c', 'x-tenant-key': 'd' }
  const options = { sensitiveHeaders: ['X-Tenant-Key'] }

  test('they and Host stay within an origin, and do not come back once it was left', async () => {
    const routes = { '/': [302, '/same'] }
    const [home, abroad] = [await site(routes), await site(routes)]
    Object.assign(routes, { '/same': [302, `${abroad.origin}/there`], '/there': [302, `${home.origin}/back`] })
    await get(home.origin, options, { headers: { ...secrets, Host: 'virtual.test', accept: 'a/b' } })
    expect(home.requests[1].headers).toMatchObject({ ...secrets, host: 'virtual.test' })
    expect([abroad.requests[0].headers, home.requests[2].headers]).toEqual([
      { host: `127.0.0.1:${abroad.port}`, connection: 'keep-alive', accept: 'a/b' },
      { host: `127.0.0.1:${home.port}`, connection: 'keep-alive', accept: 'a/b' },
    ])
  })

  test.each([
    ['https://a.test', false],
    ['http://sub.a.test', false],
    ['http://a.test:81', false],
    ['HTTP://A.test:80', true],
  ])('from http://a.test to %s, they are kept: %s', async (origin, kept) => {
    const mock = new MockAgent()
    mock.disableNetConnect()
    mock
      .get('http://a.test')
      .intercept({ path: '/' })
      .reply(302, '', { headers: { location: `${origin}/next` } })
    mock
      .get(new URL(origin).origin)
      .intercept({ path: '/next' })
      .reply(200, ({ headers }) => headers)
    const { text } = await get('http://a.test', {}, { dispatcher: mock.compose(redirect(options)), headers: secrets })
    expect(JSON.parse(text)).toEqual(kept ? secrets : {})
  })

  test('userinfo in a Location is neither sent nor reported', async () => {
    const target = await site()
    const server = await site({ '/': [302, target.origin.replace('//', '//user:hunter2@')] })
    const info = infoOf(await get(server.origin))
    expect(info?.url).toBe(`${target.origin}/`)
    expect(target.requests[0].headers).not.toHaveProperty('authorization')
    expect(JSON.stringify(info)).not.toContain('hunter2')
  })
})

describe('beforeRedirect', () => {
  test('it sees the hop, and can change its method and headers', async () => {
    const server = await site({ '/': [302, '/next'] })
    const hops = []
    const beforeRedirect = async (hop) => (hops.push(hop), { method: 'POST', headers: { accept: null, 'X-Hop': 1 } })
    await get(server.origin, { beforeRedirect }, { method: 'POST', body: 'sent', headers: { accept: 'a/b' } })
    expect(hops).toMatchObject([
      { status: 302, location: `${server.origin}/next`, method: 'GET', response: { headers: { location: '/next' } } },
    ])
    expect(server.requests[1]).toMatchObject({ method: 'POST', body: Buffer.from('sent'), headers: { 'x-hop': '1' } })
    expect(server.requests[1].headers).not.toHaveProperty('accept')
  })

  test('a URL that it gives is held to the same rules', async () => {
    const [server, abroad] = [await site(), await site()]
    const goTo = (url) =>
      get(`${server.origin}/count/1`, { beforeRedirect: () => ({ url }) }, { headers: { authorization: 'a' } })
    expect(infoOf(await goTo(abroad.origin))?.redirects[0].location).toBe(`${abroad.origin}/`)
    expect(abroad.requests[0].headers).not.toHaveProperty('authorization')
    await expect(goTo('ftp://127.0.0.1')).rejects.toMatchObject({ reason: 'scheme' })
    await expect(goTo('http://[')).rejects.toMatchObject({ reason: 'malformed' })
  })

  test('false hands back a redirect with its body, even one that would be refused', async () => {
    const server = await site({ '/': [302, 'app://done'] })
    const response = await get(server.origin, {
      beforeRedirect: () => new Promise((stop) => setImmediate(stop, false)),
    })
    expect(response).toMatchObject({ statusCode: 302, text: 'moved' })
    expect(infoOf(response)?.redirects).toEqual([])
  })

  test.each([[null], ['/elsewhere'], [{ header: {} }]])('the answer %j fails the call', async (answer) => {
    const server = await site()
    const call = get(`${server.origin}/count/1`, { beforeRedirect: () => answer })
    await expect(call).rejects.toThrow(/redirect.beforeRedirect failed: its answer/)
    expect(server.requests).toHaveLength(1)
  })

  test('assigning to the hop fails the call, and is not ignored', async () => {
    const server = await site()
    const call = get(`${server.origin}/count/1`, { beforeRedirect: (hop) => void (hop.location = '/elsewhere') })
    await expect(call).rejects.toThrow(/redirect.beforeRedirect failed: .*read only property 'location'/)
    expect(server.requests).toHaveLength(1)
  })

  test('an abort does not wait for it, and lets the server go', async () => {
    const closings: Promise<unknown>[] = []
    const server = await serve((_request, response) => {
      closings.push(once(response, 'close'))
      response.writeHead(302, { location: '/next' }).write('part')
    })
    const controller = new AbortController()
    const beforeRedirect = () => new Promise(() => setImmediate(() => controller.abort()))
    const call = get(server.origin, { beforeRedirect }, { signal: controller.signal })
    await expect(call).rejects.toMatchObject({ name: 'AbortError' })
    await closings[0]
  })
})

describe('fetch', () => {
  test('under createFetch the layer is in charge', async () => {
    const { origin } = await site()
    const fetch = createFetch(agentWith(redirect({ max: 2 })))
    expect(await fetch(`${origin}/count/2`)).toMatchObject({ status: 200, url: `${origin}/count/0`, redirected: true })
    await expect(fetch(`${origin}/count/3`)).rejects.toMatchObject({ cause: { code: 'ERR_LAYER_TOO_MANY_REDIRECTS' } })
    const returned = await fetch(`${origin}/count/3`, { layers: { redirect: { onLimit: 'return' } } })
    expect([returned.status, returned.url, await returned.text()]).toEqual([302, `${origin}/count/1`, 'moved'])
  })

  test("under createFetch, 'manual' and 'error' are obeyed even with takeOverFetch", async () => {
    const server = await site()
    const fetch = createFetch(agentWith(redirect({ takeOverFetch: true })))
    expect((await fetch(`${server.origin}/count/1`, { redirect: 'manual' })).status).toBe(302)
    await expect(fetch(`${server.origin}/count/1`, { redirect: 'error' })).rejects.toThrow(TypeError)
    expect(pathsOf(server)).toEqual(['/count/1', '/count/1'])
  })

  describe.each([
    ["Node's", globalThis.fetch],
    ["undici's", undiciFetch],
  ])('%s plain fetch', (_name, fetch) => {
    test('the layer stands aside, and warns once if it has limits', async () => {
      const warnings = collectWarnings()
      const { origin } = await site()
      const unlimited = agentWith(redirect({ allowDowngrade: true, maxDrainBytes: 1 }))
      expect((await fetch(`${origin}/count/1`, { dispatcher: unlimited, redirect: 'manual' })).status).toBe(302)
      expect(warnings).toEqual([])
      const response = await fetch(`${origin}/count/3`, { dispatcher: agentWith(redirect({ max: 1 })) })
      expect(response).toMatchObject({ status: 200, redirected: true })
      expect(warnings).toMatchObject([
        { code: 'ERR_LAYER_REDIRECT_UNDER_FETCH', message: expect.stringMatching(/: max\. Use createFetch/) },
      ])
    })

    test('takeOverFetch follows there, with the body and the limits', async () => {
      const server = await site({ '/': [307, '/next'] })
      const dispatcher = agentWith(redirect({ max: 1, takeOverFetch: true }))
      const response = await fetch(server.origin, { dispatcher, method: 'POST', body: 'sent', redirect: 'manual' })
      expect(response).toMatchObject({ status: 200, redirected: false, url: `${server.origin}/` })
      expect(String(server.requests[1].body)).toBe('sent')
      const { cause } = await failureOf(fetch(`${server.origin}/count/2`, { dispatcher }))
      expect(cause).toBeInstanceOf(TooManyRedirectsError)
    })

    test('a redirect that takeOverFetch hands back is left to fetch, with its Location absolute', async () => {
      const server = await site({ '/': [302, '/count/1'] })
      const dispatcher = agentWith(redirect({ max: 1, onLimit: 'return', takeOverFetch: true }))
      expect((await fetch(server.origin, { dispatcher })).url).toBe(`${server.origin}/count/0`)
      expect((await fetch(server.origin, { dispatcher, redirect: 'manual' })).status).toBe(302)
    })
  })
})
