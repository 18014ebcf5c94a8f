import { execFile } from 'node:child_process'
import { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { createFetch, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { pino } from 'pino'
import { request } from 'undici'
import { describe, expect, test } from 'vitest'
import { agentWith, collectWarnings, failureOf, freePort, serve } from '../../../test/support/servers.ts'
import { mark } from '../../core/test/layers.ts'
import { hooks } from '../../hooks/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { requestId } from '../../request-id/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { logging, type LoggingOptions, type LogRecord } from '../src/index.ts'

function logged(options: LoggingOptions = {}, level = 'info') {
  const lines: { level: number; msg: string; http: LogRecord }[] = []
  const logger = pino({ level }, { write: (line) => void lines.push(JSON.parse(line)) })
  const layer = logging({ logger, ...options })
  async function send(url, init = {}) {
    const { body } = await request(url, { dispatcher: agentWith(layer), ...init })
    return body.text()
  }
  return { lines, logger, layer, send, kinds: () => lines.map(({ msg }) => msg) }
}

const answering = (headers = {}, body: string | Buffer = 'ok') =>
  serve((incoming, response) => response.writeHead(Number(incoming.url.slice(1)) || 200, headers).end(body))
const refusing = async () => `http://127.0.0.1:${await freePort()}`
const throwing = () => JSON.parse('{')

describe.each([{}, { requestBody: true, responseBody: true }])('with %o', (bodies) => {
  let written = 0
  const logger = pino({}, { write: () => written++ })
  for (const { name, run } of layerContract({
    name: 'logging',
    create: (options) => logging({ logger, ...bodies, ...options }),
    wrongOptions: { level: 'loud' },
    inertOptions: { level: 'debug' },
    async acts(probe) {
      const before = written
      await probe('/ok')
      return written > before
    },
    callback: { path: '/ok', options: (obscure) => ({ obscure }) },
  })) {
    test(name, run)
  }
})

test('REQUEST and RESPONSE records hold the fields, with secrets masked and no bodies', async () => {
  const { origin, port } = await answering({ 'set-cookie': 'id=1', 'x-b': '2' })
  const { lines, layer } = logged()
  const missing = mark('missing', {
    position: 'cache',
    handle(sent, receiver, next) {
      sent.call.cache = { status: 'miss' }
      next(sent, receiver)
    },
  })
  const dispatcher = agentWith(stack(layer, missing, requestId({ generate: () => 'id1', source: 'billing' })))
  await request(`${origin}/a?n=1&n=2&token=t`, {
    dispatcher,
    method: 'PUT',
    headers: { Authorization: 'a' },
    body: 'sent',
  })
  const sent = {
    request_id: 'id1',
    request_source: 'billing',
    request_method: 'PUT',
    request_url: `${origin}/a?n=1&n=2&token=REDACTED`,
    request_query_params: { n: ['1', '2'], token: 'REDACTED' },
    request_headers: { authorization: 'REDACTED', 'x-request-id': 'id1', 'x-source': 'billing' },
  }
  expect(lines.map(({ level, msg }) => [level, msg])).toEqual([
    [30, 'REQUEST'],
    [30, 'RESPONSE'],
  ])
  expect(lines[0].http).toEqual(sent)
  expect(lines[1].http).toEqual({
    ...sent,
    response_source: `127.0.0.1:${port}`,
    response_status: 200,
    response_headers: expect.objectContaining({ 'set-cookie': 'REDACTED', 'x-b': '2' }),
    response_duration_ms: expect.any(Number),
    attempts: 1,
    cache_status: 'miss',
  })
})

test('empty fields are left out, and the source of a response is its x-source', async () => {
  const { origin } = await answering({ 'x-source': 'users' }, '')
  const { lines, send } = logged({ requestBody: true, responseBody: true })
  await send(origin)
  expect(lines[0].http).toEqual({ request_method: 'GET', request_url: `${origin}/` })
  expect(lines[1].http.response_source).toBe('users')
  expect(lines[1].http).not.toHaveProperty('response_body')
})

test('requests, responses and headers choose what is written', async () => {
  const { origin } = await answering({ 'x-a': '1' })
  const { lines, send, kinds } = logged()
  await send(origin, { headers: { 'x-a': '0' }, layers: { logging: { responses: false, headers: false } } })
  await send(origin, { layers: { logging: { requests: false, headers: ['X-A'] } } })
  expect(kinds()).toEqual(['REQUEST', 'RESPONSE'])
  expect(lines[0].http).not.toHaveProperty('request_headers')
  expect(lines[1].http.response_headers).toEqual({ 'x-a': '1' })
})

test("redact masks more names everywhere, and a request's own add to the layer's", async () => {
  const { origin } = await answering({ location: '/?ssn=§', 'x-pin': 'hidden' }, '{"SSN":"§"}')
  const { lines, send } = logged({ redact: ['ssn'], requestBody: true, responseBody: true })
  const layers = { logging: { redact: ['X-Pin'] } }
  await send(`${origin}/?ssn=hidden&token=hidden`, {
    method: 'PUT',
    body: 'ssn=§',
    headers: { 'x-pin': 'hidden' },
    layers,
  })
  expect(JSON.stringify(lines)).not.toMatch(/hidden|§/)
  expect(lines[1].http).toMatchObject({ request_body: 'ssn=REDACTED', response_body: '{"SSN":"REDACTED"}' })
})

describe('failures', () => {
  test('a refused connection gives an ERROR record, even when the other levels are off', async () => {
    const { lines, send } = logged({}, 'error')
    await failureOf(send(`${await refusing()}/?key=k`))
    expect(lines).toMatchObject([
      {
        level: 50,
        msg: 'ERROR',
        http: { error_code: 'ECONNREFUSED', request_query_params: { key: 'REDACTED' }, attempts: 1 },
      },
    ])
  })

  test('a body that breaks off gives its RESPONSE, then an ERROR', async () => {
    const { origin } = await serve((_request, response) => response.write('part', () => response.destroy()))
    const { lines, send } = logged({ requests: false, responseBody: true })
    await failureOf(send(origin))
    expect(lines).toMatchObject([
      { msg: 'RESPONSE', http: { response_body: 'part… [truncated]' } },
      { msg: 'ERROR', http: { response_status: 200, error_code: 'UND_ERR_SOCKET' } },
    ])
  })

  test('an abort is an ERROR, and a body that the caller drops is not', async () => {
    const controller = new AbortController()
    const { origin } = await serve((_request, response, number) =>
      number === 1 ? controller.abort() : response.write('part'),
    )
    const { layer, send, kinds } = logged({ responseBody: true })
    await failureOf(send(origin, { signal: controller.signal }))
    await (await request(origin, { dispatcher: agentWith(layer) })).body.dump({ limit: 1 })
    expect(kinds()).toEqual(['REQUEST', 'ERROR', 'REQUEST', 'RESPONSE'])
  })
})

describe('hops and retries', () => {
  const [again, follow] = [retry({ backoff: { initial: 1, jitter: false } }), redirect()]
  test.each([
    [
      'stack()',
      (layer) => [stack(again, layer, follow)],
      'REQUEST /, RESPONSE / 302, REQUEST /b, RETRY /b 503, RESPONSE /b 200',
    ],
    [
      'the outermost place',
      (layer) => [again, follow, layer],
      'REQUEST /, REDIRECT / 302, RETRY /b 503, RESPONSE /b 200',
    ],
    [
      'the innermost place',
      (layer) => [layer, again, follow],
      'REQUEST /, RESPONSE / 302, REQUEST /b, RESPONSE /b 503, RETRY /b 503, REQUEST /b, RESPONSE /b 200',
    ],
  ])('in %s each is written once', async (_where, order, expected) => {
    const { origin } = await serve((_request, response, number) =>
      response.writeHead([302, 503, 200][number - 1], { location: '/b' }).end(),
    )
    const { lines, layer } = logged()
    await request(origin, { dispatcher: agentWith(...order(layer)) })
    const told = lines.map(({ msg, http }) =>
      [msg, http.request_url?.slice(origin.length), http.response_status].join(' ').trim(),
    )
    expect(told.join(', ')).toBe(expected)
    expect(lines.find(({ msg }) => msg === 'RETRY')).toMatchObject({
      level: 40,
      http: { attempts: 1, retry_delay_ms: 1, retry_reason: expect.stringContaining('503') },
    })
    expect(lines.at(-1)?.http.attempts).toBe(2)
  })

  test('inside retry, several failed attempts give one RETRY each', async () => {
    const { layer, kinds } = logged({}, 'warn')
    await failureOf(
      request(await refusing(), { dispatcher: agentWith(layer, again), layers: { retry: { retries: 2 } } }),
    )
    expect(kinds()).toEqual(['ERROR', 'RETRY', 'ERROR', 'RETRY', 'ERROR'])
  })

  test('outside redirect, an ERROR names the hop that failed', async () => {
    const location = `${await refusing()}/?sig=s`
    const { lines, layer } = logged({ requests: false })
    await failureOf(request(`${(await answering({ location })).origin}/302`, { dispatcher: agentWith(follow, layer) }))
    const masked = location.replace(/s$/, 'REDACTED')
    expect(lines).toMatchObject([
      { http: { redirect_location: masked } },
      { msg: 'ERROR', http: { request_url: masked } },
    ])
  })
})

describe('bodies', () => {
  const json = '{"user":"a","password":"p"}'
  const chunks = () => Readable.from([json.slice(0, 16), json.slice(16)])
  const masked = '{"user":"a","password":"REDACTED"}'

  test.each([
    ['text', (url, dispatcher) => request(url, { dispatcher, method: 'PUT', body: json })],
    ['a Blob', (url, dispatcher) => createFetch(dispatcher)(url, { method: 'PUT', body: new Blob([json]) })],
    ['a stream', (url, dispatcher) => request(url, { dispatcher, method: 'PUT', body: chunks() })],
    ['the body of plain fetch', (url, dispatcher) => fetch(url, { dispatcher, method: 'PUT', body: json })],
  ])('%s is shown masked before the server answers, and is sent unchanged', async (_what, send) => {
    const { lines, layer } = logged({ requestBody: true })
    let shown
    const { origin, requests } = await serve((_request, response) => {
      shown = lines.map(({ http }) => http.request_body)
      response.end()
    })
    await send(origin, agentWith(layer))
    expect([shown, String(requests[0].body)]).toEqual([[masked], json])
  })

  test('a stream is shown from its start on each hop, even after an outer layer has read some', async () => {
    const { origin } = await serve((_request, response, number) =>
      response.writeHead(number === 1 ? 307 : 200, { location: '/b' }).end(),
    )
    const { lines, layer } = logged({ requestBody: true, responses: false })
    const peek = hooks({ request: ({ body }) => body?.read(1).then(() => {}) })
    await request(origin, { dispatcher: agentWith(stack(layer, peek, redirect())), method: 'PUT', body: chunks() })
    expect(lines.map(({ http }) => http.request_body)).toEqual([masked, masked])
  })

  test('a form over the cap shows its fields masked and nothing of its file', async () => {
    const body = new FormData()
    body.set('password', '§')
    body.set('user', 'a')
    body.set('file', new Blob(['§'.repeat(5000)]))
    const { lines, send } = logged({ requestBody: true })
    await send((await answering()).origin, { method: 'POST', body })
    expect(lines[0].http.request_body).toMatch(
      /"password"\s+REDACTED\s.*"user"\s+a\s.*\[at least \d+ bytes]… \[truncated]$/s,
    )
    expect(JSON.stringify(lines)).not.toContain('§')
  })

  test.each([
    ['compressed', { 'content-encoding': 'gzip' }, gzipSync('{"jwt":1}'), '{"jwt":"REDACTED"}'],
    ['over the cap', {}, `{"token":"${'§'.repeat(99)}"}`, '{"token":"REDACTED"… [truncated]'],
    ['binary', {}, Buffer.alloc(200_000), '[200000 bytes]'],
  ])('a response that is %s is shown safely, and delivered unchanged', async (_what, headers, body, shown) => {
    const { lines, send } = logged({ responseBody: true, maxBodyBytes: 20 })
    expect(await send((await answering(headers, body)).origin)).toBe(String(body))
    expect(lines[1].http.response_body).toBe(shown)
  })
})

describe('filter, obscure and context', () => {
  test('filter selects records', async () => {
    const { origin } = await answering()
    const { lines, send } = logged({
      filter: (http, kind) => kind === 'RESPONSE' && Number(http.response_status) >= 400,
    })
    await Promise.all([send(origin), send(`${origin}/404`)])
    expect(lines).toMatchObject([{ http: { response_status: 404 } }])
  })

  test("obscure functions run in order on a copy, a request's own last", async () => {
    const context = { user: { name: 'a' }, format: String }
    const append = (letter) => (http) => {
      http.context.user.name += letter
      http.request_headers.accept += letter
    }
    const { lines, send } = logged({ context, obscure: [append('b'), (http) => ({ ...http, request_url: 'gone' })] })
    await send((await answering()).origin, { headers: { accept: 'a' }, layers: { logging: { obscure: append('c') } } })
    const http = { context: { user: { name: 'abc' } }, request_headers: { accept: 'abc' }, request_url: 'gone' }
    expect(lines).toMatchObject([{ http }, { http }])
    expect(context.user.name).toBe('a')
  })

  test("a request's context is merged over the layer's, or replaces it if it is a text", async () => {
    const { origin } = await answering()
    const { lines, send } = logged({ responses: false, context: { app: 'shop', caller: 'none' } })
    await send(origin, { layers: { logging: { context: { caller: 'getUser' } } } })
    await send(origin, { layers: { logging: { context: 'getUser' } } })
    expect(lines.map(({ http }) => http.context)).toEqual([{ app: 'shop', caller: 'getUser' }, 'getUser'])
  })

  test.each([
    ['an obscure that throws drops the record', { obscure: throwing }, 0],
    ['an async obscure drops the record', { obscure: async () => throwing() }, 0],
    ['a filter that throws keeps the record', { filter: throwing }, 1],
    ['a logger that throws writes nothing', { logger: pino({}, { write: throwing }) }, 0],
  ])('%s and warns, and the call goes on', async (_what, options, written) => {
    const warnings = collectWarnings()
    const { lines, send } = logged({ requests: false, ...options })
    expect(await send((await answering()).origin)).toBe('ok')
    expect(lines).toHaveLength(written)
    await expect.poll(() => warnings).toMatchObject([{ code: 'ERR_LAYER_CALLBACK' }])
  })
})

describe('levels and loggers', () => {
  test('a disabled level builds no record until the logger turns it on', async () => {
    const { origin } = await answering()
    let built = 0
    const { lines, logger, send } = logged({ level: 'debug', filter: () => ++built > 0 })
    await send(origin)
    expect(built).toBe(0)
    logger.level = 'debug'
    await send(origin, { layers: { logging: { level: { response: 'warn' } } } })
    expect(lines.map(({ level }) => level)).toEqual([20, 40])
  })

  test('pino is loaded only when no logger is given, and then writes to standard output', async () => {
    const program = `
      import { createRequire } from 'node:module'
      import { Agent } from 'undici'
      import { logging } from './src/index.ts'
      console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.endsWith('pino.js')))
      await new Agent().compose(logging()).request({ origin: '${(await answering()).origin}', path: '/', method: 'GET' })`
    const flags = ['--conditions=undici-layers-source', '--input-type=module', '--eval', program]
    const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: new URL('..', import.meta.url) })
    expect(stdout).toMatch(/^false\n.*"msg":"REQUEST"}\n.*"msg":"RESPONSE"}\n$/)
  })
})
