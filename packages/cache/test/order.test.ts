import { request } from 'undici'
import { describe, expect, test } from 'vitest'
import { agentWith } from '../../../test/support/servers.ts'
import { cache, memoryStore } from '../src/index.ts'
import { asking, eventually, FRESH, gate, read, scene, storeWith } from './scene.ts'

const REFRESH = asking({ refresh: true })

/** An origin that holds back its answer to the request of this number. */
async function holding(held: number, answer, options = {}) {
  const [arrived, release] = [gate(), gate()]
  const made = await scene(async (_request, number) => {
    if (number === held) await (arrived.open(), release.opened)
    return answer(number)
  }, options)
  return { ...made, arrived: arrived.opened, release: release.open }
}

describe('a slow, earlier response', () => {
  test.each([
    ['a 200', { ...FRESH, etag: '"1"' }],
    ['a 304', { ...FRESH, etag: '"1"', status: 304 }],
    ['a 404', { status: 404, 'cache-control': 'no-store' }],
  ])('that is %s leaves the later one in the store', async (_name, late) => {
    const answer = (number) => (number === 2 ? late : { ...FRESH, etag: `"${number}"` })
    const { send, arrived, release } = await holding(2, answer)
    await send()
    const slow = send('/', REFRESH)
    await arrived
    await send('/', REFRESH)
    release()
    await slow
    expect(await send()).toMatchObject({ state: 'hit', text: '3' })
  })

  test('to a refresh in the background leaves it too', async () => {
    let judged = 0
    const filter = ({ body }) => ((judged += Number(String(body) === '2')), true)
    const { send, pass, arrived, release } = await holding(2, () => FRESH, { staleWhileRevalidate: true, filter })
    await send()
    pass(60)
    await send()
    await arrived
    await send('/', REFRESH)
    release()
    await eventually(() => expect(judged).toBe(1))
    expect(await send()).toMatchObject({ state: 'hit', text: '3' })
  })

  test('is not stored after the origin has said that the page is gone', async () => {
    const { send, arrived, release } = await holding(1, (number) => (number === 1 ? FRESH : { status: 410 }))
    const slow = send()
    await arrived
    await send('/', REFRESH)
    release()
    await slow
    expect((await send()).status).toBe(410)
  })

  test('is not given to those who waited for it', async () => {
    const { send, arrived, release } = await holding(1, () => FRESH)
    const calls = [send(), send()]
    await arrived
    await send('/', REFRESH)
    release()
    expect((await Promise.all(calls)).map(({ text, state }) => `${text} ${state}`)).toEqual([
      '1 miss invalidated',
      '2 hit',
    ])
  })

  test('does not replace what another cache has put in the store', async () => {
    const store = storeWith(async (call) => call())
    const { send, origin, pass, arrived, release } = await holding(1, () => FRESH, { store, storeTimeout: '15s' })
    const slow = send()
    await arrived
    pass(1)
    await read(await request(origin, { dispatcher: agentWith(cache({ store, storeTimeout: '15s' })) }))
    pass(1)
    release()
    await slow
    expect(await send()).toMatchObject({ state: 'hit', text: '2' })
  })
})

test.each([
  ['a later write', REFRESH],
  ['an invalidation', { method: 'PUT' }],
])('a write that timed out and lands behind %s is taken back', async (_name, change) => {
  const late = gate()
  let writes = 0
  const store = storeWith((call, method) => (method === 'set' && ++writes === 1 ? late.opened.then(call) : call()))
  const { send } = await scene(FRESH, { store, storeTimeout: 5, onStoreError() {} })
  await send()
  await send('/', change)
  late.open()
  await new Promise(setImmediate)
  expect((await send()).text).toBe('3')
})

describe('after the clock steps back', () => {
  test.each([
    ['no-cache', {}, 5, 'miss expired'],
    ['max-age=0, must-revalidate', {}, 0.001, 'miss expired'],
    ['max-age=60', { expireAfter: 0 }, 5, 'miss expired'],
    ['max-age=60', {}, 3600, 'miss expired'],
    ['max-age=60', {}, 5, 'hit'],
    ['max-age=60', { expireAfter: Infinity }, 3600, 'hit'],
  ])('"%s" with %j, %d s back, is a %s', async (value, options, seconds, expected) => {
    const { send, pass, layer } = await scene({ 'cache-control': value, etag: '"a"' }, options)
    await send()
    pass(-seconds)
    expect(await layer.size({ expired: false })).toBe(Number(expected === 'hit'))
    expect((await send()).state).toBe(expected)
  })

  test('a new response replaces the one from the future', async () => {
    const store = memoryStore()
    const { send, pass, origin } = await scene(FRESH, { store })
    await send()
    pass(-3600)
    await read(await request(origin, { dispatcher: agentWith(cache({ store })) }))
    expect(await send()).toMatchObject({ state: 'hit', text: '2' })
  })
})
