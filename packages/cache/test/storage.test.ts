import { setImmediate as nextTurn } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { collectWarnings } from '../../../test/support/servers.ts'
import { cache, CacheStoreError, jsonFormat, memoryStore } from '../src/index.ts'
import { asking, dump, FRESH, gate, scene, storeWith } from './scene.ts'

describe('a store', () => {
  test('that is slow to write and to invalidate is up to date when the caller has its response', async () => {
    const slow = async (call, method) => {
      for (let turn = 0; method !== 'get' && turn < 20; turn++) await nextTurn()
      return call()
    }
    const { states, open } = await scene(FRESH, { store: storeWith(slow), storeTimeout: '15s' })
    expect(await states('/', '/')).toEqual(['miss', 'hit'])
    const change = await open('/', { method: 'PUT' })
    expect(await states('/')).toEqual(['miss'])
    expect(await change.body.text()).toBe('2')
  })

  test('whose write is overtaken by an invalidation does not keep the old response', async () => {
    const [writing, changed] = [gate(), gate()]
    const late = (call, method) => (method === 'set' ? (writing.open(), changed.opened.then(call)) : call())
    const { send } = await scene(FRESH, { store: storeWith(late), storeTimeout: '15s' })
    const before = send()
    await writing.opened
    await send('/', { method: 'PUT' })
    changed.open()
    expect((await before).state).toBe('miss invalidated')
    expect((await send()).text).toBe('3')
  })

  test.each([
    ['throws', () => JSON.parse('{'), 'ERR_LAYER_CACHE_STORE'],
    ['rejects', () => Promise.reject(new Error('full')), 'ERR_LAYER_CACHE_STORE'],
    ['never answers', () => new Promise(() => {}), 'ERR_LAYER_CACHE_STORE_TIMEOUT'],
  ])('that %s costs a miss and a call to onStoreError', async (_name, around, code) => {
    const errors: CacheStoreError[] = []
    const onStoreError = (error) => void errors.push(error)
    const { send } = await scene(FRESH, { store: storeWith(around), storeTimeout: 5, onStoreError })
    expect(await send('/?token=hunter2')).toMatchObject({ state: 'miss store-error', text: '1' })
    expect((await send('/', { method: 'PUT' })).text).toBe('2')
    expect(errors[0]).toBeInstanceOf(CacheStoreError)
    expect(errors[0]).toMatchObject({ code, operation: 'get', message: expect.not.stringContaining('hunter2') })
    expect(errors.map(({ operation }) => operation)).toContain('invalidate')
  })

  test('that fails warns once when nobody listens', async () => {
    const warnings = collectWarnings()
    const { states, layer } = await scene(FRESH, { store: storeWith(() => JSON.parse('{')) })
    await states('/', '/')
    await nextTurn()
    expect(warnings.map(({ code }) => code)).toEqual(['ERR_LAYER_CACHE_STORE'])
    expect(layer.stats()).toMatchObject({ storeErrors: 4, stored: 0 })
  })

  test.each([
    ['damaged entry is replaced', () => 'nonsense', ['miss', 'hit'], ['ERR_LAYER_CACHE_CORRUPT']],
    [
      'entry of another key is replaced',
      (text) => text.replace('GET http', 'PUT http'),
      ['miss', 'hit'],
      ['ERR_LAYER_CACHE_CORRUPT'],
    ],
    [
      "later release's entry is left alone",
      (text) => text.replace(/("version": ?)1/, '$12'),
      Array(2).fill('miss newer-format'),
      [],
    ],
  ])('with a %s', async (_name, spoil, expected, codes) => {
    const store = memoryStore()
    const errors: string[] = []
    const { states } = await scene(FRESH, {
      store,
      serializer: jsonFormat(),
      onStoreError: ({ code }) => errors.push(code),
    })
    await states('/')
    for await (const [key, bytes] of store.entries()) {
      await store.set(key, Buffer.from(spoil(String(bytes))), { resource: key, keepUntil: Infinity })
    }
    expect(await states('/', '/')).toEqual(expected)
    expect(errors).toEqual(codes)
  })

  test('is read once for a hit on any variant, and another cache finds them all', async () => {
    let reads = 0
    const store = storeWith((call, method) => ((reads += Number(method === 'get')), call()))
    const { states, origin } = await scene({ ...FRESH, vary: 'x-a' }, { store })
    const variants = ['1', '2', '3'].map((value) => ({ headers: { 'x-a': value } }))
    await states(...variants)
    reads = 0
    expect([await states(...variants), reads]).toEqual([['hit', 'hit', 'hit'], 3])
    const other = await scene({}, { store })
    const response = await other.dispatcher.request({ origin, path: '/', method: 'GET', ...variants[2] })
    expect(await response.body.text()).toBe('3')
  })

  test.each([
    [FRESH, {}, 60],
    [{ ...FRESH, etag: '"a"' }, {}, 60 + 7 * 86_400],
    [{ 'cache-control': 'max-age=60, stale-while-revalidate=30' }, { staleIfError: '10s' }, 90],
    [FRESH, { staleIfError: true }, 60 + 7 * 86_400],
    [FRESH, { keepStale: '1m' }, 120],
    [{}, { expireAfter: Infinity }, Infinity],
  ])('is told to keep %j under %j for %d seconds', async (answer, options, seconds) => {
    let keepUntil
    const store = storeWith((call, method, args) => (method === 'set' && ({ keepUntil } = args[2] as never), call()))
    await (await scene(answer, { ...options, store })).send()
    expect(keepUntil).toBe(Date.now() + seconds * 1000)
  })
})

