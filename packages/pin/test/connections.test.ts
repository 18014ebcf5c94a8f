import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import { Readable } from 'node:stream'
import tls from 'node:tls'
import { stack } from '@undici-layers/core'
import { buildConnector, Client, fetch, interceptors, MockAgent, Pool, ProxyAgent, WebSocket } from 'undici'
import { describe, expect, onTestFinished, test } from 'vitest'
import { failureOf, owned, serve } from '../../../test/support/servers.ts'
import { mount } from '../../mount/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { pin, pinOf } from '../src/index.ts'
import {
  connect,
  countingServer,
  get,
  GOOD,
  keyAndChain,
  leaf,
  lookup,
  middle,
  MISMATCH,
  newAgent,
  newLeaf,
  proxyServer,
  root,
  stranger,
  WRONG,
} from './servers.ts'

const pinned = (pins, options = {}) => pin({ hosts: { 'api.test': [pins].flat() }, ...options })
const upload = () => ({ method: 'POST', body: Readable.from(['-a', '-b']) })
const redirectTo = (location) => serve((_request, response) => response.writeHead(307, { location }).end())

/** undici holds sessions weakly, and a garbage collection must not decide a test. */
function keepingSessions(options = {}) {
  const [sessions, connector] = [new Set(), buildConnector({ ...connect, ...options })]
  return (target, done) => connector(target, done).on('session', (session) => sessions.add(session))
}

async function expectUntouched(server, call, error: object = MISMATCH) {
  const before = server.bytes()
  await expect(call()).rejects.toMatchObject(error)
  expect(await server.finalBytes()).toBe(before)
}

