import { inspect } from 'node:util'
import { createFetch, override, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { fetch, request, upgrade } from 'undici'
import { describe, expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { agentWith, collectWarnings, failureOf, serve } from '../../../test/support/servers.ts'
import { hooks } from '../../hooks/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { defaults } from '../src/index.ts'
import { fieldsOf, nameOf, toField, valueOf, withFields } from '../src/query.ts'

for (const { name, run } of layerContract({
  name: 'defaults',
  create: (options) => defaults({ headers: { 'x-default': 'on' }, ...options }),
  wrongOptions: { origins: 'https://example.com' },
  inertOptions: { headers: { 'X-Default': null } },
  acts: async (probe) => (await probe('/echo')).text.includes('"x-default":"on"'),
  callback: { path: '/ok', options: (callback) => ({ headers: { 'x-computed': callback } }) },
  failure: { path: '/ok', options: () => ({ headers: { 'x-computed': () => 'line\nbreak' } }) },
})) {
  test(name, run)
}

/** Redirects to the `to` of its query, with `&copy` also passing that query on. */
function site() {
  return serve(({ url }, response) => {
    const { searchParams, search } = new URL(url, 'http://site')
    const to = searchParams.get('to')
    if (!to || url.startsWith('/end')) return response.end()
    response.writeHead(303, { location: to + (searchParams.has('copy') ? search : '') }).end()
  })
}

async function sent(options, init = {}, path = '/') {
  const { origin, requests } = await site()
  await (await request(origin + path, { dispatcher: agentWith(defaults(options)), ...init })).body.dump()
  return requests[0]
}

describe('headers', () => {
  test("go under the request's own, whatever their letter case", async () => {
    const { headers } = await sent(
      { headers: { 'X-A': 'default', 'X-B': 2, c: ['1', '2'] } },
      { headers: { 'x-A': 'own' } },
    )
    expect(headers).toMatchObject({ 'x-a': 'own', 'x-b': '2', c: '1, 2' })
  })

  test("are removed by a null in the request's own, whereas an empty one is sent", async () => {
    const own = { 'X-A': null, authorization: null, 'x-b': '' }
    const { headers } = await sent({ headers: { 'x-a': '1', authorization: 's', 'x-b': '2' } }, { headers: own })
    expect([headers['x-a'], headers.authorization, headers['x-b']]).toEqual([undefined, undefined, ''])
  })

  test('are changed one by one through overrides, the nearest winning', async () => {
    const { origin, requests } = await site()
    const layer = defaults({ headers: { 'X-A': '1', 'x-b': '1', 'x-c': '1' } })
    const dispatcher = agentWith(layer, override({ defaults: { headers: { 'x-a': null, 'X-B': null } } }))
    await request(origin, { dispatcher, layers: { defaults: { headers: { 'X-A': '2', 'x-c': undefined } } } })
    const { headers } = requests[0]
    expect([headers['x-a'], headers['x-b'], headers['x-c']]).toEqual(['2', undefined, '1'])
  })

  test('may be functions, which run only when their value is needed', async () => {
    const headers = {
      'x-method': ({ method }) => method,
      'x-later': async () => 'later',
      'x-none': () => undefined,
      'x-own': () => expect.unreachable(),
    }
    const seen = (await sent({ headers }, { headers: { 'x-own': 'own' } })).headers
    expect(seen).toMatchObject({ 'x-method': 'GET', 'x-later': 'later', 'x-own': 'own' })
    expect(seen).not.toHaveProperty('x-none')
  })

  test("replace what fetch fills in, and not what fetch's caller wrote", async () => {
    const { origin, requests } = await site()
    const headers = { 'user-agent': 'app/1', accept: 'a/b', 'accept-language': 'de', 'accept-encoding': 'gzip' }
    const dispatcher = agentWith(defaults({ headers: { ...headers, 'content-type': 'application/json' } }))
    for (const send of [fetch, globalThis.fetch, createFetch(dispatcher)]) {
      await send(origin, { dispatcher, method: 'POST', body: '{}' })
      expect(requests.at(-1).headers).toMatchObject({ ...headers, 'content-type': 'application/json' })
      await send(origin, { dispatcher, headers: { 'user-agent': 'own' } })
      expect(requests.at(-1).headers['user-agent']).toBe('own')
    }
    await request(origin, { dispatcher, headers: { accept: '*/*' } })
    expect(requests.at(-1).headers.accept).toBe('*/*')
  })

  test('reach an upgrade, and not a CONNECT', async () => {
    const { origin, server } = await site()
    const seen = []
    for (const [event, answer] of [
      ['upgrade', '101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: echo'],
      ['connect', '200 OK'],
    ]) {
      server.on(event, ({ url, headers }, socket) => {
        seen.push([url, headers['x-api-key']])
        socket.end(`HTTP/1.1 ${answer}\r\n\r\n`)
      })
    }
    const dispatcher = agentWith(defaults({ headers: { 'x-api-key': 'k' }, query: { v: 2 } }))
    ;(await upgrade(origin, { dispatcher, protocol: 'echo' })).socket.destroy()
    ;(await dispatcher.connect({ origin, path: '127.0.0.1:1' })).socket.destroy()
    expect(seen).toEqual([
      ['/?v=2', 'k'],
      ['127.0.0.1:1', undefined],
    ])
  })

  test("chain: a response's header is sent on the next request", async () => {
    const { origin, requests } = await serve((_request, response, number) => response.setHeader('x-next', number).end())
    let latest
    const dispatcher = agentWith(
      stack(
        defaults({ headers: { 'x-next': () => latest } }),
        hooks({ response: ({ headers }) => void (latest = headers['x-next'] ?? latest) }),
      ),
    )
    for (let call = 0; call < 3; call++) await (await request(origin, { dispatcher })).body.dump()
    expect(requests.map(({ headers }) => headers['x-next'])).toEqual([undefined, '1', '2'])
  })
})

describe('query', () => {
  test("goes after the request's own, which is left as it was written", async () => {
    const query = { 'a b': 'x', list: [1, true], text: 'ü &=+#', later: async () => 'y', none: () => null }
    const { url } = await sent({ query }, {}, '/p?a+b=%7e&flag')
    expect(url).toBe('/p?a+b=%7e&flag&list=1&list=true&text=%C3%BC%20%26%3D%2B%23&later=y')
  })

  test('is removed by a null in the request or in an override', async () => {
    const init = { query: { a: null, b: '' }, layers: { defaults: { query: { c: null } } } }
    expect((await sent({ query: { a: 1, b: 2, c: 3, d: 4 } }, init)).url).toBe('/?b=&d=4')
  })

  test('reads back any name and value that it wrote, after any path', () => {
    const text = fc.string({ unit: 'grapheme' })
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), text, text, (path, name, value) => {
        const fields = fieldsOf(withFields(path, [...fieldsOf(path), toField(name, value)]))
        expect(fields.map((field) => [nameOf(field), valueOf(field)]).at(-1)).toEqual([name, value])
      }),
    )
    expect(fieldsOf(`/?${'%&'.repeat(20_000)}${'=+'.repeat(500_000)}`).map(nameOf)).toHaveLength(20_001)
  })
})

