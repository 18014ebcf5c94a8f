import { gzipSync } from 'node:zlib'
import { fetch } from 'undici'
import { describe, expect, test } from 'vitest'
import { failureOf } from '../../../test/support/servers.ts'
import { asking, FRESH, httpDate, scene } from './scene.ts'

const control = (value) => ({ 'cache-control': value })
const withHeaders = (headers) => ({ headers })
/** Answers 304 to its own ETag. */
const validating =
  (headers, onMatch = {}) =>
  (request) =>
    request.headers['if-none-match'] === '"v1"' ? { status: 304, ...onMatch } : { etag: '"v1"', ...headers }

describe('freshness', () => {
  test('a hit has its age, its dates and a Cache-Status after that of the origin', async () => {
    const { send, pass, origin } = await scene({ ...FRESH, age: '5', 'cache-status': 'cdn; hit' })
    const createdAt = new Date()
    expect((await send()).headers['cache-status']).toBe('cdn; hit, undici-layers; fwd=uri-miss; stored')
    pass(10)
    const { headers, info, text } = await send()
    expect(text).toBe('1')
    expect(headers).toMatchObject({ age: '15', 'cache-status': 'cdn; hit, undici-layers; hit; ttl=45' })
    expect(headers.date).toBe(createdAt.toUTCString())
    expect(info).toEqual({ status: 'hit', key: `GET ${origin}/`, createdAt, expiresAt: new Date(+createdAt + 55_000) })
  })

  test.each([
    ['max-age', 60, () => FRESH, {}],
    ['max-age before Expires', 60, () => ({ ...FRESH, expires: httpDate(5) }), {}],
    ['the first of two max-ages', 60, () => control('MAX-AGE="60", max-age=5'), {}],
    ['max-age outside a quoted string', 60, () => control('x="a, max-age=5", max-age=60'), {}],
    ['Expires less Date, on a clock that is ahead', 30, () => ({ date: httpDate(500), expires: httpDate(530) }), {}],
    ['max-age less the age that Date shows', 40, () => ({ ...FRESH, date: httpDate(-20) }), {}],
    ['max-age less the first Age', 50, () => ({ ...FRESH, age: '10, 50' }), {}],
    ['max-age with a malformed Age', 60, () => ({ ...FRESH, age: '1.5' }), {}],
    ['max-age in a private cache', 60, () => control('max-age=60, s-maxage=5, private'), {}],
    ['s-maxage in a shared cache', 5, () => control('max-age=60, s-maxage=5'), { mode: 'shared' }],
    ['must-understand with no-store', 60, () => control('max-age=60, no-store, must-understand'), {}],
    ['a tenth of the time since Last-Modified', 100, () => ({ 'last-modified': httpDate(-1000) }), {}],
    ['maxHeuristicAge', 7, () => ({ 'last-modified': httpDate(-1000) }), { maxHeuristicAge: '7s' }],
  ])('%s gives %i seconds', async (_name, seconds, headers, options) => {
    const { send, pass } = await scene(headers, options)
    await send()
    pass(seconds - 0.001)
    expect((await send()).state).toBe('hit')
    pass(0.001)
    expect((await send()).state).toBe('miss expired')
  })

  test.each([
    ['no-store', control('max-age=60, No-Store'), {}],
    ['no-freshness', {}, {}],
    ['no-freshness', { status: 403, 'last-modified': 'Mon, 01 Jan 2001 00:00:00 GMT' }, {}],
    ['private', control('max-age=60, private'), { mode: 'shared' }],
    ['status', { status: 429, ...FRESH }, {}],
    ['status', { status: 599, ...control('max-age=60, must-understand') }, {}],
    ['vary-star', { ...FRESH, vary: ['accept', '*'] }, {}],
    ['too-large', { ...FRESH, body: 'eleven byte' }, { maxEntryBytes: 10 }],
    ['too-large', { ...FRESH, body: 'eleven byte', 'transfer-encoding': 'chunked' }, { maxEntryBytes: 10 }],
    ['event-stream', { 'content-type': 'text/event-stream' }, { expireAfter: '1h' }],
    ['secret-in-response', { ...FRESH, status: 302, location: '/a?access_token=x' }, {}],
    ['read-only', FRESH, { readOnly: true }],
  ])('a response that is not stored says why: %s', async (reason, answer, options) => {
    const { states, layer } = await scene(answer, options)
    expect(await states('/', '/')).toEqual([`miss ${reason}`, `miss ${reason}`])
    expect(await layer.size()).toBe(0)
  })

  test.each([
    [{ 'cache-control': 'no-cache' }, 10, 'miss request-no-cache'],
    [{ pragma: 'no-cache' }, 10, 'miss request-no-cache'],
    [{ pragma: 'no-cache', 'cache-control': 'max-age=20' }, 10, 'hit'],
    [{ 'cache-control': 'max-age=0' }, 0, 'miss request-freshness'],
    [{ 'cache-control': 'max-age=5' }, 10, 'miss request-freshness'],
    [{ 'cache-control': 'min-fresh=55' }, 10, 'miss request-freshness'],
    [{ 'cache-control': 'max-stale=20' }, 70, 'stale max-stale'],
    [{ 'cache-control': 'max-stale=5' }, 70, 'miss expired'],
    [{ 'cache-control': 'max-stale' }, 7000, 'stale max-stale'],
    [{ 'cache-control': 'only-if-cached' }, 70, 'miss only-if-cached'],
    [{ 'cache-control': 'no-store' }, 10, 'bypass request-no-store'],
    [{ 'if-match': '"v1"' }, 10, 'bypass precondition'],
  ])('a request with %j, %i seconds into 60, is a %s', async (headers, seconds, state) => {
    const { send, pass } = await scene(FRESH)
    await send()
    pass(seconds)
    expect((await send('/', { headers })).state).toBe(state)
  })

  test("fetch's reload leaves an immutable response alone while it is fresh, and its no-store does not", async () => {
    const { origin, dispatcher } = await scene(control('max-age=60, immutable'))
    const bodies: string[] = []
    for (const cache of ['default', 'no-cache', 'no-store'] as const) {
      bodies.push(await (await fetch(origin, { dispatcher, cache })).text())
    }
    expect(bodies).toEqual(['1', '1', '2'])
    expect((await globalThis.fetch(origin, { dispatcher })).headers.get('cache-status')).toBe(
      'undici-layers; hit; ttl=60',
    )
  })
})

