import { inspect } from 'node:util'
import { gzipSync } from 'node:zlib'
import { createFetch, infoOf } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { request, fetch as undiciFetch } from 'undici'
import { describe, expect, test } from 'vitest'
import { agentWith, collectWarnings, failureOf, freePort, serve } from '../../../test/support/servers.ts'
import { mark } from '../../core/test/layers.ts'
import { retry } from '../../retry/src/index.ts'
import { HttpStatusError, raiseForStatus, repr, reprOf } from '../src/index.ts'

const timeless = (line) => line.replace(/ \d+ms/, ' _ms')
const answering = (status, headers = {}, body: string | Buffer = 'body') =>
  serve((_request, response) => response.writeHead(status, headers).end(body))

describe('repr', () => {
  for (const { name, run } of layerContract({
    name: 'repr',
    create: repr,
    wrongOptions: { headers: 'x-request-id' },
    inertOptions: { format: () => 'other' },
    acts: async (probe) => inspect((await probe('/ok')).context).startsWith('<Response [200]'),
  })) {
    test(name, run)
  }

  test('the line has the status, the request, the id, the time, the attempts and the cache status', async () => {
    const { origin } = await answering(503, { 'x-request-id': 'theirs' })
    const missing = mark('missing', {
      handle(sent, receiver, next) {
        sent.call.cache = { status: 'miss' }
        next(sent, receiver)
      },
    })
    const dispatcher = agentWith(retry({ retries: 1, backoff: { initial: 0 } }), missing, repr())
    const response = await request(`${origin}/users`, { dispatcher, headers: { 'x-request-id': 'ours' } })
    expect(timeless(reprOf(response))).toBe(
      `<Response [503] GET ${origin}/users x-request-id=theirs _ms attempts=2 cache=miss>`,
    )
    expect(inspect(response)).toContain(`context: ${reprOf(response)}`)
    expect(await response.body.text()).toBe('body')
  })

  test('with no repr() composed it shows the id that was sent, and leaves out a single attempt', async () => {
    const { origin } = await answering(200)
    const response = await request(origin, { dispatcher: agentWith(mark('any')), headers: { 'x-request-id': 'ours' } })
    expect(timeless(reprOf(response))).toBe(`<Response [200] GET ${origin}/ x-request-id=ours _ms>`)
  })

  test('a createFetch response is shown as the line, by inspect and by a failed expectation', async () => {
    const { origin } = await answering(500)
    const response = await createFetch(agentWith(repr()))(origin, { method: 'POST' })
    expect(timeless(inspect(response))).toBe(`<Response [500] POST ${origin}/ _ms>`)
    expect(() => expect(response).toHaveProperty('status', 200)).toThrow(reprOf(response))
    expect(response.bodyUsed).toBe(false)
  })

  test('a response that passed no layer shows what it knows of itself', async () => {
    const { origin } = await answering(404, { 'X-Request-Id': 'theirs' })
    const dispatcher = agentWith()
    for (const send of [fetch, undiciFetch]) {
      expect(reprOf(await send(`${origin}/?token=t`))).toBe(
        `<Response [404] ${origin}/?token=REDACTED x-request-id=theirs>`,
      )
    }
    expect(reprOf(await request(origin, { dispatcher }))).toBe('<Response [404] x-request-id=theirs>')
    expect(reprOf(await request(origin, { dispatcher, responseHeaders: 'raw' }))).toBe(
      '<Response [404] x-request-id=theirs>',
    )
    expect(reprOf(new Response())).toBe('<Response [200]>')
  })

  test('the error of a call shows its request', async () => {
    const url = `http://127.0.0.1:${await freePort()}/`
    const error = await failureOf(request(url, { dispatcher: agentWith(repr()) }))
    expect(timeless(reprOf(error))).toBe(`<Response GET ${url} _ms>`)
  })

  test.each([undefined, 200, Promise.resolve(), { status: 200 }])('reprOf refuses %o', (value) => {
    expect(() => reprOf(value as never)).toThrow(/^reprOf takes a Response/)
  })

  test('the chosen headers are shown with secrets masked and control characters escaped', async () => {
    const { origin } = await answering(200, { 'x-note': 'a\tb', location: '/?sig=s' })
    const dispatcher = agentWith(repr({ headers: ['X-Note', 'location', 'authorization', 'constructor'] }))
    const response = await request(`${origin}/?api_key=k`, { dispatcher, headers: { authorization: 'Bearer b' } })
    expect(timeless(reprOf(response))).toBe(
      `<Response [200] GET ${origin}/?api_key=REDACTED x-note=a\\x09b location=/?sig=REDACTED authorization=REDACTED _ms>`,
    )
  })

  test('format writes the line, and only when it is shown', async () => {
    const { origin } = await answering(201)
    const lines: string[] = []
    const format = ({ status, method }, line) => `${method} ${status} #${lines.push(line)}`
    const response = await request(origin, { dispatcher: agentWith(repr({ format })) })
    expect(reprOf(response)).toBe('GET 201 #1')
    expect(lines.map(timeless)).toEqual([`<Response [201] GET ${origin}/ _ms>`])
  })

  test.each([() => JSON.parse('{'), () => 7])(
    'a broken format warns, and the standard line is shown',
    async (format) => {
      const warnings = collectWarnings()
      const response = await request((await answering(200)).origin, { dispatcher: agentWith(repr({ format })) })
      expect(reprOf(response)).toMatch(/^<Response \[200]/)
      await expect.poll(() => warnings).toMatchObject([{ code: 'ERR_LAYER_CALLBACK' }])
    },
  )
})