describe.each([
  ['stack()', (layer) => agentWith(stack(layer, redirect()))],
  ['an order by hand, outside redirect', (layer) => agentWith(redirect(), layer)],
  ['an order by hand, inside redirect', (layer) => agentWith(layer, redirect())],
])('redirects under %s', (_order, compose) => {
  const headers = { authorization: 'secret', 'x-plain': 'plain' }

  test('take secrets along at home, and only the other defaults abroad', async () => {
    const [home, abroad] = [await site(), await site()]
    const dispatcher = compose(defaults({ headers: { ...headers, host: 'home.test' } }))
    await request(`${home.origin}/?to=/?to=${abroad.origin}`, { dispatcher })
    expect(home.requests.map((seen) => seen.headers)).toMatchObject([headers, headers])
    expect(abroad.requests[0].headers).toMatchObject({ 'x-plain': 'plain', host: new URL(abroad.origin).host })
    expect(abroad.requests[0].headers.authorization).toBeUndefined()
  })

  test('take no default at all beyond origins', async () => {
    const [home, abroad] = [await site(), await site()]
    const dispatcher = compose(defaults({ headers, query: { plain: 1 }, origins: [home.origin] }))
    await request(`${home.origin}/?copy&to=${abroad.origin}/end`, { dispatcher })
    await request(abroad.origin, { dispatcher })
    expect(home.requests).toMatchObject([{ headers, url: expect.stringContaining('plain=1') }])
    expect(abroad.requests).toHaveLength(2)
    expect(JSON.stringify(abroad.requests)).not.toMatch(/plain|secret/)
  })

  test('lose a secret parameter that the server copied into a foreign Location', async () => {
    const [home, abroad] = [await site(), await site()]
    const dispatcher = compose(defaults({ query: { api_key: 'secret', page: 1 } }))
    await request(`${home.origin}/?copy&to=${abroad.origin}/end`, { dispatcher })
    expect(home.requests[0].url).toContain('api_key=secret')
    expect(abroad.requests[0].url).toBe(`/end?copy&to=${abroad.origin}/end&page=1`)
  })

  test('are followed as written, without what a null or a dropped body removed', async () => {
    const { origin, requests } = await site()
    const dispatcher = compose(defaults({ headers: { ...headers, 'content-type': 'a/b' }, query: { v: 2 } }))
    await request(`${origin}/?to=/end`, { dispatcher, method: 'POST', body: 'x', headers: { authorization: null } })
    expect(requests.map(({ url, headers }) => [url, headers['content-type'], headers.authorization])).toEqual([
      ['/?to=/end&v=2', 'a/b', undefined],
      ['/end', undefined, undefined],
    ])
  })
})