describe('what is stored', () => {
  test('headers of the connection, secret ones and those that no-cache names are left out', async () => {
    const answer = { connection: 'x-hop', 'x-hop': '1', 'x-auth-token': 't', 'x-named': '1', 'set-cookie': 'a=1' }
    const { send } = await scene({ ...answer, ...control('max-age=60, no-cache="x-named"'), 'x-kept': '1' })
    expect((await send()).headers).toMatchObject(answer)
    const names = Object.keys((await send()).headers)
    expect(names.sort()).toEqual(['age', 'cache-control', 'cache-status', 'content-length', 'date', 'x-kept'])
  })

  test('storeSetCookie replays cookies on a hit, but a revalidation brings only new ones', async () => {
    const { send, pass } = await scene(validating({ ...FRESH, 'set-cookie': ['a=1', 'b=2'] }), { storeSetCookie: true })
    await send()
    expect((await send()).headers['set-cookie']).toEqual(['a=1', 'b=2'])
    pass(60)
    expect((await send()).headers).not.toHaveProperty('set-cookie')
  })

  test('a caller that changes its headers or bytes changes no entry', async () => {
    const { open, send } = await scene({ ...FRESH, 'x-list': ['a', 'b'], body: 'body' })
    for (let round = 0; round < 2; round++) {
      const { headers, body } = await open()
      ;(headers['x-list'] as string[]).push('c')
      for await (const chunk of body) chunk.fill(0)
    }
    expect(await send()).toMatchObject({ state: 'hit', text: 'body', headers: { 'x-list': ['a', 'b'] } })
  })

  test('a body that is cut off is not stored', async () => {
    const { send, layer } = await scene((_request, _number, response) => {
      response.writeHead(200, FRESH).write('part', () => response.destroy())
    })
    await failureOf(send())
    expect(await layer.size()).toBe(0)
  })
})

