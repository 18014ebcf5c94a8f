import { connect } from 'node:net'
import { gzipSync } from 'node:zlib'
import { interceptors, ProxyAgent, request } from 'undici'
import { expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { cookies } from '../../cookies/src/index.ts'
import { stack } from '../../core/src/index.ts'
import { decompress } from '../../decompress/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { requestId } from '../../request-id/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { timeout } from '../../timeout/src/index.ts'
import { cache } from '../src/index.ts'
import { FRESH, read, scene } from './scene.ts'

test('a hit does not set an old cookie again in a jar', async () => {
  const answer = ({ url }) => ({ ...FRESH, 'set-cookie': `visit=${url.slice(1)}` })
  const { origin, dispatcher, requests } = await scene(answer, { storeSetCookie: true, partition: false })
  const withJar = dispatcher.compose(cookies())
  for (const path of ['/old', '/new', '/old', '/last'])
    await read(await request(origin + path, { dispatcher: withJar }))
  expect(requests.map(({ headers }) => headers.cookie)).toEqual([undefined, 'visit=old', 'visit=new'])
})

test('what a redirect further in ends at is not stored for the first URL', async () => {
  const { states } = await scene(({ url }) => (url === '/' ? { status: 302, location: '/b' } : FRESH), {}, redirect())
  expect(await states('/', '/b', '/b')).toEqual(['miss request-changed', 'miss', 'hit'])
})

test('a response is stored compressed, and decompressed on each hit', async () => {
  const body = gzipSync('text')
  const { origin, dispatcher, layer } = await scene({ ...FRESH, 'content-encoding': 'gzip', body })
  const get = async () => read(await request(origin, { dispatcher: dispatcher.compose(decompress()) }))
  await get()
  expect(await get()).toMatchObject({ state: 'hit', text: 'text' })
  expect((await layer.entries().next()).value.body).toEqual(body)
})

test('matchHeaders leaves out the id of a call, whatever its header', async () => {
  const { origin, dispatcher } = await scene(FRESH, { matchHeaders: true })
  const withId = dispatcher.compose(requestId({ header: 'x-trace' }))
  await read(await request(origin, { dispatcher: withId }))
  expect((await read(await request(origin, { dispatcher: withId }))).state).toBe('hit')
})

test.each([
  ['retries that run out', () => ({ status: 503 }), { retry: { retries: 1, raiseOnStatus: true, backoff: () => 0 } }],
  ['an attempt that times out', () => undefined, { retry: false, timeout: { attempt: 5 } }],
])('staleIfError covers %s', async (_name, failure, layers) => {
  const answer = (_request, number) => (number === 1 ? FRESH : failure())
  const { send, pass } = await scene(answer, { staleIfError: true }, timeout(), retry())
  await send()
  pass(60)
  expect((await send('/', { layers })).state).toBe('stale stale-if-error')
})

test('staleIfError does not hide a certificate that is not trusted', async () => {
  const { cert, key } = await issue()
  const { send, pass, layer } = await scene(FRESH, { staleIfError: true, whenDisconnected: 'stale', key: () => 'one' })
  await send()
  pass(60)

  const { origin } = await serve(() => {}, { tls: { cert, key } })
  const error = await failureOf(request(origin, { dispatcher: agentWith(retry(), layer) }))
  expect(error.code).toBe('DEPTH_ZERO_SELF_SIGNED_CERT')
})

test.each([
  [502, 'stale stale-if-error'],
  [503, 'stale stale-if-error'],
  [504, 'stale stale-if-error'],
  [403, 'UND_ERR_ABORTED'],
])("with staleIfError, a proxy's %i to CONNECT gives %s", async (status, expected) => {
  const { origin, port, layer, pass } = await scene({ ...FRESH, connection: 'close' }, { staleIfError: true })
  const proxy = await serve(() => {})
  let tunnels = 0
  proxy.server.on('connect', (_request, socket) => {
    socket.on('error', () => {})
    if (++tunnels > 1) return void socket.end(`HTTP/1.1 ${status} No\r\ncontent-length: 0\r\n\r\n`)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    socket.pipe(connect(port, '127.0.0.1').on('error', () => {})).pipe(socket)
  })
  const dispatcher = owned(new ProxyAgent({ uri: proxy.origin, proxyTunnel: true })).compose(layer)
  const get = () =>
    request(origin, { dispatcher }).then(
      async (response) => (await read(response)).state,
      ({ code }) => code,
    )
  expect(await get()).toBe('miss')
  pass(60)
  expect(await get()).toBe(expected)
})

test.each(['this', 'another'])(
  "what undici's redirect ends at on %s origin is not stored for the first URL",
  async (where) => {
    const other = await scene(FRESH)
    const location = `${where === 'this' ? '' : other.origin}/b`
    const answer = ({ url }) => (url === '/' ? { status: 302, location } : FRESH)
    const { states, layer } = await scene(answer, {}, interceptors.redirect({ maxRedirections: 3 }))
    expect([await states('/'), await layer.size()]).toEqual([['miss request-changed'], 0])
  },
)

test("URL patterns see the host name under undici's dns interceptor", async () => {
  const { port } = await scene({})
  const lookup = (_origin, _options, callback) => callback(null, [{ address: '127.0.0.1', family: 4, ttl: 60_000 }])
  const layer = cache({ urlsExpireAfter: { 'api.test/rates': '1h' } })
  const dispatcher = agentWith(stack(interceptors.dns({ lookup }), layer))
  const get = async (host) => (await read(await request(`http://${host}:${port}/rates`, { dispatcher }))).state
  expect([await get('api.test'), await get('api.test'), await get('other.test')]).toEqual([
    'miss',
    'hit',
    'miss no-freshness',
  ])
  expect(await layer.urls()).toEqual([`http://api.test:${port}/rates`])
})