describe.each(['http/1.1', 'h2'])('over %s', (protocol) => {
  test('a matching pin lets requests through, on one connection', async () => {
    const server = await countingServer({ protocol })
    const dispatcher = newAgent({ connections: 1 }).compose(pinned([WRONG, GOOD]))
    expect([await get(server.origin, dispatcher), await get(server.origin, dispatcher, upload())]).toEqual([
      'ok',
      'ok-a-b',
    ])
    expect(server.connections).toMatchObject([{ h2: protocol === 'h2' }])
    expect(server.bytes()).toBeGreaterThan(0)
  })

  test.each([
    ['no body', () => ({})],
    ['text', () => ({ method: 'POST', body: 'secret' })],
    ['a Blob', () => ({ method: 'POST', body: new Blob(['secret']) })],
    ['a stream', upload],
  ])('not a byte of a request with %s reaches a server that fails its pin', async (_kind, options) => {
    const server = await countingServer({ protocol })
    await expectUntouched(server, () => get(server.origin, newAgent().compose(pinned(WRONG)), options()))
  })

  test('the dispatcher can be destroyed right after a refusal', async () => {
    const [server, agent] = [await countingServer({ protocol }), newAgent()]
    await expect(get(server.origin, agent.compose(pinned(WRONG)))).rejects.toMatchObject(MISMATCH)
    await agent.destroy()
    expect(await server.finalBytes()).toBe(0)
  })

  test('fetch is refused too, with the error as the cause', async () => {
    const server = await countingServer({ protocol })
    const init = { dispatcher: newAgent().compose(pinned(WRONG)), method: 'POST', body: 'secret' }
    await expectUntouched(server, () => fetch(server.origin, init), { cause: MISMATCH })
  })

  test('a pooled connection that others have used is checked, and the pool lives on', async () => {
    const server = await countingServer({ protocol })
    const pool = owned(new Pool(server.origin, { connect, allowH2: true, connections: 1 }))
    await get(server.origin, pool)
    await get(server.origin, pool.compose(pinned(GOOD)))
    await expectUntouched(server, () => get(server.origin, pool.compose(pinned(WRONG))))
    expect(await get(server.origin, pool)).toBe('ok')
    await pool.close()
  })

  test('every one of many concurrent requests is refused', async () => {
    const server = await countingServer({ protocol })
    const dispatcher = newAgent({ connections: 2 }).compose(pinned(WRONG))
    const errors = await Promise.all(Array.from({ length: 6 }, () => failureOf(get(server.origin, dispatcher))))
    expect(errors).toMatchObject(Array(6).fill(MISMATCH))
    expect(await server.finalBytes()).toBe(0)
  })

  test('pins hold in a mounted agent, on each attempt of a retry', async () => {
    let first
    const respond = () => {
      server.server.setSecureContext(keyAndChain(stranger))
      first = server.bytes()
      server.hangUp()
    }
    const server = await countingServer({ protocol, respond })
    const mounted = newAgent({ connect: { lookup, rejectUnauthorized: false } })
    const layers = stack(retry({ backoff: { initial: 1 } }), pinned(GOOD), mount({ [server.origin]: mounted }))
    const error = await failureOf(get(server.origin, newAgent().compose(layers)))
    expect(error).toMatchObject({ ...MISMATCH, seen: [{ subject: 'CN=Stranger' }] })
    expect(await server.finalBytes()).toBe(first)
  })

  test('pins hold with rejectUnauthorized: false', async () => {
    const server = await countingServer({ protocol, ...keyAndChain(stranger) })
    const agent = newAgent({ connect: { lookup, rejectUnauthorized: false } })
    await expectUntouched(server, () => get(server.origin, agent.compose(pinned(GOOD))))
    expect(await get(server.origin, agent.compose(pinned(pinOf(stranger.cert))))).toBe('ok')
  })

  test('a body that makes a request of its own when read does not confuse the check', async () => {
    const [server, other] = [
      await countingServer({ protocol }),
      await serve((_request, response) => response.end('-x')),
    ]
    const side = owned(new Client(other.origin))
    await get(other.origin, side)
    await new Promise(setImmediate)
    async function* copy() {
      yield await get(other.origin, side)
    }
    const options = { method: 'POST', body: Readable.from(copy()) }
    expect(await get(server.origin, newAgent().compose(pinned(GOOD)), options)).toBe('ok-x')
  })

  describe.each(['TLSv1.2', 'TLSv1.3'])('on a resumed %s session', (maxVersion) => {
    /** A client whose next connection resumes a session that was made through `first`. */
    async function resuming(...first) {
      const own = await newLeaf()
      const server = await countingServer({ protocol, maxVersion, ...keyAndChain(own, middle) })
      const client = owned(new Client(server.origin, { connect: keepingSessions(), allowH2: true }))
      await get(server.origin, client.compose(first))
      server.hangUp()
      await once(client, 'disconnect')
      return { own, server, client, resumed: () => server.connections.map((seen) => seen.resumed) }
    }

    test.each(['publicKey', 'certificate'] as const)("a pin of the leaf's %s is met", async (of) => {
      const { own, server, client, resumed } = await resuming()
      expect(await get(server.origin, client.compose(pinned(pinOf(own.cert, of))))).toBe('ok')
      expect(resumed()).toEqual([false, true])
    })

    test('a CA pin is met from the chain that another layer saw', async () => {
      const { server, client, resumed } = await resuming(pinned(pinOf(middle.cert)))
      expect(await get(server.origin, client.compose(pinned(pinOf(root.cert))))).toBe('ok')
      expect(resumed()).toEqual([false, true])
    })

    test('a CA pin is met by a new handshake if no layer saw the chain, and each body is sent once', async () => {
      const { server, client } = await resuming()
      await get(server.origin, client)
      const dispatcher = client.compose(pinned(pinOf(root.cert)))
      const [, resumed] = server.connections
      const before = resumed.chunks.length
      const answers = await Promise.all([1, 2, 3].map(() => get(server.origin, dispatcher, upload())))
      expect(answers).toEqual(['ok-a-b', 'ok-a-b', 'ok-a-b'])
      expect(server.connections.map((seen) => seen.resumed)).toEqual([false, true, false])
      expect(Buffer.concat(resumed.chunks.slice(before)).toString()).not.toMatch(/POST|-a/)
    })

    test('a wrong pin is refused, and the error shows the whole chain', async () => {
      const { server, client, resumed } = await resuming()
      await get(server.origin, client)
      const seen = [{ subject: 'CN=Leaf' }, { subject: 'CN=Middle' }, { subject: 'CN=Root' }]
      await expectUntouched(server, () => get(server.origin, client.compose(pinned(WRONG))), { ...MISMATCH, seen })
      expect(resumed()[1]).toBe(true)
    })
  })

  test.each(['http', 'https'])(
    "through an %s proxy the origin's certificate counts, not the proxy's",
    async (scheme) => {
      const [server, { uri, proxyTls }] = [await countingServer({ protocol }), await proxyServer(scheme)]
      const agent = owned(new ProxyAgent({ uri, proxyTls, requestTls: connect, allowH2: true }))
      await expectUntouched(server, () => get(server.origin, agent.compose(pinned(pinOf(stranger.cert))), upload()))
      expect(await get(server.origin, agent.compose(pinned(GOOD)))).toBe('ok')
      await expectUntouched(server, () => get(server.origin, agent.compose(pinned(pinOf(stranger.cert)))))
      expect(server.connections.at(-1)?.h2).toBe(protocol === 'h2')
    },
  )

  test.each([
    ['inside redirect()', (layer) => [layer, redirect()]],
    ['outside redirect()', (layer) => [redirect(), layer]],
    ['in a stack', (layer) => [stack(layer, redirect())]],
    ["outside undici's redirect", (layer) => [interceptors.redirect({ maxRedirections: 1 }), layer]],
    ["outside another party's interceptor and a layer", (layer) => [redirect(), interceptors.responseError(), layer]],
  ])('a hop to a pinned host is checked with pin %s', async (_place, around) => {
    const server = await countingServer({ protocol })
    const { origin } = await redirectTo(server.origin)
    await expectUntouched(server, () => get(origin, newAgent().compose(around(pinned(WRONG)))))
    await expectUntouched(
      server,
      () => get(origin, newAgent().compose(around(pinned(WRONG))), { layers: { pin: false } }),
      { code: 'ERR_LAYER_OPTION' },
    )
    expect(await get(origin, newAgent().compose(around(pinned(GOOD))))).toBe('ok')
  })
})

