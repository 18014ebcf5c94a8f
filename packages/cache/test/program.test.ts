import { FormData, fetch } from 'undici'
import { describe, expect, test } from 'vitest'
import { failureOf } from '../../../test/support/servers.ts'
import { createFetch, defineLayer } from '../../core/src/index.ts'
import { cache, defaultCacheKey, jsonFormat, memoryStore } from '../src/index.ts'
import { asking, dump, FRESH, read, scene } from './scene.ts'

const NO_STORE = { 'cache-control': 'no-store' }
const POSTS = { expireAfter: '1h', allowableMethods: ['GET', 'POST'] } as const
const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body })
const as = (authorization, more = {}) => ({ headers: { authorization }, ...more })

describe('expiry', () => {
  const rules = [
    [/\/re\/\d+$/g, '20s'],
    ['127.0.0.1/static', '30s'],
    ['*/static', '99s'],
  ] as const

  test.each([
    ['the layer, over no-store', NO_STORE, { expireAfter: '10s' }, '/', {}, 10],
    ['a Date', {}, { expireAfter: new Date(Date.UTC(2030, 0, 1, 0, 0, 15)) }, '/', {}, 15],
    ['a RegExp, over the layer', FRESH, { expireAfter: '10s', urlsExpireAfter: rules }, '/re/1', {}, 20],
    ['the first glob', FRESH, { urlsExpireAfter: new Map(rules) }, '/static/a.css', {}, 30],
    ['the headers, where no pattern matches', FRESH, { urlsExpireAfter: { '*/static': 0 } }, '/', {}, 60],
    ['the request, over a pattern', FRESH, { urlsExpireAfter: { '*': false } }, '/', { expireAfter: '40s' }, 40],
    ['the headers, with cacheControl', FRESH, { expireAfter: '10s', cacheControl: true }, '/', {}, 60],
    ['the layer, with cacheControl and silent headers', {}, { expireAfter: '10s', cacheControl: true }, '/', {}, 10],
  ])('it comes from %s', async (_name, answer, options, path, override, seconds) => {
    const { send, pass } = await scene(answer, options)
    const state = async () => (await send(path, asking(override))).state
    await state()
    pass(seconds - 1)
    expect(await state()).toBe('hit')
    pass(1)
    expect(await state()).toBe('miss expired')
  })

  test('Infinity never expires', async () => {
    const { send, pass } = await scene({}, { expireAfter: Infinity })
    await send()
    pass(1e9)
    expect((await send()).info).toMatchObject({ status: 'hit', expiresAt: undefined })
  })

  test('0 and refresh revalidate, false stands aside, and a request can shorten the life of an entry', async () => {
    const { states, pass } = await scene(
      ({ headers }) => (headers['if-none-match'] ? { status: 304 } : { etag: '"a"' }),
      { expireAfter: '1h' },
    )
    await states('/')
    pass(60)
    const overrides = [
      { expireAfter: '2m' },
      { expireAfter: false },
      { expireAfter: '30s' },
      { refresh: true },
      { expireAfter: 0 },
      { expireAfter: 0 },
    ]
    expect(await states(...overrides.map(asking))).toEqual(['hit', 'bypass disabled', ...Array(4).fill('revalidated')])
  })

  test('cacheControl obeys no-store', async () => {
    const { states } = await scene(NO_STORE, { expireAfter: '1h', cacheControl: true })
    expect(await states('/')).toEqual(['miss no-store'])
  })

  test('only 200 is stored, until allowableCodes says more', async () => {
    const { states } = await scene({ status: 404 }, { expireAfter: '1h' })
    const allowed = asking({ allowableCodes: [200, 404] })
    expect(await states('/', allowed, allowed)).toEqual(['miss status', 'miss', 'hit'])
  })

  test('filter sees the body on write, and is asked again on read', async () => {
    const { states } = await scene(FRESH, { filter: async ({ body }) => String(body) !== '1' })
    const strict = asking({ filter: ({ headers }) => 'x-missing' in headers })
    expect(await states('/', '/', '/', strict)).toEqual(['miss filter', 'miss', 'hit', 'miss filter'])
  })

  test('onlyIfCached never uses the network, and readOnly never writes', async () => {
    const { send, states, requests, pass } = await scene(FRESH)
    const offline = asking({ onlyIfCached: true })
    expect(await send('/', offline)).toMatchObject({ status: 504, state: 'miss only-if-cached' })
    expect((await send('/', { method: 'PUT', ...offline })).status).toBe(504)
    expect(requests).toEqual([])
    const readOnly = asking({ readOnly: true })
    expect(await states(readOnly, '/', readOnly, offline)).toEqual(['miss read-only', 'miss', 'hit', 'hit'])
    pass(60)
    const anything = asking({ onlyIfCached: true, staleIfError: true })
    expect(await states(readOnly, offline, anything)).toEqual([
      'miss read-only',
      'miss only-if-cached',
      'stale stale-if-error',
    ])
  })
})

