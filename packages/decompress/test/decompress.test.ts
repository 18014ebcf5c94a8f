import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import zlib from 'node:zlib'
import { createFetch, defineLayer, replay } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import * as undici from 'undici'
import { describe, expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { decompress, DecompressError } from '../src/index.ts'
import { parse } from '../src/options.ts'
import { formats, get, hasZstd, serveEncoded, textFrom } from './wire.ts'

const TEXT = 'Grüße, 世界! '.repeat(50)
const GZIPPED = zlib.gzipSync(TEXT)
const MiB = 1024 * 1024

const subject = {
  name: 'decompress',
  create: decompress,
  wrongOptions: { maxBytes: -1 },
  acts: async (probe) => (await probe('/gzip')).text === 'ok',
  failure: { path: '/gzip', options: () => ({ maxBytes: 1 }) },
}
for (const { name, run } of layerContract(subject)) test(name, run)

/** Waits until a growing count has stood still for a while. Slowness can only make it return a smaller one. */
async function settled(count) {
  for (let before = -1; before !== count(); await sleep(30)) before = count()
  return count()
}

describe('the request', () => {
  test.each([
    ['offers every coding that this Node decodes', {}, `gzip, deflate, br${hasZstd ? ', zstd' : ''}`],
    ["keeps the caller's Accept-Encoding", { 'Accept-Encoding': 'gzip' }, 'gzip'],
    ['asks for a range unencoded', { Range: 'bytes=5-' }, 'identity'],
  ])('%s', async (_name, headers, offered) => {
    const { origin, requests } = await serveEncoded('gzip', GZIPPED)
    expect(await (await get(origin, {}, { headers })).body.text()).toBe(TEXT)
    expect(requests[0].headers['accept-encoding']).toBe(offered)
  })
})

describe.each(formats)('$label', ({ coding, pack, packer }) => {
  test('is decoded, small or large', async () => {
    const large = randomBytes(300_000).toString('hex')
    expect(await textFrom(coding, pack(TEXT))).toBe(TEXT)
    expect((await textFrom(coding, pack(large))) === large).toBe(true)
  })

  test('takes an empty body, and a compressed nothing, as empty', async () => {
    expect(await textFrom(coding, Buffer.alloc(0))).toBe('')
    expect(await textFrom(coding, pack(''))).toBe('')
  })

  test('fails when cut short, though HTTP saw a whole response', async () => {
    const error = await failureOf(textFrom(coding, pack(TEXT).subarray(0, -1)))
    expect(error).toBeInstanceOf(DecompressError)
    expect(error.code).toBe('ERR_LAYER_DECOMPRESS_TRUNCATED')
    expect(error.message).toContain(`the ${coding} body is cut short`)
  })

  test('fails on a body that is not compressed', async () => {
    await expect(textFrom(coding, Buffer.from('not compressed at all'))).rejects.toMatchObject({
      code: 'ERR_LAYER_DECOMPRESS_CORRUPT',
      message: expect.stringContaining(`cannot be decoded as ${coding}`),
      cause: expect.any(Error),
    })
  })

  test.each(['\n', '\0\0\0\0', '<!-- served in 3 ms -->'])('ignores %j after the end', async (stray) => {
    expect(await textFrom(coding, Buffer.concat([pack(TEXT), Buffer.from(stray)]))).toBe(TEXT)
  })

  test('allows exactly maxBytes', async () => {
    expect(await textFrom(coding, pack('x'.repeat(1000)), { maxBytes: 1000 })).toHaveLength(1000)
    await expect(textFrom(coding, pack('x'.repeat(1001)), { maxBytes: 1000 })).rejects.toMatchObject({
      code: 'ERR_LAYER_DECOMPRESS_TOO_LARGE',
      message: expect.stringContaining('more than 1000 bytes'),
    })
  })

  test('delivers each flushed piece before the next is sent', async () => {
    const stream = packer()
    const { origin } = await serve((_request, response) => {
      response.writeHead(200, { 'content-encoding': coding }).flushHeaders()
      stream.pipe(response)
    })
    const pieces = (await get(origin)).body[Symbol.asyncIterator]()
    for (const token of ['a', 'second token', 'third']) {
      stream.write(token)
      stream.flush()
      expect(String((await pieces.next()).value)).toBe(token)
    }
    stream.end()
    expect((await pieces.next()).done).toBe(true)
  })

  test('decodes no more of a bomb than is read', async () => {
    const { origin } = await serveEncoded(coding, pack(Buffer.alloc(24 * MiB)))
    const before = process.memoryUsage().arrayBuffers
    const { body } = await get(origin)
    await once(body, 'readable')
    expect(await settled(() => body.readableLength)).toBeLessThan(MiB)
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(4 * MiB)
    body.destroy()
  })
})

describe('Content-Encoding', () => {
  const stacked = zlib.brotliCompressSync(GZIPPED)

  test.each([
    ['x-gzip', GZIPPED],
    ['GZip', GZIPPED],
    ['identity, gzip,, ', GZIPPED],
    ['gzip,\tBR', stacked],
    [['gzip', 'br'], stacked],
  ])('%j is understood', async (coding, body) => {
    expect(await textFrom(coding, body)).toBe(TEXT)
  })

  test('may stack five codings, and not six', async () => {
    const five = Array.from({ length: 5 }, (_, at) => formats[at % formats.length])
    const body = five.reduce((bytes, { pack }) => pack(bytes), Buffer.from(TEXT))
    const listed = five.map(({ coding }) => coding).join(', ')
    expect(await textFrom(listed, body)).toBe(TEXT)
    await expect(textFrom(`${listed}, gzip`, zlib.gzipSync(body))).rejects.toMatchObject({
      code: 'ERR_LAYER_DECOMPRESS_TOO_MANY_CODINGS',
    })
  })

  test.each(['identity', 'compress', 'aes128gcm, gzip', 'gzip, utf-8', 'constructor', ''])(
    '%j leaves the response as it is',
    async (coding) => {
      const { headers, body } = await get((await serveEncoded(coding, GZIPPED)).origin)
      expect(headers).toMatchObject({ 'content-encoding': coding, 'content-length': String(GZIPPED.length) })
      expect(Buffer.from(await body.arrayBuffer())).toEqual(GZIPPED)
    },
  )
})

describe('the response', () => {
  test('loses the headers that describe the encoded bytes, and keeps the rest', async () => {
    const encodedOnly = { 'content-digest': 'sha-256=:x:', 'content-md5': 'x', 'accept-ranges': 'bytes' }
    const { origin } = await serveEncoded('gzip', GZIPPED, { headers: { ...encodedOnly, etag: '"1"' } })
    const { headers, body } = await get(origin)
    await body.dump()
    expect(Object.keys(headers).toSorted()).toEqual(['connection', 'date', 'etag', 'keep-alive'])
  })

  test.each([404, 500])('is decoded when its status is %i', async (status) => {
    const { statusCode, body } = await get((await serveEncoded('gzip', GZIPPED, { status })).origin)
    expect([statusCode, await body.text()]).toEqual([status, TEXT])
  })

  test.each([
    ['HEAD', 200],
    ['GET', 204],
    ['GET', 304],
  ])('to %s with status %i keeps its headers', async (method, status) => {
    const { origin } = await serve((_, response) => response.writeHead(status, { 'content-encoding': 'gzip' }).end())
    const { headers, body } = await get(origin, {}, { method })
    expect([headers['content-encoding'], await body.text()]).toEqual(['gzip', ''])
  })

  test('stays encoded when it is a part', async () => {
    const part = GZIPPED.subarray(5, 20)
    const { origin } = await serveEncoded('gzip', part, { status: 206 })
    const { headers, body } = await get(origin, {}, { headers: { range: 'bytes=5-19' } })
    expect([headers['content-encoding'], Buffer.from(await body.arrayBuffer())]).toEqual(['gzip', part])
  })

  test.each([TEXT, TEXT.repeat(500)])('keeps its trailers (%#)', async (text) => {
    const { origin } = await serve((_request, response) => {
      response.writeHead(200, { 'content-encoding': 'gzip', trailer: 'x-rows' }).addTrailers({ 'x-rows': '7' })
      response.end(zlib.gzipSync(text))
    })
    const { body, trailers } = await get(origin)
    expect(await body.text()).toBe(text)
    expect(trailers).toEqual({ 'x-rows': '7' })
  })

  test("fails with undici's own error when the connection is cut", async () => {
    const { origin } = await serve((_request, response) => {
      response.writeHead(200, { 'content-encoding': 'gzip' }).write(GZIPPED.subarray(0, 20), () => response.destroy())
    })
    await expect(get(origin).then(({ body }) => body.text())).rejects.toMatchObject({ code: 'UND_ERR_SOCKET' })
  })

  test('is decoded over HTTP/2', async () => {
    const { cert, key } = await issue()
    const { origin } = await serve(
      (request, response) =>
        response.writeHead(200, { 'content-encoding': 'br' }).end(zlib.brotliCompressSync(request.httpVersion)),
      { tls: { cert, key }, h2: true },
    )
    const dispatcher = owned(new undici.Agent({ allowH2: true, connect: { ca: cert } })).compose(decompress())
    expect(await (await undici.request(origin, { dispatcher })).body.text()).toBe('2.0')
  })

  test('is decoded when a layer beneath answers at once, as a cache does', async () => {
    const text = randomBytes(200_000).toString('hex')
    const response = { status: 200, headers: { 'content-encoding': 'gzip' }, body: zlib.gzipSync(text) }
    const stored = defineLayer({ name: 'stored', handle: (request, receiver) => replay(request, receiver, response) })
    const { origin } = await serve(() => {})
    const { body } = await undici.request(origin, { dispatcher: agentWith(stored, decompress()) })
    expect((await body.text()) === text).toBe(true)
  })
})

describe('the flow', () => {
  test('holds the server back for a slow reader, then delivers every byte', async () => {
    const member = zlib.gzipSync(Buffer.alloc(MiB), { level: 0 })
    let sent = 0
    function* members() {
      for (; sent < 48; sent++) yield member
    }
    const { origin } = await serve((_request, response) => {
      Readable.from(members(), { objectMode: false }).pipe(response.writeHead(200, { 'content-encoding': 'gzip' }))
    })
    const { body } = await get(origin)
    expect(await settled(() => sent)).toBeLessThan(48)
    let size = 0
    for await (const chunk of body) size += chunk.length
    expect(size).toBe(48 * MiB)
  })

  test.each(['onRequestStart', 'onResponseStart'])('goes on after a pause in %s', async (moment) => {
    const { origin } = await serveEncoded('gzip', GZIPPED)
    const chunks = []
    await new Promise((resolve, reject) => {
      const step = (name) => (controller) => {
        if (name === moment) controller.pause()
        if (name === 'onResponseStart') setImmediate(() => controller.resume())
      }
      agentWith(decompress()).dispatch(
        { origin, path: '/', method: 'GET' },
        {
          onRequestStart: step('onRequestStart'),
          onResponseStart: step('onResponseStart'),
          onResponseData: (controller, chunk) => chunks.push(controller.paused ? 'while paused' : String(chunk)),
          onResponseEnd: resolve,
          onResponseError: (_controller, error) => reject(error),
        },
      )
    })
    expect(chunks.join('')).toBe(TEXT)
  })

  test.each([
    ['the reader leaves', {}, ({ body }) => once(body, 'readable').then(() => body.destroy())],
    ['the cap is passed', { maxBytes: 10 }, ({ body }) => failureOf(body.text())],
  ])('lets the server go when %s', async (_name, options, read) => {
    const { origin, sockets } = await serve((_, response) => {
      response.writeHead(200, { 'content-encoding': 'gzip' }).write(GZIPPED)
    })
    const response = await get(origin, options)
    const [socket] = sockets
    await read(response)
    await expect.poll(() => socket.destroyed, { timeout: 15_000, interval: 5 }).toBe(true)
  })
})

describe('maxBytes', () => {
  test('is 1 GiB unless set', () => {
    expect(parse({}).maxBytes).toBe(2 ** 30)
  })

  test('can be changed for one request', async () => {
    const { origin } = await serveEncoded('gzip', GZIPPED)
    const { body } = await get(origin, { maxBytes: 1 }, { layers: { decompress: { maxBytes: Infinity } } })
    expect(await body.text()).toBe(TEXT)
  })

  test('holds for a middle stage whose bytes never reach the reader', async () => {
    const padded = zlib.gzipSync(Buffer.concat([zlib.deflateSync('small'), Buffer.alloc(2 * MiB)]))
    expect(await textFrom('deflate, gzip', padded)).toBe('small')
    await expect(textFrom('deflate, gzip', padded, { maxBytes: MiB })).rejects.toThrow(/gzip body decodes to more/)
  })
})

describe.each([
  ["undici's fetch", (dispatcher) => (url, init) => undici.fetch(url, { ...init, dispatcher })],
  ["Node's fetch", (dispatcher) => (url, init) => fetch(url, { ...init, dispatcher })],
  ['createFetch', createFetch],
])('under %s', (_name, fetchOn) => {
  test('a body is decoded once, so a gzip file sent with gzip stays a gzip file', async () => {
    const { origin } = await serveEncoded('gzip', zlib.gzipSync(GZIPPED))
    const response = await fetchOn(agentWith(decompress()))(origin)
    expect(response.headers.has('content-encoding')).toBe(false)
    expect(Buffer.from(await response.arrayBuffer())).toEqual(GZIPPED)
  })

  test.each([200, 206, 302])('maxBytes holds for status %i', async (status) => {
    const { origin } = await serveEncoded('gzip', GZIPPED, { status, headers: { location: '/' } })
    const capped = fetchOn(agentWith(decompress({ maxBytes: 10 })))
    const reading = capped(origin, { redirect: 'manual' }).then((response) => response.text())
    expect((await failureOf(reading)).cause.code).toBe('ERR_LAYER_DECOMPRESS_TOO_LARGE')
  })

  test('a truncated body fails, which fetch alone lets pass', async () => {
    const { origin } = await serveEncoded('gzip', GZIPPED.subarray(0, -4))
    const reading = fetchOn(agentWith(decompress()))(origin).then((response) => response.text())
    expect((await failureOf(reading)).cause.code).toBe('ERR_LAYER_DECOMPRESS_TRUNCATED')
  })

  test('a redirect is followed though its own body is mislabelled', async () => {
    const { origin } = await serve((request, response) => {
      if (request.url === '/there') response.end('arrived')
      else response.writeHead(302, { location: '/there', 'content-encoding': 'gzip' }).end('Moved')
    })
    expect(await (await fetchOn(agentWith(decompress()))(origin)).text()).toBe('arrived')
  })
})

test.each([
  ['one member cut in two', [GZIPPED.subarray(0, 10), GZIPPED.subarray(10)], TEXT],
  ['two members', [GZIPPED, GZIPPED], TEXT + TEXT],
])('decodes all chunks of a body that has ended before decoding begins: %s', async (_name, chunks, text) => {
  const framed = chunks.map((chunk) => `${chunk.length.toString(16)}\r\n${chunk.toString('latin1')}\r\n`).join('')
  const head = 'HTTP/1.1 200 OK\r\ncontent-encoding: gzip\r\ntransfer-encoding: chunked\r\n\r\n'
  const { origin } = await serve(({ socket }) => socket.write(`${head}${framed}0\r\n\r\n`, 'latin1'))
  expect(await (await get(origin)).body.text()).toBe(text)
})