test.each([true, false])(
  'one new handshake serves a pool of resumed connections, with rejectUnauthorized: %s',
  async (rejectUnauthorized) => {
    const server = await countingServer(keyAndChain(await newLeaf(), middle))
    const pool = owned(new Pool(server.origin, { connect: keepingSessions({ rejectUnauthorized }) }))
    await get(server.origin, pool)
    await Promise.all(Array.from({ length: 12 }, () => get(server.origin, pool)))
    const disconnected = once(pool, 'disconnect')
    await get(server.origin, pool, { reset: true })
    await disconnected
    const dispatcher = pool.compose(pinned(pinOf(root.cert)))
    expect([await get(server.origin, dispatcher), await get(server.origin, dispatcher)]).toEqual(['ok', 'ok'])
    expect(server.connections.filter(({ resumed }) => !resumed)).toHaveLength(2)
  },
)

test('over HTTP/2 a refusal fails the calls on its connection, and spares those that wait', async () => {
  const hang = (incoming, response) => incoming.url === '/hang' || response.end('ok')
  const server = await countingServer({ protocol: 'h2', respond: hang })
  const client = owned(new Client(server.origin, { connect, allowH2: true, pipelining: 10 }))
  await get(server.origin, client)
  const running = failureOf(get(`${server.origin}/hang`, client))
  const refused = failureOf(get(server.origin, client.compose(pinned(WRONG))))
  const queued = get(server.origin, client)
  expect([await running, await refused, await queued]).toMatchObject([{ code: 'UND_ERR_INFO' }, MISMATCH, 'ok'])
  await client.close()
})

test('a session that is always resumed ends in a refusal, not a loop', async () => {
  const server = await countingServer({ maxVersion: 'TLSv1.2', ...keyAndChain(await newLeaf(), middle) })
  const first = tls.connect({ ...connect, host: 'api.test', servername: 'api.test', port: server.port })
  const [session] = await once(first, 'session')
  first.destroy()
  const agent = newAgent({ connect: { ...connect, session } })
  const error = { reason: 'unchecked', seen: [{ subject: 'CN=Leaf' }] }
  await expectUntouched(server, () => get(server.origin, agent.compose(pinned(pinOf(root.cert)))), error)
})