describe('keys', () => {
  const JSON_TYPE = 'application/json'
  const FORM = 'application/x-www-form-urlencoded'

  test.each([
    ['/a?x=1&y=2', '/a?y=2&x=1', 'hit'],
    ['/%7ea%2f', '/~a%2F', 'hit'],
    ['/a?x=1&trace=1', '/a?trace=2&x=1', 'hit'],
    ['/a?x=1&x=2', '/a?x=2&x=1', 'miss'],
    ['/a?x[]=1&x%5B%5D=2', '/a?x%5B%5D=2&x[]=1', 'miss'],
    ['/a?x', '/a?x=', 'miss'],
    ['/a/b', '/a%2Fb', 'miss'],
    ['/a?key=1', '/a?key=2', 'miss'],
    [{ headers: { host: 'a.test' } }, { headers: { host: 'b.test' } }, 'miss'],
    [
      post(JSON_TYPE, '{"a":1,"b":{"c":"\\u0041","d":2},"trace":1}'),
      post(JSON_TYPE, '{ "b": {"d":2,"c":"A"}, "a": 1 }'),
      'hit',
    ],
    [post(JSON_TYPE, '{"id":9007199254740992}'), post(JSON_TYPE, '{"id":9007199254740993}'), 'miss'],
    [post(JSON_TYPE, '[1,2]'), post(JSON_TYPE, '[2,1]'), 'miss'],
    [post(JSON_TYPE, '{"a":{"trace":1}}'), post(JSON_TYPE, '{"a":{"trace":2}}'), 'miss'],
    [post(JSON_TYPE, '{broken'), post(JSON_TYPE, '{ broken'), 'miss'],
    [post(JSON_TYPE, '1'), post('text/plain', '1'), 'miss'],
    [post(FORM, 'a=1+2&b=2&trace=1'), post(FORM, 'b=2&a=1%202'), 'hit'],
    [post(FORM, 'a=1&a=2'), post(FORM, 'a=2&a=1'), 'miss'],
    ['/', { method: 'POST' }, 'miss'],
  ])('%j, then %j, is a %s', async (first, second, state) => {
    const { states } = await scene({}, { ...POSTS, ignoredParameters: ['trace'] })
    expect(await states(first, second)).toEqual(['miss', state])
  })

  test('forms sent by fetch match whatever their boundary and order, and differ by their files', async () => {
    const { origin, dispatcher, requests } = await scene({}, { ...POSTS, ignoredParameters: ['trace'] })
    async function upload(fields) {
      const body = new FormData()
      for (const [name, value] of Object.entries(fields)) body.append(name, value)
      return (await fetch(origin, { dispatcher, method: 'POST', body })).text()
    }
    expect(await upload({ a: '1', file: new Blob(['one']), trace: '1' })).toBe('1')
    expect(await upload({ file: new Blob(['one']), a: '1' })).toBe('1')
    expect(await upload({ file: new Blob(['two']), a: '1' })).toBe('2')
    expect(String(requests[0].body)).toMatch(/name="trace"/)
  })

  test('a body too large to key is sent whole, past the cache', async () => {
    const { send, requests } = await scene({}, { ...POSTS, maxReplayBytes: 4 })
    expect((await send('/', { method: 'POST', body: ['abc', 'def', 'ghi'].values() })).state).toBe(
      'bypass request-body-too-large',
    )
    expect(String(requests[0].body)).toBe('abcdefghi')
  })

  test('a cached POST leaves other entries alone, is never made conditional, and invalidates when it cannot be stored', async () => {
    const { states, requests, pass, layer } = await scene(
      ({ body }) => ({ status: String(body) === 'new' ? 201 : 200, etag: '"a"' }),
      POSTS,
    )
    const [one, two] = [post('text/plain', '1'), post('text/plain', '2')]
    expect(await states(one, two, one)).toEqual(['miss', 'miss', 'hit'])
    pass(3600)
    await states(one, post('text/plain', 'new'))
    expect(requests.filter(({ headers }) => 'if-none-match' in headers)).toEqual([])
    expect(await layer.size()).toBe(0)
  })

  test('X-HTTP-Method-Override is taken for the method', async () => {
    const { states } = await scene(FRESH)
    const meaning = (method) => ({ method: 'POST', body: 'q', headers: { 'x-http-method-override': method } })
    expect(await states('/', meaning('GET'), meaning('GET'), '/')).toEqual(['miss', 'miss', 'hit', 'hit'])
    expect(await states(meaning('DELETE'), '/')).toEqual(['bypass method', 'miss'])
  })

  test.each([
    [['X-A'], { 'x-a': '1', 'x-b': '2' }, 'hit'],
    [['X-A'], { 'x-a': '2', 'x-b': '1' }, 'miss'],
    [true, { 'x-a': '1', 'x-b': '2' }, 'miss'],
    [true, { 'x-b': '1', 'x-a': '1', 'x-request-id': '7', 'x-ignored': '7' }, 'hit'],
  ])('with matchHeaders %j, %j is a %s', async (matchHeaders, headers, state) => {
    const { states } = await scene(FRESH, { matchHeaders, ignoredParameters: ['X-Ignored'] })
    expect(await states({ headers: { 'x-a': '1', 'x-b': '1' } }, { headers })).toEqual(['miss', state])
  })

  test('a key function can build on the default, and stays partitioned', async () => {
    const key = (request) => defaultCacheKey({ ...request, url: request.url.replace(/\/v\d|\?.*/g, '') })
    const { states } = await scene(FRESH, { key })
    expect(await states('/v1/a', '/v2/a', { path: '/v2/a', ...as('bob') }, '/v1/a?token=eve')).toEqual([
      'miss',
      'hit',
      'miss',
      'miss',
    ])
  })
})