describe('raiseForStatus', () => {
  for (const { name, run } of layerContract({
    name: 'raiseForStatus',
    create: raiseForStatus,
    wrongOptions: { allow: [200] },
    inertOptions: { allow: [404] },
    acts: (probe) =>
      probe('/status/404').then(
        () => false,
        (error) => error instanceof HttpStatusError,
      ),
    failure: { path: '/status/500', options: () => ({}) },
  })) {
    test(name, run)
  }

  const raised = (origin, options = {}, init = {}) =>
    failureOf(request(origin, { dispatcher: agentWith(raiseForStatus(options)), ...init }))

  test('the error has the repr as its message, the status, redacted headers and the body', async () => {
    const { origin } = await answering(400, { 'set-cookie': 'id=1', 'x-request-id': 'theirs' }, 'no such user')
    const error = await raised(origin)
    expect(timeless(error.message)).toBe(`<Response [400] GET ${origin}/ x-request-id=theirs _ms>`)
    expect(timeless(reprOf(error))).toBe(timeless(error.message))
    expect(error).toMatchObject({
      name: 'HttpStatusError',
      code: 'ERR_LAYER_HTTP_STATUS',
      method: 'GET',
      url: `${origin}/`,
      status: 400,
      headers: { 'set-cookie': 'REDACTED', 'x-request-id': 'theirs' },
      body: 'no such user',
    })
  })

  test('a status under 400 is handed back', async () => {
    const response = await request((await answering(399)).origin, { dispatcher: agentWith(raiseForStatus()) })
    expect(await response.body.text()).toBe('body')
  })

  test("under fetch it is the cause, in the words of repr's format", async () => {
    const dispatcher = agentWith(raiseForStatus(), repr({ format: ({ status }) => `got ${status}` }))
    const error = await failureOf(createFetch(dispatcher)((await answering(500)).origin))
    expect(error.cause).toMatchObject({ message: 'got 500', status: 500 })
    expect(infoOf(error)?.attempts).toBe(1)
  })

  test('a compressed body is decoded, and its secrets are masked', async () => {
    const body = gzipSync('{"error":"sk-12345678 is revoked","refresh_token":"r"}')
    const { origin } = await answering(401, { 'content-encoding': 'gzip' }, body)
    const error = await raised(origin, {}, { headers: { authorization: 'Bearer sk-12345678' } })
    expect(error.body).toBe('{"error":"REDACTED is revoked","refresh_token":"REDACTED"}')
  })

  test('an endless body is cut at maxBodyBytes, and the server is let go', async () => {
    const { origin, sockets } = await serve((_request, response) => response.writeHead(500).write('x'.repeat(100)))
    expect((await raised(origin, { maxBodyBytes: 4, maxBodyWait: '1h' })).body).toBe('xxxx… [truncated]')
    await expect.poll(() => sockets.size, { timeout: 15_000 }).toBe(0)
  })

  test('a stalled body is given up after maxBodyWait', async () => {
    const { origin } = await serve((_request, response) => response.writeHead(500).write('part'))
    expect(await raised(origin, { maxBodyWait: 5 })).toMatchObject({ status: 500, body: 'part… [truncated]' })
  })

  test('a body that breaks off does not hide the status', async () => {
    const { origin } = await serve((_request, response) =>
      response.writeHead(502).write('part', () => response.destroy()),
    )
    expect(await raised(origin, { maxBodyWait: '1h' })).toMatchObject({ status: 502, body: 'part… [truncated]' })
  })

  test('the answer to a HEAD has an empty body', async () => {
    const { origin } = await answering(404, { 'content-length': 4 })
    expect(await raised(origin, {}, { method: 'HEAD' })).toMatchObject({ status: 404, body: '' })
  })
})