describe("above undici's own interceptors", () => {
  const undiciRetry = () => interceptors.retry({ minTimeout: 1, maxRetries: 2 })
  const lax = () => newAgent({ connect: { lookup, rejectUnauthorized: false, maxCachedSessions: 0 } })

  test('a redirect from a pinned host to another is not held to its pins', async () => {
    const { origin } = await serve((_request, response) => response.end('free'))
    const server = await countingServer({
      respond: (_request, response) => response.writeHead(302, { location: origin }).end(),
    })
    expect(
      await get(server.origin, newAgent().compose(interceptors.redirect({ maxRedirections: 1 }), pinned(GOOD))),
    ).toBe('free')
  })

  /** Answers badly once, and with `swap` shows another certificate from then on. */
  async function faltering(falter, swap) {
    const seen: unknown[] = []
    const server = await countingServer({
      respond(incoming, response) {
        if (seen.push(incoming.headers.range) > 1) {
          const rest = incoming.headers.range ? [206, { 'content-range': 'bytes 2-3/4' }] : [200]
          return response.writeHead(...rest).end('cd')
        }
        if (swap) server.server.setSecureContext(keyAndChain(stranger))
        falter(response)
      },
    })
    return { server, seen }
  }

  describe.each([
    ['a retry', (response) => response.writeHead(503, { connection: 'close' }).end(), 'cd'],
    [
      'the resumption of a cut body',
      (response) => response.writeHead(200, { 'content-length': 4 }).write('ab', () => response.destroy()),
      'abcd',
    ],
  ])('%s', (_what, falter, whole) => {
    test('goes ahead to the same server', async () => {
      const { server } = await faltering(falter, false)
      expect(await get(server.origin, lax().compose(undiciRetry(), pinned(GOOD)))).toBe(whole)
    })

    test('is refused when the certificate has changed', async () => {
      const { server, seen } = await faltering(falter, true)
      await expect(get(server.origin, lax().compose(undiciRetry(), pinned(GOOD)))).rejects.toMatchObject(MISMATCH)
      await server.finalBytes()
      expect([seen.length, server.connections.slice(1).flatMap(({ chunks }) => chunks)]).toEqual([1, []])
    })
  })

  test.each(['beneath', 'above'])('the name counts with the DNS interceptor %s', async (place) => {
    const server = await countingServer()
    const dns = interceptors.dns({
      lookup: (_origin, _options, done) => done(null, [{ address: '127.0.0.1', family: 4, ttl: 1000 }]),
    })
    const around = (layer) => newAgent().compose(place === 'beneath' ? [dns, layer] : [layer, dns])
    await expectUntouched(server, () => get(server.origin, around(pinned(WRONG))))
    await expectUntouched(server, () => get(server.origin, around(pinned(WRONG)), { headers: { host: 'other.test' } }))
    expect(await get(server.origin, around(pinned(GOOD)))).toBe('ok')
  })
})

test.each([
  ['its URL, whatever its Host', 'api.test', 'api.test', { headers: { host: 'other.test' } }],
  ['its URL, whatever its server name', 'api.test', 'api.test', { servername: 'other.test' }],
  ['its Host', 'api.test', '127.0.0.1', { headers: { Host: 'API.test:443' } }],
  ['its server name', 'api.test', '127.0.0.1', { servername: 'api.test' }],
  ['an address', '127.0.0.1', '127.0.0.1', {}],
  ['an international name', 'Bücher.test', 'bücher.test', {}],
  ['a name with a trailing dot', 'api.test', 'API.test.', {}],
])('a request is pinned by %s', async (_by, pattern, host, options) => {
  const server = await countingServer()
  const send = (one) =>
    get(`https://${host}:${server.port}`, newAgent().compose(pin({ hosts: { [pattern]: [one] } })), options)
  await expectUntouched(server, () => send(WRONG))
  expect(await send(GOOD)).toBe('ok')
})

test("a request is pinned by its Agent's server name", async () => {
  const server = await countingServer()
  const agent = newAgent({ connect: { ...connect, servername: 'api.test' } })
  await expectUntouched(server, () => get(`https://127.0.0.1:${server.port}`, agent.compose(pinned(WRONG))))
})

test.each([
  ['api.test', 'other.test'],
  ['other.test', 'api.test'],
  ['api.test', undefined],
])('a Client for %s is pinned when the request names %s', async (own, named) => {
  const server = await countingServer()
  const client = owned(new Client(`https://${own}:${server.port}`, { connect }))
  const options = { ...(named && { origin: `https://${named}:${server.port}` }), path: '/', method: 'GET' }
  await expectUntouched(server, () => client.compose(pinned(WRONG)).request(options))
  expect(await (await client.compose(pinned(GOOD)).request(options)).body.text()).toBe('ok')
})

