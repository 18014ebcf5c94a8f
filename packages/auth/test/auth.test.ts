import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { Readable } from 'node:stream'
import { inspect } from 'node:util'
import { callOf, createFetch, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { Agent, fetch, interceptors, request, WebSocket } from 'undici'
import { describe, expect, test, vi } from 'vitest'
import { agentWith, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { redirect } from '../../redirect/src/index.ts'
import { auth, basic, bearer, digest, netrc } from '../src/index.ts'

for (const { name, run } of layerContract({
  name: 'auth',
  create: ({ scheme = bearer({ token: 'first', refresh: () => 'second' }), ...options }, origin) =>
    auth(scheme, { origins: [origin], ...options }),
  wrongOptions: { maxReplayBytes: -1 },
  inertOptions: { origins: [] },
  acts: async (probe) => (await probe('/echo')).text.includes('Bearer first'),
  callback: { path: '/status/401', options: (refresh) => ({ scheme: bearer({ token: 'first', refresh }) }) },
  failure: { path: '/ok', options: () => ({ scheme: () => 42 }) },
})) {
  test(name, run)
}

const authorizations = ({ requests }) => requests.map(({ headers }) => headers.authorization)

/** Redirects to whatever follows `?to=`. */
const site = () =>
  serve(({ url }, response) =>
    url.startsWith('/?to=') ? response.writeHead(302, { location: url.slice(5) }).end() : response.end(),
  )

async function statusOf(url, dispatcher, init = {}) {
  const { statusCode, body } = await request(url, { dispatcher, ...init })
  await body.dump()
  return statusCode
}

describe('basic', () => {
  test('sends the examples of RFC 7617 at once, one of them as the scheme of a single request', async () => {
    const server = await site()
    const dispatcher = agentWith(auth(basic('Aladdin', 'open sesame')))
    await statusOf(server.origin, dispatcher)
    await statusOf(server.origin, dispatcher, { layers: { auth: { scheme: basic('test', '123£') } } })
    expect(authorizations(server)).toEqual(['Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==', 'Basic dGVzdDoxMjPCow=='])
  })

  test("gives way to the request's own Authorization", async () => {
    const server = await site()
    await statusOf(server.origin, agentWith(auth(basic('a', 'b'))), { headers: { Authorization: 'own' } })
    expect(authorizations(server)).toEqual(['own'])
  })
})

describe("a user's function", () => {
  test('sets headers, which become secrets of the call and stay at home', async () => {
    const [home, abroad] = [await site(), await site()]
    const dispatcher = agentWith(
      stack(
        redirect(),
        auth(async ({ method }) => ({ 'X-Proof': `signed ${method}` })),
      ),
    )
    const response = await request(`${home.origin}/?to=${abroad.origin}`, { dispatcher })
    expect([home, abroad].map(({ requests }) => requests[0].headers['x-proof'])).toEqual(['signed GET', undefined])
    expect(callOf(response).isSecretHeader('x-proof')).toBe(true)
  })

  test('may give the value of Authorization, or nothing', async () => {
    const server = await site()
    const dispatcher = agentWith(auth(({ path }) => (path === '/' ? 'Token abc' : undefined)))
    await statusOf(server.origin, dispatcher)
    await statusOf(`${server.origin}/public`, dispatcher)
    expect(authorizations(server)).toEqual(['Token abc', undefined])
  })

  test('is told from a scheme that was not called', async () => {
    const dispatcher = agentWith(auth(() => basic('a', 'b')))
    await expect(statusOf((await site()).origin, dispatcher)).rejects.toThrow('not auth(netrc)')
  })
})

describe('credentials', () => {
  const layer = (options = {}) => auth(bearer('secret'), options)

  test.each([
    ['the redirect layer', (url) => request(url, { dispatcher: agentWith(layer(), redirect()) })],
    ['createFetch', (url) => createFetch(agentWith(layer()))(url)],
    ['fetch, given origins', (url) => fetch(url, { dispatcher: agentWith(layer({ origins: [new URL('/', url)] })) })],
    [
      "undici's redirect and retry interceptors",
      (url) =>
        request(url, {
          dispatcher: agentWith(layer(), interceptors.retry(), interceptors.redirect({ maxRedirections: 5 })),
        }),
    ],
  ])('follow a redirect at home and not abroad under %s', async (_name, send) => {
    const [home, abroad] = [await site(), await site()]
    await send(`${home.origin}/?to=/?to=${abroad.origin}/?to=/`)
    expect(authorizations(home)).toEqual(['Bearer secret', 'Bearer secret'])
    expect(authorizations(abroad)).toEqual([undefined, undefined])
  })

  test('go to every one of origins, and to no other even when the call begins there', async () => {
    const [other, one, two] = [await site(), await site(), await site()]
    const dispatcher = agentWith(stack(layer({ origins: [one.origin, `${two.origin.toUpperCase()}/`] }), redirect()))
    await statusOf(`${other.origin}/?to=${one.origin}/?to=${two.origin}`, dispatcher)
    expect([other, one, two].flatMap(authorizations)).toEqual([undefined, 'Bearer secret', 'Bearer secret'])
  })

  test('need origins under plain fetch', async () => {
    const { origin, requests } = await site()
    const { cause } = await failureOf(fetch(origin, { dispatcher: agentWith(layer()) }))
    expect(cause).toMatchObject({
      code: 'ERR_LAYER_ORIGINS_REQUIRED',
      message: expect.stringContaining('auth() needs'),
    })
    expect(requests).toEqual([])
  })

  test('are refused a place outside redirect', async () => {
    const { origin } = await site()
    const send = async () => request(origin, { dispatcher: agentWith(redirect(), layer()) })
    await expect(send()).rejects.toMatchObject({ code: 'ERR_LAYER_ORDER' })
  })

  test.each([false, true])('reach a WebSocket (with origins: %s)', async (withOrigins) => {
    const { origin, server } = await site()
    const url = origin.replace('http', 'ws')
    const socket = new WebSocket(url, { dispatcher: agentWith(layer(withOrigins ? { origins: [url] } : {})) })
    const [{ headers }, connection] = await once(server, 'upgrade')
    const accept = createHash('sha1').update(`${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
    connection.write(
      `HTTP/1.1 101 OK\r\nconnection: upgrade\r\nupgrade: websocket\r\nsec-websocket-accept: ${accept.digest('base64')}\r\n\r\n`,
    )
    await once(socket, 'open')
    expect(headers.authorization).toBe('Bearer secret')
  })
})

describe('bearer', () => {
  const accepting = (token) =>
    serve(({ headers }, response) =>
      response.writeHead(headers.authorization === `Bearer ${token}` ? 200 : 401).end('body'),
    )

  test('asks a token function for each request, and hands a 401 back when it cannot refresh', async () => {
    const server = await accepting('2')
    let count = 0
    const dispatcher = agentWith(auth(bearer({ token: async () => String(++count) })))
    expect([await statusOf(server.origin, dispatcher), await statusOf(server.origin, dispatcher)]).toEqual([401, 200])
  })

  test.each(['old', () => 'old'])(
    'refreshes once for many calls, even one whose 401 comes late (%s)',
    async (token) => {
      const late = Promise.withResolvers()
      const server = await serve(async ({ url, headers }, response) => {
        if (url === '/late') await late.promise
        response.writeHead(headers.authorization === 'Bearer new' ? 200 : 401).end()
      })
      const refresh = vi.fn(async () => 'new')
      const dispatcher = agentWith(auth(bearer({ token, refresh })))
      const slow = statusOf(`${server.origin}/late`, dispatcher)
      const statuses = await Promise.all(Array.from({ length: 10 }, () => statusOf(server.origin, dispatcher)))
      late.resolve()
      expect(new Set([...statuses, await slow, await statusOf(server.origin, dispatcher)])).toEqual(new Set([200]))
      expect(refresh.mock.calls).toEqual([['old']])
      expect(server.requests).toHaveLength(23)
    },
  )

  test('replays a call once, over all of its hops, and refreshes the next rejected token in the next call', async () => {
    const server = await serve(({ url, headers }, response) =>
      response.writeHead(url === '/' && headers.authorization === 'Bearer a+' ? 302 : 401, { location: '/next' }).end(),
    )
    const dispatcher = agentWith(auth(bearer({ token: 'a', refresh: (old) => `${old}+` })), redirect())
    expect(await statusOf(server.origin, dispatcher)).toBe(401)
    expect(await statusOf(`${server.origin}/next`, dispatcher)).toBe(401)
    expect(authorizations(server)).toEqual(['a', 'a+', 'a+', 'a+', 'a++'].map((token) => `Bearer ${token}`))
  })

  test('gets its first token from refresh, which may use the same dispatcher and its one connection', async () => {
    let issued = 0
    const server = await serve(({ url, headers }, response) => {
      if (url === '/token') return response.end(String(++issued))
      response.writeHead(headers.authorization === 'Bearer 2' ? 200 : 401).end('x'.repeat(100_000))
    })
    const refresh = async () => (await request(`${server.origin}/token`, { dispatcher })).body.text()
    const dispatcher = owned(new Agent({ connections: 1 })).compose(auth(bearer({ refresh })))
    expect(await statusOf(server.origin, dispatcher)).toBe(200)
    expect(authorizations(server)).toEqual([undefined, 'Bearer 1', undefined, 'Bearer 2'])
  })

  test('fails each waiting call with its own error when refresh fails, and tries again for the next', async () => {
    const { origin } = await accepting('new')
    const cause = new Error('no sign-in')
    const refresh = vi.fn().mockRejectedValueOnce(cause).mockResolvedValue('new')
    const dispatcher = agentWith(auth(bearer({ token: 'old', refresh })))
    const errors = await Promise.all(['/a', '/b'].map((path) => failureOf(statusOf(origin + path, dispatcher))))
    expect(errors).toMatchObject(
      ['/a', '/b'].map((path) => ({ code: 'ERR_LAYER_CALLBACK', cause, url: origin + path })),
    )
    expect(await statusOf(origin, dispatcher)).toBe(200)
    expect(refresh).toHaveBeenCalledTimes(2)
  })

  test('does not hand a call the failure of a refresh that ended while its token function ran', async () => {
    const { origin } = await accepting('new')
    const slow = Promise.withResolvers()
    const token = vi.fn().mockReturnValueOnce(slow.promise).mockReturnValue('old')
    const refresh = vi.fn().mockRejectedValueOnce(new Error('no sign-in')).mockResolvedValue('new')
    const dispatcher = agentWith(auth(bearer({ token, refresh })))
    const late = statusOf(origin, dispatcher)
    await failureOf(statusOf(origin, dispatcher))
    slow.resolve('old')
    expect(await late).toBe(200)
  })

  test('lets the call that began a refresh abort, while a call that came during it waits for the new token', async () => {
    const server = await accepting('new')
    const [begun, token, aborter] = [Promise.withResolvers(), Promise.withResolvers(), new AbortController()]
    const dispatcher = agentWith(auth(bearer({ token: 'old', refresh: () => (begun.resolve(), token.promise) })))
    const first = failureOf(statusOf(server.origin, dispatcher, { signal: aborter.signal }))
    await begun.promise
    const second = statusOf(server.origin, dispatcher)
    aborter.abort()
    expect((await first).name).toBe('AbortError')
    token.resolve('new')
    expect(await second).toBe(200)
    expect(authorizations(server)).toEqual(['Bearer old', 'Bearer new'])
  })

  test('sends a streamed body again, under fetch too', async () => {
    const { origin, requests } = await accepting('new')
    const dispatcher = () => agentWith(auth(bearer({ token: 'old', refresh: () => 'new' }), { origins: [origin] }))
    await statusOf(origin, dispatcher(), { method: 'POST', body: Readable.from(['se', 'nt']) })
    await fetch(origin, { dispatcher: dispatcher(), method: 'POST', body: 'sent' })
    expect(requests.map(({ body }) => String(body))).toEqual(['sent', 'sent', 'sent', 'sent'])
  })

  test('says so when a body is too long to send again, and has the new token for the next call', async () => {
    const server = await accepting('new')
    const dispatcher = agentWith(auth(bearer({ token: 'old', refresh: () => 'new' }), { maxReplayBytes: 3 }))
    const post = () => statusOf(server.origin, dispatcher, { method: 'POST', body: Readable.from(['se', 'nt']) })
    await expect(post()).rejects.toMatchObject({ code: 'ERR_LAYER_BODY_NOT_REPLAYABLE' })
    expect(await post()).toBe(200)
  })

  test('does not refresh for a 401 from abroad', async () => {
    const [home, abroad] = [await site(), await accepting('new')]
    const dispatcher = agentWith(auth(bearer({ token: 'old', refresh: () => 'new' })), redirect())
    expect(await statusOf(`${home.origin}/?to=${abroad.origin}`, dispatcher)).toBe(401)
    expect(authorizations(abroad)).toEqual([undefined])
  })
})

test('a printed scheme shows no secret', () => {
  const schemes = [basic('hunter2', 'hunter2'), bearer('hunter2'), digest('hunter2', 'hunter2')]
  expect(inspect(schemes, { depth: 10, showHidden: true }) + JSON.stringify(schemes)).not.toContain('hunter2')
})

test.each([
  ['auth.scheme takes basic', () => auth('hunter2')],
  ["auth has no option 'scheme'", () => auth(bearer('a'), { scheme: bearer('hunter2') })],
  ["basic's user takes a string with no colon", () => basic('me:hunter2', '')],
  ["basic's password takes a string", () => basic('hunter2', undefined)],
  ["digest's user takes", () => digest('hunter2\r\n', '')],
  ['bearer.token takes a token', () => bearer('hunter2\n')],
  ['bearer.refresh takes a function', () => bearer({ token: 'a', refresh: 'hunter2' })],
  ['but got neither', () => bearer({ token: undefined })],
  ['netrc.path takes', () => netrc({ path: 1 })],
])('refuses wrong arguments without quoting them: %s', async (words, make) => {
  const error = await failureOf((async () => make())())
  expect(error).toMatchObject({ code: 'ERR_LAYER_OPTION', message: expect.stringContaining(words) })
  expect(inspect(error)).not.toContain('hunter2')
})
