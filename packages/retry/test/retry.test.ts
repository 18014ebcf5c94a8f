import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { constants } from 'node:http2'
import net from 'node:net'
import { Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { inspect, promisify } from 'node:util'
import { createFetch, defineLayer, infoOf, LayerError } from '@undici-layers/core'
import { Agent, buildConnector, errors, fetch, ProxyAgent, request } from 'undici'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { failureOf, freePort, owned, serve } from '../../../test/support/servers.ts'
import { MaxRetriesError, retry } from '../src/index.ts'
import { NO_WAIT, retrying, script, send } from './scene.ts'

const POST = { method: 'POST', body: 'order' }
const identity = await issue()
const coded = (code, more = {}) => Object.assign(new Error(code), { code }, more)
const answer = (status, headers) => (response) => response.writeHead(status, headers).end('wait')
const bodies = ({ requests }) => requests.map(({ body }) => body.toString())

/** An Agent under retry whose first connections fail with the given errors. */
function failingToConnect(failures, options = {}) {
  const connector = buildConnector({})
  const left = [...failures]
  const connect = (target, done) =>
    left.length > 0 ? queueMicrotask(() => done(left.shift(), null)) : connector(target, done)
  return owned(new Agent({ connect })).compose(retry({ ...NO_WAIT, ...options }))
}

/** A layer that fails the first attempt of a call. */
const failingOnce = (error) =>
  defineLayer({
    name: 'failingOnce',
    handle: (sent, receiver, next) => (sent.call.attempts === 1 ? receiver.error(error) : next(sent, receiver)),
  })

/** The first `count` waits that retry chooses. Every timer is skipped. */
async function delaysOf(steps, options, count = 1, layers = {}) {
  const { origin } = await script(steps)
  const delays: number[] = []
  const realTimeout = setTimeout
  const spy = vi.spyOn(globalThis, 'setTimeout')
  spy.mockImplementation((run, ms, ...rest) => realTimeout(run, ms === delays.at(-1) ? 0 : ms, ...rest))
  onTestFinished(() => spy.mockRestore())
  const onRetry = ({ delayMs }) => delays.push(delayMs)
  await send(origin, retrying({ retries: count, backoff: {}, onRetry, ...options }), { layers })
  spy.mockRestore()
  return delays
}

describe('statuses', () => {
  test.each([408, 429, 500, 502, 503, 504])('retries a %i and counts the attempts', async (status) => {
    const { origin } = await script([status, status, 200])
    const response = await send(origin, retrying())
    expect([response.statusCode, response.text, infoOf(response)?.attempts]).toEqual([200, 'answer 3', 3])
  })

  test.each([
    [404, {}, 1],
    [501, {}, 1],
    [503, { statusForcelist: [502] }, 1],
    [202, { statusForcelist: new Set([202]) }, 2],
  ])('sends a request answered %i under %o %i times', async (status, options, times) => {
    const { origin, requests } = await script([status, 200])
    await send(origin, retrying(options))
    expect(requests).toHaveLength(times)
  })

  test('hands back the last response with its body after three retries', async () => {
    const { origin } = await script([503])
    expect(await send(origin, retrying())).toMatchObject({ statusCode: 503, text: 'answer 4' })
  })

  test('hands back a long last response whole', async () => {
    const { origin } = await script([(response) => response.writeHead(503).end('x'.repeat(1e6))])
    expect((await send(origin, retrying({ retries: 1 }))).text).toHaveLength(1e6)
  })

  test('raises with the history under raiseOnStatus, and keeps no header in the error', async () => {
    const { origin } = await script(['reset', answer(503, { 'set-cookie': 'id=hunter2' })])
    const error = await failureOf(send(origin, retrying({ retries: 2, raiseOnStatus: true })))
    expect(error).toBeInstanceOf(MaxRetriesError)
    expect(error.message).toBe(
      `GET ${origin}/: gave up after 3 attempts, at the limit of retry.retries: the server answered 503`,
    )
    expect(error).toMatchObject({
      code: 'ERR_LAYER_MAX_RETRIES',
      status: 503,
      cause: { message: 'the server answered 503' },
      history: [
        { attempt: 1, kind: 'read', reason: 'UND_ERR_SOCKET', error: { code: 'UND_ERR_SOCKET' }, delayMs: 0 },
        { attempt: 2, kind: 'status', status: 503, delayMs: 0 },
        { attempt: 3, kind: 'status', status: 503, delayMs: undefined },
      ],
    })
    expect(inspect(error, { depth: 10 })).not.toContain('hunter2')
  })

  test('drains a discarded body, so that one connection carries every attempt', async () => {
    const { origin, connections } = await script([503, 503, 200])
    await send(origin, retrying())
    expect(connections()).toBe(1)
  })

  test('cuts off a discarded body that is longer than maxDrainBytes', async () => {
    const { origin, connections } = await script([(response) => response.writeHead(503).write('x'.repeat(99)), 200])
    expect((await send(origin, retrying({ maxDrainBytes: 10 }))).text).toBe('answer 2')
    expect(connections()).toBeGreaterThan(1)
  })

  test('never joins the bytes of two responses', async () => {
    const cut = (response) => response.writeHead(200).write('part', () => response.destroy())
    const { origin, requests } = await script([cut, 200])
    await expect(send(origin, retrying())).rejects.toMatchObject({ code: 'UND_ERR_SOCKET' })
    expect(requests).toHaveLength(1)
  })
})

describe('counts', () => {
  const refused = coded('ECONNREFUSED')

  test.each([
    [{ connect: 1 }, 'connect', 2],
    [{ read: 1 }, 'read', 4],
    [{ status: 1 }, 'status', 6],
    [{ retries: 4, connect: 9, read: 9, status: 9 }, 'retries', 5],
    [{ retries: 0 }, 'retries', 1],
  ])('%o stops at %s after %i attempts', async (options, limit, attempts) => {
    const { origin } = await script(['reset', 'reset', 503])
    const dispatcher = failingToConnect([refused, refused], { retries: 9, raiseOnStatus: true, ...options })
    const error = await failureOf(send(origin, dispatcher))
    expect([error.limit, error.history.length, infoOf(error)?.attempts]).toEqual([limit, attempts, attempts])
  })

  test('keeps the last hundred failures of a long history', async () => {
    const down = defineLayer({ name: 'down', handle: (_sent, receiver) => receiver.error(refused) })
    const { history } = await failureOf(send((await script([200])).origin, retrying({ retries: 101 }, down)))
    expect([history.length, history[0].attempt, history.at(-1).attempt]).toEqual([100, 3, 102])
  })
})

describe('a request that never left', () => {
  test.each([coded('ENOTFOUND'), coded('EAI_AGAIN'), coded('ECONNRESET'), new errors.ConnectTimeoutError()])(
    'is retried for a POST after $code',
    async (error) => {
      const server = await script([200])
      await send(server.origin, failingToConnect([error], { read: 0 }), POST)
      expect(bodies(server)).toEqual(['order'])
    },
  )

  test('ends in a MaxRetriesError with the cause when the port stays closed', async () => {
    const error = await failureOf(send(`http://127.0.0.1:${await freePort()}`, retrying(), POST))
    expect(error).toMatchObject({ code: 'ERR_LAYER_MAX_RETRIES', cause: { code: 'ECONNREFUSED' } })
    expect(error.history.map(({ kind }) => kind)).toEqual(['connect', 'connect', 'connect', 'connect'])
  })

  test('is retried for a POST after a reset in the TLS handshake', async () => {
    const door = net.createServer((socket) => void socket.once('data', () => socket.resetAndDestroy()))
    await once(door.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void door.close())
    const url = `https://127.0.0.1:${(door.address() as net.AddressInfo).port}`
    const { history } = await failureOf(send(url, retrying({ retries: 1 }), POST))
    expect(history).toMatchObject([{ kind: 'connect', reason: 'ECONNRESET' }, { kind: 'connect' }])
  })

  test.each([
    ['is retried for a POST after a refused HTTP/2 stream', constants.NGHTTP2_REFUSED_STREAM, 200],
    ['is not taken for one whose HTTP/2 stream broke', constants.NGHTTP2_INTERNAL_ERROR, 'ERR_HTTP2_STREAM_ERROR'],
  ])('%s', async (_name, code, outcome) => {
    const close = (response) => response.stream.close(code)
    // undici 8 tries a refused stream once more by itself.
    const { origin } = await script([close, close, 200], { tls: identity, h2: true, streaming: true })
    const dispatcher = owned(new Agent({ allowH2: true, connect: { ca: identity.cert } })).compose(retry(NO_WAIT))
    const result = await send(origin, dispatcher, POST).catch((error) => error)
    expect(result.statusCode ?? result.code).toBe(outcome)
  })

  test.each([
    [503, 2],
    [403, 1],
  ])('is sent, when a proxy answers its CONNECT with %i, %i times', async (status, times) => {
    const [target, proxy] = [await script([200], { tls: identity }), await script([200])]
    proxy.server.on('connect', (_incoming, socket) => socket.end(`HTTP/1.1 ${status} No\r\n\r\n`))
    const dispatcher = owned(new ProxyAgent(proxy.origin)).compose(retry({ ...NO_WAIT, retries: 1 }))
    expect(infoOf(await failureOf(send(target.origin, dispatcher, POST)))?.attempts).toBe(times)
  })
})

describe('a request that the server may have seen', () => {
  test.each(['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'])('is retried for %s', async (method) => {
    const { origin } = await script(['reset', 503, 200])
    expect((await send(origin, retrying(), { method })).statusCode).toBe(200)
  })

  test.each(['POST', 'PATCH'])('is not retried for %s, whose own outcome the caller gets', async (method) => {
    const { origin, requests } = await script(['reset', 503, 200])
    const dispatcher = retrying({ raiseOnStatus: true })
    await expect(send(origin, dispatcher, { method })).rejects.toMatchObject({ code: 'UND_ERR_SOCKET' })
    expect((await send(origin, dispatcher, { method })).statusCode).toBe(503)
    expect(requests).toHaveLength(2)
  })

  test('is retried for the allowedMethods alone', async () => {
    const { origin } = await script([503, 503, 200])
    const dispatcher = retrying({ allowedMethods: ['post'] })
    expect((await send(origin, dispatcher)).statusCode).toBe(503)
    expect((await send(origin, dispatcher, POST)).statusCode).toBe(200)
  })

  test.each([
    ['mine', 200],
    ['', 503],
  ])('with the Idempotency-Key %j ends in %i', async (key, status) => {
    const { origin } = await script([503, 200])
    expect((await send(origin, retrying(), { ...POST, headers: { 'Idempotency-Key': key } })).statusCode).toBe(status)
  })

  test("gets one key for all attempts of a call, unless it is safe or has the caller's", async () => {
    const { origin, requests } = await script(['reset', 503, 200])
    const dispatcher = retrying({ idempotencyKey: true })
    for (const options of [POST, POST, {}, { ...POST, headers: { 'idempotency-key': 'mine' } }]) {
      await send(origin, dispatcher, options)
    }
    const [first, ...others] = requests.map(({ headers }) => headers['idempotency-key'])
    expect(first).toMatch(/^[\da-f-]{36}$/)
    expect(others).toEqual([first, first, expect.stringMatching(/^[\da-f-]{36}$/), undefined, 'mine'])
    expect(others[2]).not.toBe(first)
  })
})

describe('errors that do not pass with time', () => {
  test('a certificate failure is never retried, whatever shouldRetry says', async () => {
    const { origin, connections } = await script([200], { tls: identity })
    const error = await failureOf(send(origin, retrying({ shouldRetry: () => true })))
    expect([error.code, connections()]).toEqual(['DEPTH_ZERO_SELF_SIGNED_CERT', 1])
  })

  test.each([
    new LayerError('no', { code: 'ERR_LAYER_PIN_MISMATCH' }),
    new LayerError('no', { code: 'ERR_LAYER_CIRCUIT_OPEN' }),
    new LayerError('no', { code: 'ERR_OWN_LAYER' }),
    coded('ERR_LAYER_TIMEOUT', { phase: 'total' }),
    coded('ERR_TLS_CERT_ALTNAME_INVALID'),
    coded('UNABLE_TO_VERIFY_LEAF_SIGNATURE'),
    new errors.RequestAbortedError(),
    new errors.ClientDestroyedError(),
  ])('$code passes through as it is, whatever shouldRetry says', async (error) => {
    const { origin } = await script([200])
    expect(await failureOf(send(origin, retrying({ shouldRetry: () => true }, failingOnce(error))))).toBe(error)
  })

  test.each([new TypeError('bug'), 'text'])('%s is retried only if shouldRetry says so', async (error) => {
    const { origin } = await script([200])
    expect(await failureOf(send(origin, retrying({}, failingOnce(error))))).toBe(error)
    const shouldRetry = ({ kind }) => kind === 'other'
    expect((await send(origin, retrying({ shouldRetry }, failingOnce(error)))).statusCode).toBe(200)
  })

  test('an HttpStatusError from further in counts as its status', async () => {
    const { origin } = await script([200])
    const raised = (status) => coded('ERR_LAYER_HTTP_STATUS', { status })
    expect((await send(origin, retrying({}, failingOnce(raised(503))))).statusCode).toBe(200)
    await expect(send(origin, retrying({}, failingOnce(raised(404))))).rejects.toEqual(raised(404))
    await expect(send(origin, retrying({ status: 0 }, failingOnce(raised(503))))).rejects.toEqual(raised(503))
  })
})

describe('waits', () => {
  test('double from initial up to max', async () => {
    expect(await delaysOf([503], { backoff: { initial: 100, max: '0.5s', jitter: false } }, 4)).toEqual([
      100, 200, 400, 500,
    ])
  })

  test('are cut by up to a half by default', async () => {
    const random = vi.spyOn(Math, 'random').mockReturnValue(0.8)
    onTestFinished(() => random.mockRestore())
    expect(await delaysOf([503], {}, 3)).toEqual([150, 300, 600])
  })

  test('come from a function', async () => {
    expect(await delaysOf([503], { backoff: (attempt, { status }) => `${attempt * status}ms` }, 2)).toEqual([503, 1006])
  })

  test("keep the layer's other backoff options under an override", async () => {
    const layers = { retry: { backoff: { initial: 7 } } }
    expect(await delaysOf([503], { backoff: { factor: 3, jitter: false } }, 2, layers)).toEqual([7, 21])
  })

  test.each([
    ['seconds', { 'retry-after': '7' }, {}, 7000],
    [
      "a date, on the server's clock",
      { 'retry-after': 'Sun, 06 Nov 1994 08:49:46 GMT', date: 'Sun, 06 Nov 1994 08:49:37 GMT' },
      {},
      9000,
    ],
    ['nothing, if it is a date in the past', { 'retry-after': 'Sun, 06 Nov 1994 08:49:46 GMT' }, {}, 33],
    ['exactly maxRetryAfter', { 'retry-after': '120' }, {}, 120_000],
    ['nothing, if malformed', { 'retry-after': 'soon 5' }, {}, 33],
    ['nothing, if negative', { 'retry-after': '-1' }, {}, 33],
    ['nothing, if it is not respected', { 'retry-after': '999' }, { respectRetryAfter: false }, 33],
    ['a reason to retry a status that is not listed', { 'retry-after': '1' }, { statusForcelist: [] }, 1000],
  ])('take Retry-After as %s', async (_name, headers, options, delay) => {
    expect(await delaysOf([answer(429, headers)], { backoff: () => 33, ...options })).toEqual([delay])
  })

  test('are not made for a Retry-After above maxRetryAfter: the response comes back', async () => {
    const { origin } = await script([answer(503, { 'retry-after': '121' }), 200])
    expect(await send(origin, retrying({ raiseOnStatus: true }))).toMatchObject({ statusCode: 503, text: 'wait' })
  })

  /** A call in a backoff of one minute on a fake clock. */
  async function backingOff(options = {}) {
    const server = await script(['reset', 200])
    const { promise: announced, resolve } = Promise.withResolvers()
    let call
    const listener = defineLayer({
      name: 'listener',
      handle(sent, receiver, next) {
        call = sent.call
        call.on('retry', (event) => resolve(vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }) && event))
        next(sent, receiver)
      },
    })
    onTestFinished(() => void vi.useRealTimers())
    const outcome = send(server.origin, retrying({ backoff: () => '1m' }).compose(listener), options).catch(
      (error) => error,
    )
    return { event: await announced, call, outcome }
  }

  test('last as long as the retry event says', async () => {
    const { event, call, outcome } = await backingOff()
    expect(event).toMatchObject({ attempt: 1, delayMs: 60_000, reason: 'UND_ERR_SOCKET', request: { method: 'GET' } })
    await vi.advanceTimersByTimeAsync(59_999)
    expect(call.attempts).toBe(1)
    await vi.advanceTimersByTimeAsync(1)
    expect(call.attempts).toBe(2)
    expect((await outcome).statusCode).toBe(200)
  })

  test('end at once on an abort, with no timer left and nothing more sent', async () => {
    const controller = new AbortController()
    const { call, outcome } = await backingOff({ signal: controller.signal })
    expect(vi.getTimerCount()).toBe(1)
    controller.abort(coded('ECONNRESET'))
    expect(await outcome).toBe(controller.signal.reason)
    await nextTurn()
    expect([vi.getTimerCount(), call.attempts]).toEqual([0, 1])
  })

  test('are not begun when a listener of the retry event aborts the call', async () => {
    const { origin } = await script(['reset'])
    const controller = new AbortController()
    const handle = (sent, receiver, next) => (sent.call.on('retry', () => controller.abort()), next(sent, receiver))
    const dispatcher = retrying({ backoff: () => 54_321 }).compose(defineLayer({ name: 'aborter', handle }))
    const timers = vi.spyOn(globalThis, 'setTimeout')
    onTestFinished(() => timers.mockRestore())
    await expect(send(origin, dispatcher, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' })
    expect(timers.mock.calls.map(([, ms]) => ms)).not.toContain(54_321)
  })

  test('keep the process alive', async () => {
    const program = `
      import { Agent, request } from 'undici'
      import { retry } from './src/index.ts'
      const dispatcher = new Agent().compose(retry({ retries: 1, backoff: () => 50 }))
      request(process.argv[1], { dispatcher }).catch((error) => console.log(error.history.length))`
    const flags = ['--conditions=undici-layers-source', '--input-type=module', '--eval', program]
    const url = `http://127.0.0.1:${await freePort()}`
    const { stdout } = await promisify(execFile)(process.execPath, [...flags, url], {
      cwd: new URL('..', import.meta.url),
    })
    expect(stdout).toBe('2\n')
  })
})

describe('callbacks', () => {
  test('shouldRetry adds to the decision, within the counts and with the backoff', async () => {
    const options = { shouldRetry: async ({ status }) => status === 409, backoff: { initial: 10, jitter: false } }
    expect(await delaysOf([409], options, 2)).toEqual([10, 20])
  })

  test('shouldRetry vetoes, and undefined keeps the decision', async () => {
    const { origin } = await script([502, answer(503, { 'x-final': 'yes' }), 200])
    const shouldRetry = vi.fn(({ responseHeaders }) => (responseHeaders['x-final'] ? false : undefined))
    expect(await send(origin, retrying({ shouldRetry, raiseOnStatus: true }))).toMatchObject({
      statusCode: 503,
      text: 'wait',
    })
    expect(shouldRetry.mock.calls[1]?.[0]).toMatchObject({ attempt: 2, kind: 'status', status: 503, retriable: true })
  })

  test('shouldRetry is not asked about a success', async () => {
    const { origin } = await script([201])
    expect((await send(origin, retrying({ shouldRetry: () => true }), POST)).text).toBe('answer 1')
  })

  test('onRetry changes headers for the attempts that follow', async () => {
    const { origin, requests } = await script([503, 503, 200])
    const onRetry = async ({ attempt }) => (attempt === 1 ? { headers: { 'X-Try': 2, 'x-old': null } } : undefined)
    await send(origin, retrying({ onRetry }), { headers: { 'x-old': 'yes' } })
    expect(requests.map(({ headers }) => [headers['x-old'], headers['x-try']])).toEqual([
      ['yes', undefined],
      [undefined, '2'],
      [undefined, '2'],
    ])
  })

  test('onRetry may return a request made by with(), as a hook does', async () => {
    const server = await script([503, 200])
    const onRetry = (failure) => failure.request.with({ headers: { 'x-try': 2 } })
    await send(server.origin, retrying({ onRetry }), { method: 'PUT', body: Readable.from(['ab', 'cd']) })
    expect(server.requests.map(({ headers }) => headers['x-try'])).toEqual([undefined, '2'])
    expect(bodies(server)).toEqual(['abcd', 'abcd'])
  })

  test('onRetry does not run once the call is aborted', async () => {
    const { origin } = await script([503])
    const controller = new AbortController()
    const onRetry = vi.fn()
    const dispatcher = retrying({ shouldRetry: () => controller.abort(), onRetry })
    await expect(send(origin, dispatcher, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' })
    await nextTurn()
    expect(onRetry).not.toHaveBeenCalled()
  })

  test.each([
    [{ shouldRetry: () => Promise.reject(new Error('oops')) }, 'retry.shouldRetry failed: oops'],
    [{ shouldRetry: () => 'yes' }, "retry.shouldRetry failed: its result takes true or false, but got 'yes'"],
    [{ backoff: () => -1 }, 'retry.backoff failed: its result takes a duration'],
    [{ backoff: () => Promise.reject(new Error('oops')) }, 'retry.backoff failed: its result takes a duration'],
    [
      { onRetry: () => ({ authorization: 'hunter2' }) },
      "retry.onRetry failed: its result has no option 'authorization'",
    ],
    [
      { onRetry: () => ({ headers: { authorization: 'hunter2\r\nx: y' } }) },
      "its result.headers['authorization'] takes",
    ],
  ])('a faulty one fails the call and says why: %#', async (options, message) => {
    const { origin, requests } = await script([503])
    const error = await failureOf(send(origin, retrying(options)))
    expect(error).toMatchObject({ code: 'ERR_LAYER_CALLBACK', message: expect.stringContaining(message) })
    expect(inspect(error)).not.toContain('hunter2')
    expect(requests).toHaveLength(1)
  })
})

describe('request bodies', () => {
  test.each([
    ['bytes', () => Buffer.from('abcd')],
    ['a Blob', () => new Blob(['ab', 'cd'])],
    ['a stream', () => Readable.from(['ab', 'cd'])],
  ])('%s can be sent again', async (_name, make) => {
    const server = await script(['reset', 503, 200])
    await send(server.origin, retrying(), { method: 'PUT', body: make() })
    expect(bodies(server)).toEqual(['abcd', 'abcd', 'abcd'])
  })

  test('are sent again under fetch and createFetch', async () => {
    const server = await script([503, 200, 503, 200])
    const dispatcher = retrying()
    for (const call of [fetch, createFetch(dispatcher)]) {
      expect((await call(server.origin, { dispatcher, method: 'PUT', body: 'abcd' })).status).toBe(200)
    }
    expect(bodies(server)).toEqual(['abcd', 'abcd', 'abcd', 'abcd'])
  })

  test('are sent once when longer than maxReplayBytes', async () => {
    const server = await script([503, 200])
    const response = await send(server.origin, retrying({ maxReplayBytes: 3 }), {
      method: 'PUT',
      body: Readable.from(['ab', 'cd']),
    })
    expect([response.statusCode, bodies(server)]).toEqual([503, ['abcd']])
  })

  test('are sent whole again when the server answered halfway through', async () => {
    const body = new Readable({ read() {} })
    body.push('ab')
    const { origin } = await serve(
      (incoming, response, number) => (number === 1 ? response.writeHead(503).end() : incoming.pipe(response)),
      { streaming: true },
    )
    const onRetry = () => [body.push('cd'), body.push(null)]
    expect((await send(origin, retrying({ onRetry }), { method: 'PUT', body })).text).toBe('abcd')
  })

  test("are not sent again after their own failure, even one that looks like the network's", async () => {
    const { origin } = await script([200])
    const error = coded('ECONNRESET')
    const body = new Readable({ read: () => void body.destroy(error) })
    expect(await failureOf(request(origin, { dispatcher: retrying(), method: 'PUT', body }))).toBe(error)
    expect(infoOf(error)?.attempts).toBe(1)
  })
})

test.each([
  [{ statusForcelist: ['503'] }, 'retry.statusForcelist[0]'],
  [{ backoff: { factor: 0.5 } }, 'retry.backoff.factor'],
  [{ backoff: { maximum: 1 } }, "retry.backoff has no option 'maximum'"],
  [{ maxRetryAfter: 'soon' }, 'retry.maxRetryAfter'],
])('refuses %o', (options, message) => {
  expect(() => retry(options)).toThrow(message)
})
