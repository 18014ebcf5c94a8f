import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { promisify } from 'node:util'
import { auth } from '@undici-layers/auth'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, failureOf, serve } from '../../../test/support/servers.ts'
import { oauth2 } from '../src/index.ts'
import { apiServer, client, get, movableClock, refusal, tokenServer } from './support.ts'

const timeout = 300
// Loading it would otherwise use up part of the first test's timeout.
await import('oauth4webapi')

/** The token request with the number `slow` is answered only by the test. */
async function setUp(slow = 1, fieldsOf = (number): object => ({ refresh_token: `r${number}` })) {
  const pass = movableClock()
  const [held, saved] = [[], []]
  const tokens = await tokenServer((response, number) =>
    number === slow ? (held.push(response), false) : fieldsOf(number),
  )
  const api = await apiServer()
  const onToken = (token) => saved.push(token)
  const scheme = oauth2({ tokenUrl: tokens.tokenUrl, ...client, refreshToken: 'r0', timeout, onToken })
  const dispatcher = agentWith(auth(scheme))
  const call = async (scope?) => (await get(api.origin, dispatcher, scope && { layers: { auth: { scope } } })).text
  return { pass, held, saved, call, sent: () => tokens.forms().map((form) => form.refresh_token) }
}

test('an answer after the timeout is saved and used, and the old refresh token is not sent meanwhile', async () => {
  const { pass, held, saved, call, sent } = await setUp()
  const errors = await Promise.all([failureOf(call()), failureOf(call('queued'))])
  pass(30)
  errors.push(await failureOf(call()), await failureOf(call('other')))
  for (const { message } of errors) expect(message).toContain(`no answer within ${timeout} ms`)
  expect(sent()).toEqual(['r0'])

  held[0].end(JSON.stringify({ access_token: 't1', refresh_token: 'r1', expires_in: 600 }))
  await expect.poll(() => saved).toMatchObject([{ accessToken: 't1', refreshToken: 'r1' }])
  expect([await call(), await call('other'), sent()]).toEqual(['t1', 't2', ['r0', 'r1']])
})

test('an answer whose body ends after the timeout is saved too', async () => {
  const { held, saved, call } = await setUp()
  const failure = failureOf(call())
  await vi.waitFor(() => held[0].write('{"refresh_token":'), { interval: 5 })
  await failure
  held[0].end('"r1"}')
  await expect.poll(() => saved).toMatchObject([{ accessToken: undefined, refreshToken: 'r1' }])
})

test.each([
  [503, 'temporarily_unavailable', 't2'],
  [400, 'invalid_grant', 'ERR_LAYER_OAUTH2_SIGN_IN'],
])('a late %i %s counts as it would have in time', async (status, error, outcome) => {
  const { held, call } = await setUp()
  await failureOf(call())
  refusal(held[0], status, { error })
  await expect.poll(() => call().catch(({ code }) => code), { timeout: 3000 }).toBe(outcome)
})

test('the wait ends a minute after the timeout, and the refresh token is then sent again', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true })
  onTestFinished(() => void vi.useRealTimers())
  const listeners = process.listenerCount('beforeExit')
  const { pass, held, call, sent } = await setUp()
  await failureOf(call())
  await vi.advanceTimersByTimeAsync(55_000)
  pass(55)
  await failureOf(call())
  await Promise.all([once(held[0], 'close'), vi.advanceTimersByTimeAsync(5000)])
  pass(5)
  expect([await call(), sent(), process.listenerCount('beforeExit')]).toEqual(['t2', ['r0', 'r0'], listeners])
})

test('a server that does not rotate refresh tokens is not waited for', async () => {
  const { pass, held, call } = await setUp(2, () => ({}))
  await call()
  pass(600)
  await failureOf(call())
  await expect.poll(() => held[0].closed).toBe(true)
  pass(1)
  expect(await call()).toBe('t3')
})

describe.each([false, true])('with HTTP/2: %s', (h2) => {
  test.each([
    ['ends', '/never', '', ''],
    ['closes its Agent', '/never', `await agent.close(); console.log('closed')`, 'closed\n'],
    ['has a call waiting for the same connection', '/never', `console.log(await text(agent))`, 'slow\n'],
    [
      'is still running when the answer comes',
      '/late',
      `await untilSaved; console.log(await text(agent))`,
      'r1\nslow\n',
    ],
  ])('a script that %s runs to its end, and exits', { timeout: 15_000 }, async (_name, path, rest, printed) => {
    const { cert, key } = await issue()
    const respond = ({ url }, response) => {
      if (url === '/late') setTimeout(() => response.end('{"access_token":"t1","refresh_token":"r1"}'), 1300)
      if (url === '/') setTimeout(() => response.end('slow'), 100)
    }
    const { origin, server } = await serve(respond, { tls: { cert, key }, h2 })
    server.keepAliveTimeout = 60_000
    const program = `
    import { Agent, request } from 'undici'
    import { auth } from '@undici-layers/auth'
    import { oauth2 } from './src/index.ts'
    const text = async (dispatcher) => (await request('${origin}', { dispatcher })).body.text()
    let onToken = () => {}
    const untilSaved = ${path === '/late'} && new Promise((resolve) => {
      const timer = setTimeout(resolve, 5000)
      onToken = ({ refreshToken }) => resolve(console.log(refreshToken), clearTimeout(timer))
    })
    const scheme = oauth2({ tokenUrl: '${origin}${path}', clientId: 'cli', refreshToken: 'r0', timeout: '1s', onToken })
    const agent = new Agent({ connections: 1, allowH2: true, connect: { ca: ${JSON.stringify(cert)} } })
    await text(agent.compose(auth(scheme))).catch((error) => console.log(error.code))
    ${rest}`
    const command = ['--conditions=undici-layers-source', '--input-type=module', '-e', program]
    const options = { cwd: new URL('..', import.meta.url), timeout: 12_000 }
    expect((await promisify(execFile)(process.execPath, command, options)).stdout).toBe(`ERR_LAYER_OAUTH2\n${printed}`)
  })
})
