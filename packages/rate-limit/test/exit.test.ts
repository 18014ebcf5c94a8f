import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { serve } from '../../../test/support/servers.ts'

/** Leaves an hour of waiting behind in each layer. A timer that outlived its call would keep it from ending. */
const PROGRAM = `
import { RateLimiterMemory } from 'rate-limiter-flexible'
import { Agent, request } from 'undici'
import { circuitBreaker } from '../../circuit-breaker/src/index.ts'
import { cookies } from '../../cookies/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { rateLimit } from '../src/index.ts'

const memory = (options) => new RateLimiterMemory({ points: 1, duration: 3600, ...options })
const outcomes = await Promise.all([
  retry({ maxRetryAfter: '2h', budget: { window: '1h' } }),
  circuitBreaker({ failures: 1, cooldown: '1h', isFailure: () => true }),
  cookies(),
  rateLimit({ maxRetryAfter: '2h' }),
  rateLimit({ requests: 1, per: '1h', maxRetryAfter: 0 }),
  rateLimit({ limiter: memory({ execEvenly: true }), limiterTimeout: '1h' }),
  rateLimit({ limiter: { consume: () => new Promise(() => {}) }, limiterTimeout: '1h' }),
].map(async (layer) => {
  const dispatcher = new Agent().compose(layer)
  const send = () => request(process.argv[1], { dispatcher, signal: AbortSignal.timeout(700) })
  for (const _ of [1, 2]) await send().then(({ body }) => body.dump(), () => {})
}))
console.log(outcomes.length)
`

test('no timer of retry, circuitBreaker, cookies or rateLimit keeps a finished script alive', async () => {
  const headers = { 'retry-after': 3600, 'set-cookie': 'a=1; Max-Age=3600' }
  const { origin } = await serve((_request, response) => response.writeHead(429, headers).end())
  const args = ['--conditions=undici-layers-source', '--no-warnings', '--input-type=module', '-e', PROGRAM, origin]
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname, timeout: 30_000 })
  expect(stdout.trim()).toBe('7')
})