describe('validation', () => {
  test("a 304's headers are merged, but not those that describe the stored bytes", async () => {
    const update = { ...control('max-age=100'), a: 'new', 'content-encoding': 'br', 'set-cookie': 'new=1' }
    const { send, pass } = await scene(validating({ ...FRESH, a: 'old', b: 'kept', age: '30' }, update))
    await send()
    pass(60)
    const { state, text, status, headers } = await send()
    expect([state, status, text]).toEqual(['revalidated', 200, '1'])
    expect(headers).toMatchObject({ a: 'new', b: 'kept', age: '0', 'set-cookie': 'new=1' })
    expect(headers['cache-status']).toBe('undici-layers; fwd=stale; fwd-status=304; ttl=100')
    expect(headers).not.toHaveProperty('content-encoding')
    pass(99)
    const hit = await send()
    expect([hit.state, hit.headers.a, hit.headers['set-cookie']]).toEqual(['hit', 'new', undefined])
  })

  test('no-cache is validated every time, by date when there is no ETag', async () => {
    const modified = 'Mon, 01 Jan 2001 00:00:00 GMT'
    const { states } = await scene((request) =>
      request.headers['if-modified-since'] === modified
        ? { status: 304 }
        : { ...control('no-cache, max-age=60'), 'last-modified': modified },
    )
    expect(await states('/', '/', '/')).toEqual(['miss', 'revalidated', 'revalidated'])
  })

  test('a Last-Modified that is no HTTP date still validates', async () => {
    const answer = { ...control('no-cache'), 'last-modified': 'Mon, 1 Jan 2001 00:00:00 UTC' }
    const { states } = await scene(({ headers }) => (headers['if-modified-since'] ? { status: 304 } : answer))
    expect(await states('/', '/')).toEqual(['miss', 'revalidated'])
  })

  test('a 304 does not make a weak ETag strong', async () => {
    const { send, pass } = await scene(({ headers }) =>
      headers['if-none-match'] ? { status: 304, etag: '"v1"' } : { ...FRESH, etag: 'W/"v1"' },
    )
    await send()
    pass(60)
    expect(await send()).toMatchObject({ state: 'revalidated', headers: { etag: 'W/"v1"' } })
    expect((await send('/', withHeaders({ range: 'bytes=0-0', 'if-range': '"v1"' }))).status).toBe(200)
  })

  test('a 304 for another representation leads to a request without conditions', async () => {
    const { send, requests } = await scene(validating(control('no-cache'), { etag: '"v2"' }))
    await send()
    expect(await send()).toMatchObject({ status: 200, text: '3' })
    expect(requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"v1"', undefined])
  })

  test('a 304 that says no-store is served once, and the entry goes', async () => {
    const { send, layer } = await scene(validating(control('no-cache'), control('no-store')))
    await send()
    expect(await send()).toMatchObject({ state: 'revalidated no-store', text: '1' })
    expect(await layer.size()).toBe(0)
  })

  test.each([
    [{ 'if-none-match': '"x,y", W/"v1"' }, 304],
    [{ 'if-none-match': '*' }, 304],
    [{ 'if-none-match': '"v2"', 'if-modified-since': 'Tue, 02 Jan 2001 00:00:00 GMT' }, 200],
    [{ 'if-modified-since': 'Monday, 01-Jan-01 00:00:00 GMT' }, 304],
    [{ 'if-modified-since': 'Sun, 31 Dec 2000 00:00:00 GMT' }, 200],
    [{ 'if-modified-since': 'yesterday' }, 200],
  ])("the caller's own %j is answered from the store with %i", async (headers, status) => {
    const { send } = await scene({ ...FRESH, etag: '"v1"', 'last-modified': 'Mon, 01 Jan 2001 00:00:00 GMT' })
    await send()
    expect(await send('/', { headers })).toMatchObject({ state: 'hit', status, headers: { etag: '"v1"' } })
  })

  test("a 304 to the caller's condition renews the entry only if it is about it", async () => {
    const { send, pass } = await scene(({ headers }) =>
      headers['if-none-match'] ? { status: 304 } : { ...FRESH, etag: '"v1"' },
    )
    await send()
    pass(60)
    expect(await send('/', withHeaders({ 'if-none-match': '"v2"' }))).toMatchObject({
      status: 304,
      state: 'miss status',
    })
    expect(await send('/', withHeaders({ 'if-none-match': '"v1"' }))).toMatchObject({
      status: 304,
      state: 'revalidated',
    })
    expect(await send()).toMatchObject({ text: '1', state: 'hit' })
  })

  test("a GET's response answers a HEAD, and a HEAD's never answers a GET", async () => {
    const { send, states } = await scene(FRESH, { key: ({ url }) => url })
    expect(await states({ method: 'HEAD' }, { method: 'HEAD' }, '/', '/b')).toEqual(['miss', 'hit', 'miss', 'miss'])
    expect(await send('/b', { method: 'HEAD' })).toMatchObject({
      state: 'hit',
      text: '',
      headers: { 'content-length': '1' },
    })
  })

  test.each([
    ['"v1"', 'hit'],
    ['"v2"', 'miss'],
  ])('after a HEAD that finds %s, a GET of "v1" is a %s', async (etag, state) => {
    const { send, pass } = await scene(({ method }) => ({ ...FRESH, etag: method === 'HEAD' ? etag : '"v1"' }))
    await send()
    pass(60)
    await send('/', { method: 'HEAD' })
    expect((await send()).state).toBe(state)
  })
})

describe('Vary', () => {
  test('each variant is kept, and an absent header differs from an empty one', async () => {
    const { send } = await scene({ ...FRESH, vary: 'X-A, constructor' })
    const variants = [{ 'x-a': '1' }, { 'x-a': '2' }, { 'x-a': '' }, {}]
    const seen: string[] = []
    for (const headers of [...variants, ...variants]) seen.push((await send('/', { headers })).text)
    expect(seen.join('')).toBe('12341234')
  })

  test.each([
    ['x-a', '1, 2', ['1', '2'], 'hit'],
    ['x-a', '1,2', '2,1', 'miss vary-mismatch'],
    ['x-a', '"1,2"', '"1, 2"', 'miss vary-mismatch'],
    ['accept-encoding', 'gzip, br;q=0.50', 'BR ; q=0.5,gzip;q=1', 'hit'],
    ['accept-language', 'en, de', 'fr;q=0.5, de', 'hit'],
    ['accept-language', 'en, de', 'fr, de;q=0.5', 'miss vary-mismatch'],
  ])('%s: %j, then %j, is a %s', async (name, first, second, state) => {
    const { states } = await scene({ ...FRESH, vary: name, 'content-language': 'de' })
    expect(await states(withHeaders({ [name]: first }), withHeaders({ [name]: second }))).toEqual(['miss', state])
  })

  test('a compressed response is not given to a caller that asked for no coding, even without Vary', async () => {
    const { states } = await scene(({ headers }) =>
      headers['accept-encoding'] ? { ...FRESH, 'content-encoding': 'gzip', body: gzipSync('ok') } : FRESH,
    )
    const gzip = withHeaders({ 'accept-encoding': 'gzip' })
    expect(await states(gzip, gzip, '/')).toEqual(['miss', 'hit', 'miss vary-mismatch'])
  })
})

describe('ranges', () => {
  test.each([
    [{ range: 'bytes=2-4' }, 206, '234', 'bytes 2-4/10'],
    [{ range: 'bytes=8-99' }, 206, '89', 'bytes 8-9/10'],
    [{ range: 'bytes=-3', 'if-range': '"v1"' }, 206, '789', 'bytes 7-9/10'],
    [{ range: 'bytes=10-' }, 416, '', 'bytes */10'],
    [{ range: 'bytes=0-1', 'if-range': '"v0"' }, 200, '0123456789', undefined],
    [{ range: 'bytes=0-1', 'if-range': 'W/"v1"' }, 200, '0123456789', undefined],
    [{ range: 'bytes=0-1,4-5' }, 200, '0123456789', undefined],
  ])('%j is answered from a whole response with %i', async (headers, status, text, range) => {
    const { send } = await scene({ ...FRESH, etag: '"v1"', body: '0123456789' })
    await send()
    const answer = await send('/', { headers })
    expect([answer.state, answer.status, answer.text, answer.headers['content-range']]).toEqual([
      'hit',
      status,
      text,
      range,
    ])
  })

  test.each([
    [{}, 'bypass range-unit'],
    [{ matchHeaders: ['Range'] }, 'hit'],
  ])('with %j, pages in another unit are never taken for each other', async (options, repeated) => {
    const { send } = await scene(({ headers }) => ({ ...FRESH, body: headers.range ?? 'all' }), options)
    const page = (range) => send('/', withHeaders({ range }))
    const answers = [await page('items=0-9'), await send(), await page('10-19'), await page('items=0-9')]
    expect(answers.map(({ text }) => text)).toEqual(['items=0-9', 'all', '10-19', 'items=0-9'])
    expect(answers[3].state).toBe(repeated)
  })

  test('a stored part answers the ranges within it, and nothing else', async () => {
    const { send } = await scene(({ headers }) => {
      const [start, end] = headers.range?.match(/\d/g)?.map(Number) ?? []
      if (start === undefined) return { ...FRESH, body: '0123456789' }
      return {
        ...FRESH,
        status: 206,
        'content-range': `bytes ${start}-${end}/10`,
        body: '0123456789'.slice(start, end + 1),
      }
    })
    const seen: unknown[] = []
    for (const range of ['2-6', '3-4', '5-8', '5-8', undefined]) {
      const { info, text } = await send('/', withHeaders({ range: range && `bytes=${range}` }))
      seen.push(`${info?.status} ${text}`)
    }
    expect(seen).toEqual(['miss 23456', 'hit 34', 'miss 5678', 'hit 5678', 'miss 0123456789'])
  })
})

describe('invalidation', () => {
  test('an unsafe request removes its URL for every user, method, variant and key', async () => {
    const { states, layer, origin } = await scene({ ...FRESH, vary: 'x-a' })
    await states(
      { path: '/a?x=1&y=2', method: 'HEAD' },
      { path: '/a?x=1&y=2', headers: { 'x-a': '1' } },
      { path: '/a?x=1&y=2', headers: { 'x-a': '2' } },
      { path: '/a?x=1&y=2', headers: { authorization: 'alice' } },
      { path: '/a?x=1&y=2', ...asking({ key: () => 'mine' }) },
      '/a?x=1&y=2&token=bob',
      '/a?x=2',
    )
    expect(await layer.size()).toBe(7)
    expect(await states({ path: '/a?y=2&x=1', method: 'PATCH' })).toEqual(['bypass method'])
    expect(await layer.urls()).toEqual([`${origin}/a?x=2`])
  })

  test.each([
    [{ method: 'POST' }, { status: 500 }, ['/a', '/b']],
    [{ method: 'OPTIONS' }, {}, ['/a', '/b']],
    [{ method: 'PUT', ...asking({ readOnly: true }) }, {}, ['/a', '/b']],
    [{ method: 'PURGE' }, {}, ['/b']],
    [{ method: 'DELETE', ...asking({ expireAfter: false }) }, {}, ['/b']],
    [{ method: 'POST' }, { status: 303, location: 'b#top' }, []],
    [{ method: 'PUT' }, { 'content-location': '/b' }, []],
    [{ method: 'POST' }, { location: 'http://127.0.0.1:1/b' }, ['/b']],
  ])('%j to /a, answered %j, leaves %j', async (init, answer, left) => {
    const { states, layer, origin } = await scene(({ method }) => (method === 'GET' ? FRESH : answer))
    await states('/a', '/b', { path: '/a', ...init })
    expect(await layer.urls()).toEqual(left.map((path) => origin + path))
  })

  test('a fresh response to POST that names its own URL answers a GET', async () => {
    const { send } = await scene({ ...FRESH, 'content-location': '/a' })
    await send('/a', { method: 'POST', body: 'x' })
    await send('/b', { method: 'POST', body: 'x' })
    expect(await send('/a', { method: 'POST', body: 'x' })).toMatchObject({ state: 'bypass method', text: '3' })
    expect(await send('/a')).toMatchObject({ state: 'hit', text: '3' })
    expect((await send('/b')).state).toBe('miss')
  })
})
