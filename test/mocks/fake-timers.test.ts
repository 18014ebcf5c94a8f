import { mock } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { circuitBreaker, createFetch, rateLimit, retry, timeout } from 'undici-layers'
import { fetchDispatcher } from 'undici-layers/core'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { failureOf } from '../support/servers.ts'

const URL = 'http://127.0.0.1:2/'

afterEach(() => {
  mock.timers.reset()
  vi.useRealTimers()
})

// As docs/testing.md sets them up.
describe.each([
  ['node:test', () => mock.timers.enable({ apis: ['setTimeout', 'Date'] }), (ms) => mock.timers.tick(ms)],
  [
    'vitest',
    () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] }),
    vi.advanceTimersByTimeAsync,
  ],
])('under the fake timers of %s', (_name, enable, tick) => {
  function client(layer, ...statuses) {
    enable()
    const answer = vi.fn(() =>
      statuses.length > 0 ? new Response('', { status: statuses.shift() }) : new Promise<never>(() => {}),
    )
    return { answer, fetch: createFetch(fetchDispatcher(answer).compose(layer)) }
  }

  async function aMinutePasses() {
    await setImmediate()
    await tick(60_000)
  }

  test('rateLimit lets the next call go', async () => {
    const { fetch, answer } = client(rateLimit({ requests: 1, per: '1m' }), 200, 201)
    await fetch(URL)
    const second = fetch(URL)
    await setImmediate()
    expect(answer).toHaveBeenCalledOnce()
    await aMinutePasses()
    expect((await second).status).toBe(201)
  })

  test('retry ends its backoff', async () => {
    const call = client(retry({ backoff: { initial: '50s', max: '50s' } }), 503, 200).fetch(URL)
    await aMinutePasses()
    expect((await call).status).toBe(200)
  })

  test.each(['total', 'attempt'])('the %s timeout fires', async (phase) => {
    const failure = failureOf(client(timeout({ [phase]: '50s' })).fetch(URL))
    await aMinutePasses()
    expect((await failure).cause).toMatchObject({ phase })
  })

  test('circuitBreaker ends its cooldown', async () => {
    const { fetch } = client(circuitBreaker({ failures: 1, cooldown: '50s' }), 503, 200)
    await fetch(URL)
    expect((await failureOf(fetch(URL))).cause).toMatchObject({ code: 'ERR_LAYER_CIRCUIT_OPEN' })
    await aMinutePasses()
    expect((await fetch(URL)).status).toBe(200)
  })
})