describe('memoryStore', () => {
  test.each([{ maxEntries: 2 }, { maxBytes: 2600 }])('with %j drops the least recently used', async (bounds) => {
    const { states, layer, origin } = await scene({ ...FRESH, body: 'x'.repeat(1000) }, { store: memoryStore(bounds) })
    await states('/a', '/b', '/a', '/c')
    expect(await layer.urls()).toEqual([`${origin}/a`, `${origin}/c`])
  })

  test('refuses wrong bounds', () => {
    expect(() => memoryStore({ maxBytes: 0 })).toThrow(/memoryStore.maxBytes takes a size of 1 or more/)
  })
})

describe.each([
  ['live entries', () => memoryStore()],
  ['bytes', () => storeWith(async (call) => call())],
])('looking inside a store of %s', (_name, makeStore) => {
  async function filled() {
    const filling = await scene(FRESH, { store: makeStore(), storeTimeout: '15s' })
    await filling.states(
      '/a?y=2&x=1',
      '/a/b',
      { path: '/a/b', headers: { cookie: 'c' } },
      { path: '/old', ...asking({ expireAfter: '1s' }) },
    )
    filling.pass(1)
    return filling
  }

  test('has, size, urls and entries show fresh and expired entries', async () => {
    const { layer, origin } = await filled()
    expect([
      await layer.has(`${origin}/a?y=2&x=1`),
      await layer.has(`${origin}/old`),
      await layer.has(`${origin}/a`),
    ]).toEqual([true, true, false])
    expect([await layer.size(), await layer.size({ expired: false })]).toEqual([4, 3])
    expect(await layer.urls()).toEqual(['/a/b', '/a?x=1&y=2', '/old'].map((path) => origin + path))
    const { value } = await layer.entries({ expired: true }).next()
    expect(value).toMatchObject({
      url: `${origin}/old`,
      status: 200,
      body: Buffer.from('4'),
      expired: true,
      expiresAt: new Date(),
    })
  })

  test.each([
    ['a key', (origin) => `GET ${origin}/a/b`, 1],
    ['a URL', (origin) => `${origin}/a/b#top`, 2],
    ['a URL object', (origin) => new URL('/a?y=2&x=1', origin), 1],
    ['a glob', () => '127.0.0.1/a', 3],
    ['a glob with a scheme', (origin) => `${origin}/a/*`, 2],
    ['a RegExp', () => /old$/, 1],
    ['expiry', () => ({ expired: true }), 1],
  ])('delete takes %s', async (_kind, selector, count) => {
    const { layer, origin } = await filled()
    expect([await layer.delete(selector(origin)), await layer.size()]).toEqual([count, 4 - count])
  })

  test('delete refuses to guess, and clear removes everything', async () => {
    const { layer } = await filled()
    await expect(layer.delete(undefined as never)).rejects.toMatchObject({ code: 'ERR_LAYER_OPTION' })
    await expect(layer.delete({})).rejects.toMatchObject({ code: 'ERR_LAYER_OPTION' })
    await layer.clear()
    expect(await layer.size()).toBe(0)
  })

  test('resetExpiration counts from now', async () => {
    const { layer, states, pass } = await filled()
    expect(await layer.resetExpiration('5s')).toBe(4)
    expect(await states('/old')).toEqual(['hit'])
    pass(5)
    expect(await states('/a/b')).toEqual(['miss expired'])
  })

  test('copyTo gives another store the same entries', async () => {
    const { layer } = await filled()
    const store = storeWith((call) => call())
    expect(await layer.copyTo(store)).toBe(4)
    const sorted = async (one) => JSON.parse(await dump(one)).sort((a, b) => a.key.localeCompare(b.key))
    expect(await sorted(cache({ store }))).toEqual(await sorted(layer))
  })

  test('stats count each request once', async () => {
    const { layer, states } = await filled()
    await states('/a/b', { path: '/old', headers: { 'cache-control': 'max-stale' } }, { method: 'PUT' })
    expect(layer.stats()).toEqual({
      hits: 1,
      misses: 4,
      revalidated: 0,
      stale: 1,
      bypassed: 1,
      stored: 4,
      storeErrors: 0,
    })
  })
})