test('keys stay as stores of format 1 have them', async () => {
  const { dispatcher } = await scene({}, { ...POSTS, onlyIfCached: true })
  const keys: unknown[] = []
  for (const init of [
    { path: '/a?b=2&a=%7e&token=t' },
    as('alice', asking({ mode: 'shared' })),
    { headers: { accept: 'a/b' }, ...asking({ matchHeaders: true }) },
    post('application/json', '{"b":1,"a":[2]}'),
    post('application/x-www-form-urlencoded', 'b=1&a=2'),
    post('text/plain', 'text'),
  ]) {
    keys.push(
      (await read(await dispatcher.request({ origin: 'http://127.0.0.1', path: '/', method: 'GET', ...init }))).info
        ?.key,
    )
  }
  expect(keys).toMatchInlineSnapshot(`
    [
      "GET http://127.0.0.1/a?a=~&b=2&token=REDACTED-e3b98a4da31a127d4bde6e43033f66ba",
      "GET http://127.0.0.1/ shared partition=c6282bbe59e1d2eff3485c1d7acf8eae",
      "GET http://127.0.0.1/ headers=cb48c5aaf9489d6c77459f65e83bbb66",
      "POST http://127.0.0.1/ body=9154a5a7e3d30bc137658c139f0aa13c",
      "POST http://127.0.0.1/ body=b78fa7a13b56b53727062f7ea04f1189",
      "POST http://127.0.0.1/ body=66335fb77a1eec7c3b705933fdb24556",
    ]
  `)
})