test('a redirect that createFetch follows itself loses a secret parameter that the server copied', async () => {
  const [home, abroad] = [await site(), await site()]
  const send = createFetch(agentWith(defaults({ query: { api_key: 'secret', page: 1 } })))
  await send(`${home.origin}/?copy&to=${abroad.origin}/end`)
  expect(home.requests[0].url).toContain('api_key=secret')
  expect(abroad.requests[0].url).toBe(`/end?copy&to=${abroad.origin}/end&page=1`)
})

test('a redirect into origins gets the default headers', async () => {
  const [outside, inside] = [await site(), await site()]
  const dispatcher = agentWith(stack(redirect(), defaults({ headers: { 'x-api-key': 'k' }, origins: [inside.origin] })))
  await request(`${outside.origin}/?to=${inside.origin}`, { dispatcher })
  expect([outside, inside].map(({ requests }) => requests[0].headers['x-api-key'])).toEqual([undefined, 'k'])
})

describe('under fetch', () => {
  test.each([{ headers: { 'x-api-key': 'k' } }, { query: { api_key: 'k' } }])('%j needs origins', async (options) => {
    const { origin, requests } = await site()
    const { cause } = await failureOf(fetch(origin, { dispatcher: agentWith(defaults(options)) }))
    expect(cause).toMatchObject({ code: 'ERR_LAYER_ORIGINS_REQUIRED', message: expect.stringContaining('origins') })
    expect(requests).toEqual([])
  })

  test('a name that the first release did not count as secret is still sent, with one warning', async () => {
    const warnings = collectWarnings()
    const { origin, requests } = await site()
    const dispatcher = agentWith(defaults({ headers: { signature: 's' }, query: { AWSAccessKeyId: 'id' } }))
    await (await fetch(origin, { dispatcher })).text()
    expect(requests).toMatchObject([{ url: '/?AWSAccessKeyId=id', headers: { signature: 's' } }])
    expect(warnings).toMatchObject([{ code: 'ERR_LAYER_ORIGINS_REQUIRED' }])
  })

  test.each([{ headers: { signature: 's' } }, { query: { AWSAccessKeyId: 'id' } }])(
    '%j follows a redirect at home, and fails one to another origin',
    async (options) => {
      collectWarnings()
      const [home, abroad] = [await site(), await site()]
      const dispatcher = agentWith(defaults(options))
      expect((await fetch(`${home.origin}/?to=${home.origin}`, { dispatcher })).redirected).toBe(true)
      const { cause } = await failureOf(fetch(`${home.origin}/?to=${abroad.origin}`, { dispatcher }))
      expect(cause.code).toBe('ERR_LAYER_ORIGINS_REQUIRED')
      expect(abroad.requests).toEqual([])
      expect((await request(`${home.origin}/?to=${abroad.origin}`, { dispatcher })).headers.location).toBeDefined()
    },
  )

  test.each(['x-tenant', 'signature'])("%s among redirect's sensitiveHeaders needs origins too", async (name) => {
    collectWarnings()
    const layers = stack(defaults({ headers: { [name]: 't' } }), redirect({ sensitiveHeaders: [name] }))
    const { cause } = await failureOf(fetch((await site()).origin, { dispatcher: agentWith(layers) }))
    expect(cause.code).toBe('ERR_LAYER_ORIGINS_REQUIRED')
    // redirect warns of plain fetch a tick later.
    await new Promise(setImmediate)
  })

  test('secrets stay at home with origins, and without them under createFetch', async () => {
    const [home, abroad] = [await site(), await site()]
    const options = { headers: { 'x-api-key': 'secret' }, query: { token: 'secret' } }
    const url = `${home.origin}/?to=${abroad.origin}`
    await fetch(url, { dispatcher: agentWith(defaults({ ...options, origins: [home.origin] })) })
    await createFetch(agentWith(defaults(options)))(url)
    const secrets = ({ requests }) => requests.map((seen) => JSON.stringify(seen).split('secret').length - 1)
    expect([secrets(home), secrets(abroad)]).toEqual([
      [2, 2],
      [0, 0],
    ])
  })
})

test.each([
  [{ headers: { authorization: 'hunter2\n' } }, "defaults.headers['authorization'] takes a header value"],
  [{ headers: { a: ['hunter2', {}] } }, "defaults.headers['a'] takes"],
  [{ headers: 'hunter2' }, 'defaults.headers takes an object'],
  [{ headers: { 'a b': 'hunter2' } }, 'takes a header name'],
  [{ query: { a: NaN } }, "defaults.query['a'] takes"],
  [{ origins: ['example.com'] }, 'defaults.origins[0] takes an origin'],
  [{ origins: ['https://example.com/v1'] }, 'no path'],
  [{ origins: ['https://*.example.com'] }, 'wildcard'],
  [{ origins: ['https://me:hunter2@example.com'] }, 'takes an origin'],
])('refuses %j without quoting a secret', async (options, words) => {
  const error = await failureOf((async () => defaults(options))())
  expect(error).toMatchObject({ code: 'ERR_LAYER_OPTION', message: expect.stringContaining(words) })
  expect(inspect(error)).not.toContain('hunter2')
})
