import { setImmediate as nextTurn } from 'node:timers/promises'
import { defineLayer, replay } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { agentWith } from '../../../test/support/servers.ts'
import { rateLimit } from '../src/index.ts'

for (const { name, run } of layerContract({
  name: 'rateLimit',
  create: (options) => rateLimit({ quotaHeaders: true, concurrency: 2, maxQueue: 1, ...options }),
  wrongOptions: { quotaHeaders: 'yes' },
  inertOptions: { concurrency: 4 },
  async acts(probe) {
    const results = await Promise.allSettled([probe('/ok'), probe('/ok'), probe('/ok'), probe('/ok')])
    return results.some(({ status }) => status === 'rejected')
  },
})) {
  test(`with quotaHeaders: ${name}`, run)
}

describe('on a clock that the test moves', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['performance', 'Date', 'setTimeout', 'clearTimeout'] }))
  afterEach(() => void vi.useRealTimers())

  const left = (remaining, reset = 10, limit = 3) => ({
    ratelimit: `limit=${limit}, remaining=${remaining}, reset=${reset}`,
  })
  const as = (token) => ({ headers: { authorization: token } })

  async function advance(ms = 0) {
    vi.advanceTimersByTime(ms)
    for (let turn = 0; turn < 6; turn++) await nextTurn()
  }

  /** Beneath the limit lies a layer that keeps each request until the test answers it. */
  function setUp(options = {}) {
    const open = new Map()
    const queued: Record<string, number> = {}
    const keep = defineLayer({
      name: 'keep',
      handle: (sent, receiver) => void open.set(sent.path[1], { sent, receiver }),
    })
    const outer = defineLayer({
      name: 'outer',
      handle(sent, receiver, next) {
        sent.call.on('queued', ({ request, ms }) => void (queued[request.path[1]] = ms))
        const name = sent.headers['x-user']
        next(name ? sent.with({ identity: { name, headers: ['authorization'] } }) : sent, receiver)
      },
    })
    const dispatcher = agentWith(keep, rateLimit({ quotaHeaders: true, ...options }), outer)
    const errors: string[] = []
    function send(names, init = {}) {
      for (const name of names) {
        dispatcher
          .request({ origin: 'http://127.0.0.1:1', path: `/${name}`, method: 'GET', ...init })
          .catch(({ code }) => errors.push(code))
      }
    }
    function answer(name, headers, status = 200) {
      const { sent, receiver } = open.get(name)
      if (headers instanceof Error) receiver.error(headers)
      else replay(sent, receiver, { status, headers })
      return advance()
    }
    return { send, answer, queued, errors, started: () => [...open.keys()].join('') }
  }

  test.each([
    ['no reset', { 'x-ratelimit-remaining': '4000' }],
    ['a reset beyond maxRetryAfter', left(4000, 3600, 5000)],
  ])('with %s and plenty left, one slow request holds up no other', async (_name, headers) => {
    const { send, answer, started } = setUp()
    send('a')
    await answer('a', headers)
    send('b')
    await advance(600_000)
    send('cd')
    await advance()
    expect(started()).toBe('abcd')
  })

  test('it pauses at 0 remaining after a 200, then lets only the limit go, and reports each wait', async () => {
    const { send, answer, started, queued } = setUp()
    send('a')
    await answer('a', left(0))
    send('bcdef')
    await advance(9999)
    expect(started()).toBe('a')
    await advance(1)
    expect([started(), queued]).toEqual(['abcd', { b: 10_000, c: 10_000, d: 10_000 }])
  })

  test('requests in flight are subtracted, and a late response does not raise the count', async () => {
    const { send, answer, started } = setUp()
    send('abc')
    await answer('c', left(3))
    send('defgh')
    expect(started()).toBe('abcd')
    await answer('a', left(50))
    await answer('b', left(49))
    expect(started()).toBe('abcdef')
  })

  test('a response that is sure to be the newest does raise it', async () => {
    const { send, answer, started } = setUp()
    send('a')
    await answer('a', left(1))
    send('bcde')
    await answer('b', left(2))
    expect(started()).toBe('abcd')
  })

  test('a response from the window before does not pause the next one', async () => {
    const { send, answer, started } = setUp()
    send('ab')
    await answer('a', left(1))
    await advance(10_000)
    send('c')
    await answer('b', left(0))
    send('de')
    expect(started()).toBe('abcd')
  })

  test.each([
    [403, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '7' }, {}, 7000],
    [429, { ...left(0), 'retry-after': '2' }, {}, 2000],
    [429, { 'retry-after-ms': '250' }, {}, 250],
    [200, { 'x-ratelimit-remaining': '0' }, {}, 1000],
    [200, left(0, 1e8), { maxRetryAfter: '5s' }, 5000],
    [200, left(0), { maxRetryAfter: 0 }, undefined],
    [200, left(0), { quotaHeaders: false }, undefined],
    [200, { ...left(0), age: '3' }, {}, undefined],
    [200, left('none'), {}, undefined],
    [403, left(2), {}, undefined],
  ])('a %i with %j under %j holds the next call for %s ms', async (status, headers, options, ms) => {
    const { send, answer, started, queued } = setUp(options)
    send('a')
    await answer('a', headers, status)
    send('b')
    vi.runAllTimers()
    expect([started(), queued.b]).toEqual(['ab', ms])
  })

  test('when the limit is unknown one call goes first, and if it fails the next one does', async () => {
    const { send, answer, started } = setUp()
    send('a')
    await answer('a', { ratelimit: 'p;r=0;t=1' })
    send('bcde')
    await advance(1000)
    expect(started()).toBe('ab')
    await answer('b', new Error('refused'))
    expect(started()).toBe('abc')
    // The server has stopped announcing a quota.
    await answer('c', {})
    expect(started()).toBe('abcde')
  })

  test('calls that wait for concurrency are held once the quota is known', async () => {
    const { send, answer, started } = setUp({ concurrency: 1 })
    send('abc', as('one'))
    send('d', as('two'))
    await answer('a', left(0))
    await answer('d', {})
    expect(started()).toBe('ad')
    await advance(10_000)
    await answer('b', left(2))
    expect(started()).toBe('adbc')
  })

  test('a paused tenant neither holds up another nor fills its queue', async () => {
    const { send, answer, started, errors } = setUp({ maxQueue: 2, concurrency: 1 })
    send('a', as('one'))
    await answer('a', { 'retry-after': '9' }, 429)
    send('bcd', as('one'))
    send('ef', as('two'))
    await answer('e', {})
    expect([started(), errors]).toEqual(['aef', ['ERR_LAYER_QUEUE_FULL']])
  })

  test.each([
    [as('one'), as('two'), false],
    [as('one'), {}, false],
    [{ query: { api_key: 1 } }, { query: { api_key: 2 } }, false],
    [{ headers: { cookie: 's=1' } }, { headers: { cookie: 's=2' } }, false],
    [{ headers: { 'x-user': 'ann' } }, { headers: { 'x-user': 'bob' } }, false],
    [
      { headers: { 'x-user': 'ann', authorization: 'old' } },
      { headers: { 'x-user': 'ann', authorization: 'new' } },
      true,
    ],
    [{ query: { api_key: 1, page: 1, signature: 1 } }, { query: { signature: 2, api_key: 1, page: 2 } }, true],
    [{ headers: { 'x-api-key': 'k', cookie: 'lb=1' } }, { headers: { 'x-api-key': 'k', cookie: 'lb=2' } }, true],
  ])('whether %j and %j share a quota: %s', async (first, second, isShared) => {
    const { send, answer, started } = setUp()
    send('a', first)
    await answer('a', left(0))
    send('b', second)
    expect(started()).toBe(isShared ? 'a' : 'ab')
  })

  test("calls that count in one of GitHub's resources do not use up another", async () => {
    const { send, answer, started } = setUp()
    const of = (resource, remaining) => ({
      'x-ratelimit-resource': resource,
      'x-ratelimit-remaining': remaining,
      'x-ratelimit-reset': '60',
    })
    send('a')
    await answer('a', of('search', '1'))
    send('bcd')
    await answer('b', of('core', '4999'))
    await answer('c', of('core', '4998'))
    expect(started()).toBe('abcd')
  })

  test('an aborted waiter leaves no timer, and past maxKeys an idle credential is forgotten', async () => {
    const { send, answer, started } = setUp({ maxKeys: 1 })
    send('a', as('one'))
    await answer('a', left(0))
    const controller = new AbortController()
    send('b', { ...as('one'), signal: controller.signal })
    expect(vi.getTimerCount()).toBe(1)
    controller.abort()
    expect(vi.getTimerCount()).toBe(0)
    send('c', as('two'))
    await answer('c', left(0))
    send('d', as('two'))
    send('e', as('one'))
    expect(started()).toBe('ace')
  })
})
