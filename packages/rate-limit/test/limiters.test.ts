import Memcached from 'memcached'
import {
  BurstyRateLimiter,
  RateLimiterMemcache,
  RateLimiterMemory,
  RateLimiterUnion,
  RLWrapperBlackAndWhite,
} from 'rate-limiter-flexible'
import { request } from 'undici'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { hasMemcached, startMemcached } from '../../../test/support/memcached.ts'
import { agentWith, collectWarnings, failureOf, serve } from '../../../test/support/servers.ts'
import { rateLimit } from '../src/index.ts'
import { pauseOf } from '../src/policy.ts'

const never = () => new Promise(() => {})
const evenly = (duration = 1) => new RateLimiterMemory({ points: 10, duration, execEvenly: true })

test.each([
  ['2.5', 2500],
  ['Thu, 1 Jan 2026 00:00:05 UTC', 5000],
  ['0', 0],
  ['Wed, 31 Dec 2025 00:00:00 GMT', 0],
])('a 429 with Retry-After: %s pauses for %i ms', (value, ms) => {
  const headers = { 'retry-after': value, date: 'Thu, 01 Jan 2026 00:00:00 GMT' }
  expect(pauseOf({ status: 429, headers }, 60_000)).toBe(ms)
})

describe('execEvenly', () => {
  test.each([
    ['a limiter', evenly],
    [
      'a union',
      () => new RateLimiterUnion(evenly(), new RateLimiterMemory({ keyPrefix: 'b', points: 9, duration: 1 })),
    ],
    ['a bursty limiter', () => new BurstyRateLimiter(evenly(), evenly())],
    ['a wrapper', () => new RLWrapperBlackAndWhite({ limiter: evenly() })],
  ])('in %s may delay a call for longer than limiterTimeout', async (_name, create) => {
    const { origin } = await serve((_request, response) => response.end())
    const dispatcher = agentWith(rateLimit({ limiter: create(), limiterTimeout: 20 }))
    const responses = await Promise.all([request(origin, { dispatcher }), request(origin, { dispatcher })])
    expect(responses.map(({ statusCode }) => statusCode)).toEqual([200, 200])
  })

  test.each([
    ['is down', { get: never, consume: never }, 3600, 20],
    ['goes down after its first answer', { consume: never }, 0.1, 120],
  ])('does not keep a call waiting for a store that %s', async (_name, methods, duration, ms) => {
    const { origin } = await serve((_request, response) => response.end())
    const dispatcher = agentWith(rateLimit({ limiter: Object.assign(evenly(duration), methods), limiterTimeout: 20 }))
    expect((await failureOf(request(origin, { dispatcher }))).message).toContain(`no answer within ${ms} ms`)
  })
})

test('a key is counted as it is, where the store can take it', async () => {
  const { origin } = await serve((_request, response) => response.end())
  const limiter = new RateLimiterMemory({ points: 5, duration: 60 })
  await request(origin, { dispatcher: agentWith(rateLimit({ limiter, key: 'my api' })) })
  expect(await limiter.get('my api')).toMatchObject({ consumedPoints: 1 })
})

test.skipIf(!hasMemcached).each([
  ['the origin', undefined],
  ['a key with a space', 'my api'],
  ['a key that only just fits', 'k'.repeat(237)],
  ['a long key', 'é'.repeat(200)],
])('on memcached, a 429 pauses the other users of %s', async (_name, key) => {
  const warnings = collectWarnings()
  const memcached = await startMemcached()
  const storeClient = new Memcached(`127.0.0.1:${memcached.port}`)
  onTestFinished(() => (storeClient.end(), memcached.stop('SIGKILL')))
  const server = await serve((_request, response) => response.writeHead(429, { 'retry-after': 100 }).end())
  const [one, other] = [1, 2].map(() => new RateLimiterMemcache({ storeClient, points: 5, duration: 3600 }))
  const [block, get] = [vi.spyOn(one, 'block'), vi.spyOn(other, 'get')]
  await request(server.origin, { dispatcher: agentWith(rateLimit({ limiter: one, key })) })
  await vi.waitFor(() => expect(block).toHaveResolved(), { timeout: 15_000, interval: 5 })

  const init = { dispatcher: agentWith(rateLimit({ limiter: other, key })), signal: AbortSignal.timeout(100) }
  expect(await failureOf(request(server.origin, init))).toMatchObject({ name: 'TimeoutError' })
  expect((await get.mock.results[0].value).msBeforeNext).toBeGreaterThan(60_000)
  expect([server.requests.length, warnings.filter(({ code }) => code?.startsWith('ERR_LAYER'))]).toEqual([1, []])
})