describe('where no certificate can be checked', () => {
  test('plain http is refused before anything connects', async () => {
    const server = await serve((_request, response) => response.end())
    const call = get(`http://api.test:${server.port}`, newAgent().compose(pinned(GOOD)))
    await expect(call).rejects.toMatchObject({ code: MISMATCH.code, reason: 'plaintext' })
    expect(server.connections()).toBe(0)
  })

  test("plain http is refused when undici's redirect leads there", async () => {
    const server = await serve((_request, response) => response.end())
    const { origin } = await redirectTo(`http://api.test:${server.port}`)
    const call = get(origin, newAgent().compose(interceptors.redirect({ maxRedirections: 1 }), pinned(GOOD)))
    await expect(call).rejects.toMatchObject({ reason: 'plaintext' })
    expect(server.requests).toEqual([])
  })

  test.each(['http', 'https'])('an %s proxy that does not tunnel forwards nothing to a pinned host', async (scheme) => {
    const { uri, proxyTls, forwarded } = await proxyServer(scheme)
    const layer = pinned(pinOf(stranger.cert))
    const agent = owned(new ProxyAgent({ uri, proxyTls, proxyTunnel: false })).compose(layer)
    await expect(get('http://api.test:1', agent)).rejects.toMatchObject({ reason: 'plaintext' })
    const client = owned(new Client(uri, { connect: proxyTls })).compose(layer)
    const forward = (path) => client.request({ origin: uri, path, method: 'GET' })
    await expect(forward('https://api.test/')).rejects.toMatchObject({ code: MISMATCH.code })
    await expect(forward('http://api.test/')).rejects.toMatchObject({ reason: 'plaintext' })
    await forward('https://free.test/')
    expect(forwarded).toEqual(['https://free.test/'])
  })

  test('a MockAgent fails closed', async () => {
    const mock = new MockAgent()
    mock.disableNetConnect()
    mock.get('https://api.test').intercept({ path: '/' }).reply(200, 'mocked')
    await expect(get('https://api.test', mock.compose(pinned(GOOD)))).rejects.toMatchObject({ reason: 'unchecked' })
  })
})

describe('an upgrade', () => {
  const upgrade = (server, dispatcher) =>
    dispatcher.upgrade({ origin: server.origin, path: '/', protocol: 'websocket' })
  const tunnel = (server, dispatcher) => dispatcher.connect({ origin: server.origin, path: `127.0.0.1:${server.port}` })

  test('to a WebSocket opens only where the pin is met', async () => {
    const server = await countingServer()
    const open = (one) =>
      new WebSocket(`wss://api.test:${server.port}`, { dispatcher: newAgent().compose(pinned(one)) })
    await once(open(WRONG), 'error')
    expect(await server.finalBytes()).toBe(0)
    expect(await once(open(GOOD), 'open')).toMatchObject([{ type: 'open' }])
  })

  describe.each(Object.entries({ upgrade, tunnel }))('by %s', (_name, send) => {
    test('is checked over HTTP/1.1', async () => {
      const server = await countingServer({ protocol: 'h2' })
      const client = owned(new Client(server.origin, { connect: { ...connect, allowH2: false }, allowH2: false }))
      await expectUntouched(server, () => send(server, client.compose(pinned(WRONG))))
      expect((await send(server, client.compose(pinned(GOOD)))).socket.destroy().encrypted).toBe(true)
    })

    test.each([
      ['a Client', (origin) => owned(new Client(origin, { connect, allowH2: true }))],
      ['a Pool', (origin) => owned(new Pool(origin, { connect, allowH2: true }))],
      ['an Agent', () => newAgent()],
    ])('is not written unchecked by %s that speaks HTTP/2', async (_kind, create) => {
      const server = await countingServer({ protocol: 'h2' })
      const dispatcher = create(server.origin)
      await get(server.origin, dispatcher)
      const streams = server.streams()
      await expect(send(server, dispatcher.compose(pinned(WRONG)))).rejects.toMatchObject({ code: MISMATCH.code })
      // Whatever was written to the connection arrives ahead of the next request.
      await get(server.origin, dispatcher)
      expect(server.streams()).toBe(streams + 1)
      expect(server.connections.filter(({ h2 }) => !h2).flatMap(({ chunks }) => chunks)).toEqual([])
    })
  })
})

test('a leaf is not taken for another that a server sends after it', async () => {
  const server = await countingServer(keyAndChain(stranger, leaf))
  const agent = newAgent({ connect: { lookup, rejectUnauthorized: false } })
  const peek = ({ socket }) => socket.getPeerX509Certificate()
  subscribe('undici:client:connected', peek)
  onTestFinished(() => void unsubscribe('undici:client:connected', peek))
  await expectUntouched(server, () => get(server.origin, agent.compose(pinned(GOOD))))
})
