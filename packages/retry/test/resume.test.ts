import { randomBytes } from 'node:crypto'
import { constants } from 'node:http2'
import { buffer } from 'node:stream/consumers'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { createFetch, infoOf } from '@undici-layers/core'
import { Agent, fetch, request } from 'undici'
import { describe, expect, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { fc } from '../../../test/support/property.ts'
import { owned } from '../../../test/support/servers.ts'
import { retry } from '../src/index.ts'
import { parseContentRange } from '../src/resume.ts'
import { ETAG, file, NO_WAIT, retrying, script, send, TEXT } from './scene.ts'

const OLD = 'Sun, 06 Nov 1994 08:49:37 GMT'
const identity = await issue()
const ranges = ({ requests }) => requests.map(({ headers }) => headers.range)

const partial = (range, body) => (response) => response.writeHead(206, { ...ETAG, 'content-range': range }).end(body)

/** Everything that a bare handler hears of a call. */
function record(origin, dispatcher, onData?) {
  const seen = { statuses: [] as number[], text: '', error: undefined as unknown }
  return new Promise<typeof seen>((resolve) =>
    dispatcher.dispatch(
      { origin, path: '/', method: 'GET' },
      {
        onRequestStart() {},
        onResponseStart: (_controller, status) => seen.statuses.push(status),
        onResponseData: (controller, chunk) => ((seen.text += chunk), onData?.(controller)),
        onResponseEnd: () => resolve(seen),
        onResponseError: (_controller, error) => resolve({ ...seen, error }),
      },
    ),
  )
}

describe('a download that is cut short', () => {
  test('goes on with Range and If-Range, and the caller sees one 200', async () => {
    const server = await script([file(4), file(3), file()])
    expect(await record(server.origin, retrying())).toEqual({ statuses: [200], text: TEXT, error: undefined })
    expect(ranges(server)).toEqual([undefined, 'bytes=4-', 'bytes=7-'])
    expect(server.requests[2]?.headers['if-range']).toBe('"v1"')
  })

  test.each([
    ['before its first byte', [file(0), file()]],
    ['with no Content-Length', [file(4, { 'content-length': null }), file()]],
    ['on a connection that was to close', [file(4, { connection: 'close' }), file()]],
    [
      'with chunks on a connection that was to close',
      [file(4, { connection: 'close', 'content-length': null }), file()],
    ],
    ['after a retried status', [503, file(4), file()]],
    ['through a reset and a 503', [file(4), 'reset', 503, file()]],
    ['through a 206 that holds only some of the rest', [file(4), partial('bytes 4-5/10', '45'), file()]],
    ['through a 206 that ends before its range does', [file(4), partial('bytes 4-9/10', '45'), file()]],
    [
      'with an old Last-Modified and no ETag',
      [file(4, { etag: null, 'last-modified': OLD }), file(99, { etag: null })],
    ],
  ])('is resumed %s', async (_name, steps) => {
    const response = await send((await script(steps)).origin, retrying())
    expect([response.statusCode, response.text, infoOf(response)?.attempts]).toEqual([200, TEXT, steps.length])
  })

  test('shows the caller no early hints once its response has begun', async () => {
    const hinted = (response, incoming) => (response.writeEarlyHints({ link: '</a>' }), file()(response, incoming))
    const onInfo = vi.fn()
    expect((await send((await script([file(4), hinted])).origin, retrying(), { onInfo })).text).toBe(TEXT)
    expect(onInfo).not.toHaveBeenCalled()
  })

  test('ends well if only the end of its last 206 was lost', async () => {
    const server = await script([file(4), file(6, { 'content-length': null })])
    expect((await send(server.origin, retrying())).text).toBe(TEXT)
    expect(server.requests).toHaveLength(2)
  })

  test.each([
    ['bytes=2-7', '234567', 'bytes=4-7'],
    ['bytes=5-', '56789', 'bytes=7-9'],
    ['bytes=-4', '6789', 'bytes=8-9'],
  ])("stays within the caller's own %s", async (range, text, rest) => {
    const server = await script([file(2), file()])
    expect(await send(server.origin, retrying(), { headers: { Range: range } })).toMatchObject({
      statusCode: 206,
      text,
    })
    expect(ranges(server)).toEqual([range, rest])
  })

  test('drops the conditions that the first response settled', async () => {
    const { origin, requests } = await script([file(4), file()])
    await send(origin, retrying(), { headers: { 'if-none-match': '"v0"', 'if-modified-since': OLD, 'x-own': 'yes' } })
    expect(Object.keys(requests[1]?.headers ?? {}).filter((name) => /^(if|x)-/.test(name))).toEqual([
      'x-own',
      'if-range',
    ])
  })

  test('counts encoded bytes, so that fetch can decode the whole', async () => {
    const step = (bytes?) => file(bytes, { 'content-encoding': 'gzip' }, gzipSync(TEXT))
    const server = await script([step(15), step(), step(15), step()])
    const dispatcher = retrying()
    for (const call of [fetch, createFetch(dispatcher)]) {
      expect(await (await call(server.origin, { dispatcher })).text()).toBe(TEXT)
    }
    expect(ranges(server)).toEqual([undefined, 'bytes=15-', undefined, 'bytes=15-'])
  })

  test.each(['NGHTTP2_INTERNAL_ERROR', 'NGHTTP2_CANCEL', 'NGHTTP2_NO_ERROR', 'its connection'])(
    'is resumed over HTTP/2 when it ends with %s',
    async (how) => {
      const hangUp = ({ stream }) =>
        // Not from inside the callback: Node asserts when a stream is closed while it is reading frames.
        stream.session.ping(() =>
          setImmediate(() => (how in constants ? stream.close(constants[how]) : stream.session.destroy())),
        )
      const server = await script([file(4, {}, undefined, hangUp), file()], { tls: identity, h2: true })
      const dispatcher = owned(new Agent({ allowH2: true, connect: { ca: identity.cert } })).compose(retry(NO_WAIT))
      expect((await send(server.origin, dispatcher)).text).toBe(TEXT)
      expect(server.requests[1]?.headers).toMatchObject({ ':method': 'GET', range: 'bytes=4-' })
    },
  )

  test('gives a slow reader every byte once', async () => {
    const content = randomBytes(1_000_000)
    const { origin } = await script([
      file(300_001, {}, content),
      file(300_001, {}, content),
      file(Infinity, {}, content),
    ])
    const { body } = await request(origin, { dispatcher: retrying(), highWaterMark: 1024 })
    const received = await buffer(body.map(async (chunk) => (await nextTurn(), chunk)))
    expect(received.equals(content)).toBe(true)
  })

  test('is not asked for again while its reader is paused', async () => {
    const server = await script([file(4), partial('bytes 4-5/10', '45'), file()])
    const controllers = []
    const dispatcher = retrying({ onRetry: ({ attempt }) => attempt === 2 && controllers[0].pause() })
    const outcome = record(server.origin, dispatcher, (controller) => controllers.push(controller))
    await vi.waitUntil(() => controllers[0]?.paused, { timeout: 15_000, interval: 5 })
    await send((await script([503, 503, 200])).origin, retrying())
    expect(server.requests).toHaveLength(2)
    controllers[0].resume()
    expect((await outcome).text).toBe(TEXT)
  })

  test('ends in a MaxRetriesError when the read retries run out', async () => {
    const { origin } = await script([file(2)])
    expect(await record(origin, retrying({ read: 1 }))).toMatchObject({
      text: '0123',
      error: { code: 'ERR_LAYER_MAX_RETRIES', limit: 'read' },
    })
  })
})

describe('a download fails with its own error and no second request', () => {
  test.each([
    ['no validator', { etag: null }, {}],
    ['a weak ETag', { etag: 'W/"v1"', 'last-modified': OLD }, {}],
    ['two ETags', { etag: ['"a"', '"b"'] }, {}],
    ['a Last-Modified as new as the response', { etag: null, 'last-modified': OLD, date: OLD }, {}],
    ['only a date for compressed bytes', { etag: null, 'last-modified': OLD, 'content-encoding': 'gzip' }, {}],
    ['Accept-Ranges: none', { 'accept-ranges': 'none' }, {}],
    ['resume: false', {}, { resume: false }],
    ['a veto from shouldRetry', {}, { shouldRetry: () => false }],
  ])('with %s', async (_name, headers, options) => {
    const { origin, requests } = await script([file(4, headers), file()])
    expect(await record(origin, retrying(options))).toMatchObject({ text: '0123', error: { code: 'UND_ERR_SOCKET' } })
    expect(requests).toHaveLength(1)
  })

  test.each([
    ['for a PUT', {}, { method: 'PUT' }],
    ['for several ranges at once', { 'content-range': null }, { headers: { range: 'bytes=0-8' } }],
  ])('%s', async (_name, headers, options) => {
    const { origin, requests } = await script([file(4, headers), file()])
    await expect(send(origin, retrying(), options)).rejects.toMatchObject({ code: 'UND_ERR_SOCKET' })
    expect(requests).toHaveLength(1)
  })
})

describe('a download is never joined to', () => {
  const chunked = { 'content-length': null }

  test.each([
    ['a 200', {}, 200, 'answered 200 and not 206'],
    ['a 416', {}, 416, 'answered 416'],
    ['a 503 that stays', {}, 503, 'answered 503'],
    ['an earlier byte', {}, partial('bytes 3-9/10', '3456789'), 'starts at byte 3, not 4'],
    ['a later byte', {}, partial('bytes 5-9/10', '56789'), 'starts at byte 5, not 4'],
    ['a malformed range', {}, partial('bytes 4-', '456789'), 'no valid Content-Range'],
    ['another total', {}, partial('bytes 4-9/11', '456789'), 'another length'],
    ['a range past the end', {}, partial('bytes 4-10/*', '456789x'), 'another length'],
    ['more bytes than the range', {}, partial('bytes 4-9/10', '456789x'), 'longer than its Content-Range'],
    ['a range with no known end', chunked, partial('bytes 4-9/*', '456789'), 'where the body ends'],
    ['another ETag', {}, file(99, { etag: '"v2"' }), 'same etag'],
    ['a part with no ETag', {}, file(99, { etag: null }), 'same etag'],
    [
      'another date',
      { etag: null, 'last-modified': OLD },
      file(99, { 'last-modified': OLD.replace('37', '38') }),
      'same last-modified',
    ],
    ['another encoding', { 'content-encoding': 'gzip' }, file(), 'another Content-Encoding'],
  ])('%s', async (_name, headers, answer, problem) => {
    const { origin } = await script([file(4, headers), answer])
    expect(await record(origin, retrying())).toMatchObject({
      statuses: [200],
      text: '0123',
      error: {
        code: 'ERR_LAYER_RESUME',
        received: 4,
        message: expect.stringContaining(problem),
        cause: { code: 'UND_ERR_SOCKET' },
      },
    })
  })
})

describe('Content-Range', () => {
  test('is read as written, or not at all', () => {
    const position = fc.nat()
    fc.assert(
      fc.property(position, position, position, (first, last, total) => {
        const valid = first <= last && last < total
        expect(parseContentRange(`bytes ${first}-${last}/${total}`)).toEqual(valid ? { first, last, total } : undefined)
      }),
    )
  })

  test('never yields a range that cannot be, whatever the text', () => {
    const piece = fc.oneof(fc.constantFrom('-', '/', '*', ' ', '0', '7', '9'.repeat(16)), fc.string())
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const range = parseContentRange(`bytes ${pieces.join('')}`)
        return range === undefined || (Number.isSafeInteger(range.last) && range.first <= range.last)
      }),
    )
  })

  test.each(['1', '1-', ' '])('is refused when it is millions of %j', (unit) => {
    expect(parseContentRange(`bytes ${unit.repeat(2e6)}`)).toBeUndefined()
  })
})
