import { mock } from 'node:test'
import { scheduler } from 'node:timers/promises'
import { defineLayer, replay } from '@undici-layers/core'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { agentWith } from '../../../test/support/servers.ts'
import { circuitBreaker } from '../../circuit-breaker/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { rateLimit } from '../src/index.ts'

const nodeTick = (ms) => mock.timers.tick(ms)
const viTick = (ms) => vi.advanceTimersByTime(ms)
/** Jest fakes these by default, with the same library as vitest. */
const AS_JEST = ['setTimeout', 'clearTimeout', 'setImmediate', 'clearImmediate', 'Date', 'performance', 'hrtime']

afterEach(() => {
  mock.timers.reset()
  vi.useRealTimers()
})

describe.each([
  ["node:test's timers", () => mock.timers.enable({ now: 2e12 }), nodeTick, true],
  ["node:test's setTimeout alone", () => mock.timers.enable({ apis: ['setTimeout'] }), nodeTick, false],
  ["vitest's timers", () => vi.useFakeTimers(), viTick, true],
  ["Jest's choice of timers", () => vi.useFakeTimers({ toFake: AS_JEST }), viTick, true],
  ["vitest's setTimeout alone", () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }), viTick, false],
])('under %s', (_name, enable, tick, hasClock) => {
  function setUp(layer, status = 200, headers = {}) {
    enable()
    let count = 0
    const answer = defineLayer({
      name: 'answer',
      handle: (sent, receiver) => (count++, replay(sent, receiver, { status, headers })),
    })
    const dispatcher = agentWith(answer, layer)
    return {
      send: (calls) => {
        for (let call = 0; call < calls; call++)
          dispatcher.request({ origin: 'http://127.0.0.1:1', path: '/', method: 'GET' }).catch(() => {})
      },
      /** How many requests have been sent after each of these steps. */
      counts: async (...steps) => {
        const counts: number[] = []
        for (const ms of steps) {
          if (ms > 0) tick(ms)
          for (let turn = 0; turn < 20; turn++) await scheduler.yield()
          counts.push(count)
        }
        return counts
      },
    }
  }

  test.each([
    ['a rate', () => rateLimit({ requests: 1, per: '1m' }), 200, {}, [1, 1, 2, 3]],
    ['a Retry-After', () => rateLimit(), 429, { 'retry-after': '60' }, [1, 1, 2, 3]],
    ['a quota', () => rateLimit({ quotaHeaders: true }), 200, { ratelimit: 'a;r=0;t=60' }, [1, 1, 2, 3]],
  ])('%s follows the ticks', async (_kind, layer, status, headers, expected) => {
    const { send, counts } = setUp(layer(), status, headers)
    send(3)
    expect(await counts(0, 30_000, 30_000, 60_000)).toEqual(expected)
  })

  test('a queue moves on with no tick when only a turn of the loop is due', async () => {
    const { send, counts } = setUp(rateLimit({ concurrency: 1, limiter: { consume: async () => {} } }))
    send(3)
    expect(await counts(0)).toEqual([3])
  })

  test.each([
    [60_000, [1, 2, 3]],
    [0, [4, 4, 4]],
  ])('a backoff of %i ms follows the ticks', async (ms, expected) => {
    const { send, counts } = setUp(retry({ backoff: () => ms }), 503)
    send(1)
    expect(await counts(0, 60_000, 60_000)).toEqual(expected)
  })

  test.runIf(hasClock).each([
    ['the cooldown of a circuit', () => circuitBreaker({ failures: 1, cooldown: '1m' }), [1, 2]],
    ['the window of a retry budget', () => retry({ backoff: () => 0, budget: { minimum: 1, window: '1m' } }), [3, 5]],
  ])('%s follows the ticks', async (_kind, layer, expected) => {
    const { send, counts } = setUp(layer(), 503)
    send(1)
    await counts(0, 59_999)
    send(1)
    const [before] = await counts(0, 1)
    send(1)
    expect([before, ...(await counts(0))]).toEqual(expected)
  })
})