describe('credentials', () => {
  test.each(['authorization', 'cookie', 'x-api-key'])('two users who differ in %s share nothing', async (name) => {
    const { states } = await scene({ 'cache-control': 'public, max-age=60' })
    const [alice, bob] = ['alice', 'bob'].map((user) => ({ headers: { [name]: user } }))
    expect(await states(alice, bob, '/', alice, bob)).toEqual(['miss', 'miss', 'miss', 'hit', 'hit'])
  })

  test.each([
    ['by default', {}],
    ['under a key function that quotes them', { key: ({ url, headers }) => `${url} ${headers.authorization}` }],
    ['with matchHeaders and no partition', { matchHeaders: true, partition: false }],
    ['under a partition that quotes them', { partition: ({ headers }) => headers.authorization }],
  ])('none reaches a key or an entry %s', async (_name, options) => {
    const answer = { ...FRESH, vary: 'authorization', 'set-cookie': 'id=hunter2', 'x-own': 'hunter2' }
    const { send, layer } = await scene(answer, { ...options, ignoredParameters: ['mine', 'X-Own'] })
    const path = `/?api_key=hunter2&mine=hunter2&next=${encodeURIComponent('/b?token=hunter2')}`
    await send(path, as('Bearer hunter2'))
    const { info } = await send(path, as('Bearer hunter2'))
    expect(info?.status).toBe('hit')
    expect(info?.key + (await dump(layer))).not.toContain('hunter2')
  })

  test.each([
    [false, 'hit'],
    ['team', 'hit'],
    [({ headers }) => headers.authorization.split(':')[0], 'hit'],
    [({ headers }) => headers['x-absent'], 'miss'],
    [({ headers }) => headers.authorization, 'miss'],
  ])('partition %s makes a renewed token a %s', async (partition, state) => {
    const { states } = await scene(FRESH, { partition })
    expect(await states(as('alice:1'), as('alice:2'), as('alice:2', asking({ partition: 'other' })))).toEqual([
      'miss',
      state,
      'miss',
    ])
  })

  test.each([
    ['max-age=60', ['miss authorization', 'miss authorization', 'miss', 'miss authorization']],
    ['max-age=60, public', ['miss', 'hit', 'hit', 'hit']],
    ['s-maxage=60', ['miss', 'hit', 'hit', 'hit']],
  ])('a shared cache shares "%s" as RFC 9111 lets it', async (value, expected) => {
    const { states } = await scene({ 'cache-control': value }, { mode: 'shared' })
    expect(await states(as('alice'), as('bob'), '/', as('alice'))).toEqual(expected)
  })

  test.each(['no-cache, no-store, must-revalidate', 'public, max-age=0', 's-maxage=0'])(
    'a shared cache does not share "%s" once the program has overruled it',
    async (value) => {
      const { states } = await scene({ 'cache-control': value }, { mode: 'shared', expireAfter: '1h' })
      const seen = await states(as('alice'), '/', as('bob'), as('alice'))
      expect(seen).toEqual(['miss', 'miss', 'miss', 'hit'])
    },
  )

  test('a shared cache does not serve what a private one put in the same store', async () => {
    const { states } = await scene({ 'cache-control': 'private, max-age=60' })
    expect(await states('/', asking({ mode: 'shared' }))).toEqual(['miss', 'miss private'])
  })

  test.each([
    ['credentials', { headers: { authorization: 'inner' } }, 'miss request-changed'],
    ['the path', { path: '/elsewhere' }, 'miss request-changed'],
    ['a header that Vary names', { headers: { 'x-a': 'inner' } }, 'miss request-changed'],
    ['the body', { body: 'other' }, 'miss request-changed'],
    ['a header of no consequence', { headers: { 'x-b': 'inner' } }, 'hit'],
  ])('a layer further in that changes %s gives a %s', async (_name, changes, state) => {
    const inner = defineLayer({
      name: 'inner',
      handle: (request, receiver, next) => next(request.with(changes), receiver),
    })
    const { states } = await scene({ ...FRESH, vary: 'x-a' }, {}, inner)
    expect((await states('/', '/'))[1]).toBe(state)
  })
})

test('a shared cache without partitions stores nothing that a layer further in authorised', async () => {
  const changes = as('inner')
  const inner = defineLayer({
    name: 'inner',
    handle: (request, receiver, next) => next(request.with(changes), receiver),
  })
  const { states } = await scene(FRESH, { mode: 'shared', partition: false }, inner)
  expect(await states('/')).toEqual(['miss request-changed'])
})

describe('options', () => {
  test.each([
    [{ expireAfter: true }, /cache.expireAfter takes a duration.*a Date, or false, but got true/],
    [{ expireAfter: new Date(NaN) }, /cache.expireAfter/],
    [{ urlsExpireAfter: { '*': -1 } }, /cache.urlsExpireAfter\[0\] takes/],
    [{ urlsExpireAfter: ['*'] }, /a \[pattern, expiry\] pair/],
    [{ store: new Map() }, /cache.store takes a store, with get, set/],
    [{ serializer: 'json' }, /cache.serializer/],
    [{ serializer: jsonFormat(), store: Object.assign(memoryStore(), { serializer: jsonFormat() }) }, /to one of them/],
    [{ refresh: true, onlyIfCached: true }, /Turn one of them off/],
  ])('%j is refused', (options, message) => {
    expect(() => cache(options as never)).toThrow(message)
  })

  test('the store cannot be changed for one request', async () => {
    const { send } = await scene(FRESH)
    expect(await failureOf(send('/', asking({ store: memoryStore() })))).toMatchObject({ code: 'ERR_LAYER_OPTION' })
  })

  test('createFetch takes them for one request', async () => {
    const { origin, dispatcher } = await scene({})
    const get = async () => (await createFetch(dispatcher)(origin, asking({ expireAfter: '1m' }))).text()
    expect([await get(), await get()]).toEqual(['1', '1'])
  })
})
