import { Agent, request } from 'undici'
import {
  auth,
  bearer,
  cache,
  circuitBreaker,
  cookies,
  infoOf,
  mount,
  pin,
  pinOf,
  rateLimit,
  redirect,
  retry,
  stack,
} from 'undici-layers'
import { describe, expect, test } from 'vitest'
import { issue } from './support/certificates.ts'
import { agentWith, failureOf, owned, serve } from './support/servers.ts'

const FRESH = { 'cache-control': 'max-age=600' }

function lookup(_host, options, callback) {
  if (options.all) callback(null, [{ address: '127.0.0.1', family: 4 }])
  else callback(null, '127.0.0.1', 4)
}

async function get(url: string, dispatcher, options = {}) {
  const response = await request(url, { dispatcher, ...options })
  return { text: await response.body.text(), cache: infoOf(response)?.cache?.status }
}

describe.each([
  ['as listed', (...layers) => stack(layers)],
  ['in reverse', (...layers) => stack(layers.toReversed())],
])('stack(), given its layers %s,', (_order, stacked) => {
  test('decides cookies, credentials, cache entries and mounts again for each hop', async () => {
    const server = await serve(({ url, headers }, response) => {
      if (url === '/start') response.writeHead(302, { location: `${away}/file`, 'set-cookie': 'at=home' }).end()
      else if (url === '/file') response.writeHead(302, { location: `${home}/end`, ...FRESH }).end()
      else response.writeHead(200, { 'cache-control': 'no-store' }).end(headers.cookie)
    })
    const [home, away] = ['home', 'away'].map((name) => `http://${name}.test:${server.port}`)
    const mounted = owned(new Agent({ connect: { lookup } }))
    const reachedByMount: string[] = []
    mounted.on('connect', ({ origin }) => reachedByMount.push(origin))
    const layers = stacked(mount({ [away]: mounted }), cache(), cookies(), auth(bearer('token')), redirect())
    const dispatcher = owned(new Agent({ connect: { lookup } })).compose(layers)

    for (let call = 0; call < 2; call++) expect((await get(`${home}/start`, dispatcher)).text).toBe('at=home')
    expect(server.requests.map(({ url, headers }) => [url, headers.authorization, headers.cookie])).toEqual([
      ['/start', 'Bearer token', undefined],
      ['/file', undefined, undefined],
      ['/end', 'Bearer token', 'at=home'],
      ['/start', 'Bearer token', 'at=home'],
      ['/end', 'Bearer token', 'at=home'],
    ])
    expect(reachedByMount).toEqual([away])
  })

  test('holds a hop to the pins of its own host, in a mounted agent too, and does not retry a mismatch', async () => {
    const [{ cert, key }, other] = await Promise.all([issue({ hosts: ['home.test', 'away.test'] }), issue()])
    const server = await serve((_request, response) => response.writeHead(302, { location: away }).end(), {
      tls: { cert, key },
    })
    const [home, away] = ['home', 'away'].map((name) => `https://${name}.test:${server.port}`)
    const [agent, mounted] = [0, 1].map(() => owned(new Agent({ connect: { lookup, ca: cert } })))
    const pins = pin({ hosts: { 'home.test': [pinOf(cert)], 'away.test': [pinOf(other.cert)] } })
    const dispatcher = agent.compose(stacked(mount({ [away]: mounted }), pins, retry(), redirect()))

    const error = await failureOf(get(home, dispatcher))
    expect(error).toMatchObject({ code: 'ERR_LAYER_PIN_MISMATCH', host: 'away.test' })
    expect([server.requests.length, infoOf(error)?.attempts]).toEqual([1, 1])
  })

  test('shows the cache the credentials that auth and cookies add', async () => {
    const { origin } = await serve(({ url, headers }, response) => {
      if (url === '/sign-in') response.writeHead(200, { 'set-cookie': 'user=cy' }).end()
      else response.writeHead(200, FRESH).end(headers.cookie ?? headers.authorization)
    })
    const dispatcher = agentWith(stacked(cache(), cookies(), auth(bearer('ann'))))
    const asBob = { layers: { auth: { scheme: bearer('bob') } } }

    expect(await get(origin, dispatcher)).toEqual({ text: 'Bearer ann', cache: 'miss' })
    expect(await get(origin, dispatcher, asBob)).toEqual({ text: 'Bearer bob', cache: 'miss' })
    expect(await get(origin, dispatcher)).toEqual({ text: 'Bearer ann', cache: 'hit' })
    await get(`${origin}/sign-in`, dispatcher)
    expect(await get(origin, dispatcher)).toEqual({ text: 'user=cy', cache: 'miss' })
  })

  test('covers an open circuit with a stale response, which spends no retry and no rate limit', async () => {
    const server = await serve((_request, response, number) =>
      response.writeHead(number === 1 ? 200 : 503, { 'cache-control': 'max-age=0', etag: '"1"' }).end('old'),
    )
    const dispatcher = agentWith(
      stacked(
        rateLimit({ requests: 4, per: '1h', maxQueue: 0 }),
        circuitBreaker({ failures: 2, cooldown: '1h' }),
        retry({ retries: 10, backoff: () => 0 }),
        cache({ staleIfError: true }),
      ),
    )
    await get(server.origin, dispatcher)
    for (let call = 0; call < 3; call++)
      expect(await get(server.origin, dispatcher)).toEqual({ text: 'old', cache: 'stale' })
    expect(server.requests).toHaveLength(3)

    const error = await failureOf(get(`${server.origin}/uncached`, dispatcher))
    expect([error.code, infoOf(error)?.attempts]).toEqual(['ERR_LAYER_CIRCUIT_OPEN', 1])
    await get(`${server.origin}/uncached`, dispatcher, { layers: { circuitBreaker: false, retry: false } })
    expect(server.requests).toHaveLength(4)
  })
})
