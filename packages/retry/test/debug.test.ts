import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { serve } from '../../../test/support/servers.ts'

const PROGRAM = `
import { Agent, request } from 'undici'
import { circuitBreaker } from '../../circuit-breaker/src/index.ts'
import { hooks } from '../../hooks/src/index.ts'
import { rateLimit } from '../../rate-limit/src/index.ts'
import { raiseForStatus } from '../../repr/src/index.ts'
import { retry } from '../src/index.ts'

for (const [layer, method = 'GET'] of [
  [retry({ retries: 1, backoff: () => 0 })],
  [retry(), 'POST'],
  [rateLimit({ concurrency: 1, maxQueue: 1 })],
  [rateLimit({ quotaHeaders: true })],
  [circuitBreaker({ failures: 1 })],
  [[circuitBreaker({ failures: 1 }), retry({ backoff: () => 0 })]],
  [hooks({ request: () => ({ status: 200 }), response: () => ({ body: 'hunter2' }) })],
  [raiseForStatus()],
]) {
  const options = { dispatcher: new Agent().compose(layer), method, headers: { authorization: 'hunter2' } }
  const send = () => request(process.argv[1], options).then(({ body }) => body.dump(), () => {})
  await Promise.all([send(), send(), send()])
  await send()
}
`

test('NODE_DEBUG prints the decisions of retry and its neighbours, each with its option and no secret', async () => {
  const headers = { ratelimit: 'hunter2;r=0;t=0' }
  const { origin } = await serve((_request, response) => response.writeHead(503, headers).end('hunter2'))
  const args = ['--conditions=undici-layers-source', '--no-warnings', '--input-type=module', '-e', PROGRAM]
  const run = (NODE_DEBUG) =>
    promisify(execFile)(process.execPath, [...args, `${origin}/?token=hunter2`], {
      cwd: import.meta.dirname,
      env: { ...process.env, NODE_DEBUG },
    })
  const [on, off] = await Promise.all([run('undici-layers'), run('')])
  expect(off.stderr).toBe('')
  expect(on.stderr).not.toContain('hunter2')
  for (const line of [
    /retry: GET .*token=REDACTED: attempt 1 failed with status 503, so it is sent again in 0 ms \(see retry.backoff\)/,
    /retry: GET .*no retry is left \(see retry.retries\)/,
    /retry: POST .*not idempotent \(see retry.allowedMethods\)/,
    /rateLimit: .*with 1 in flight \(see rateLimit.concurrency\)/,
    /rateLimit: .*not sent.*rateLimit.maxQueue/,
    /rateLimit: .*quota is used up.*rateLimit.quotaHeaders/,
    /circuitBreaker: .*from closed to open \(see circuitBreaker.failures\)/,
    /circuitBreaker: .*not sent.*circuitBreaker.cooldown/,
    /retry: .*not retried after ERR_LAYER_CIRCUIT_OPEN, because/,
    /hooks: .*answered it with 200.*hooks.request/,
    /hooks: .*replaced the body.*hooks.response/,
    /raiseForStatus: .*status 503 becomes an HttpStatusError \(see raiseForStatus.allow\)/,
  ]) {
    expect(on.stderr).toMatch(line)
  }
}, 60_000)
