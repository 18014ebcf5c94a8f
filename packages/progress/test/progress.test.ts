import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { createFetch, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { Agent, fetch, FormData, MockAgent, ProxyAgent, request } from 'undici'
import { describe, expect, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, collectWarnings, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { cache } from '../../cache/src/index.ts'
import { decompress } from '../../decompress/src/index.ts'
import { pin, pinOf } from '../../pin/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { progress, type Progress } from '../src/index.ts'

const MIB = 1024 * 1024
const bytes = randomBytes(MIB)
const identity = await issue()
const quickRetry = () => retry({ backoff: { initial: 1 } })
const ok = (_request, response) => response.end('ok')

function watch(name, interval = 0) {
  const events: Progress[] = []
  const options = { [name]: (event) => events.push(event), interval }
  return { events, options, layers: { progress: options }, counts: () => events.map((event) => event.transferred) }
}

const expectRising = (counts) => expect(counts).toEqual([...new Set<number>(counts)].sort((a, b) => a - b))

describe('the contract', () => {
  let events = 0
  for (const { name, run } of layerContract({
    name: 'progress',
    create: (options) => progress({ onUpload: () => events++, onDownload: () => events++, ...options }),
    wrongOptions: { interval: 'soon' },
    async acts(probe) {
      const before = events
      await probe('/ok')
      return events > before
    },
    callback: { path: '/ok', options: (onDownload) => ({ onDownload }) },
  })) {
    test(name, run)
  }
})

describe.each([false, true])('an upload, with h2 %s', (h2) => {
  const start = (respond, streaming = false) => serve(respond, { streaming, h2, tls: h2 ? identity : undefined })
  const agent = (...layers) => owned(new Agent({ allowH2: h2, connect: { ca: identity.cert } })).compose(...layers)

  test('of one 32 MiB buffer reports as the server reads it', async () => {
    const { events, layers, counts } = watch('onUpload')
    let whileUnread = 0
    const { origin, requests } = await start(async (incoming, response) => {
      await sleep(100)
      whileUnread = events.at(-1)?.transferred ?? NaN
      response.end(String((await buffer(incoming)).length))
    }, true)
    const body = Buffer.alloc(32 * MIB)
    const response = await request(origin, { dispatcher: agent(progress()), method: 'PUT', body, layers })
    expect(await response.body.text()).toBe(String(body.length))
    expect(requests[0].headers['content-length']).toBe(String(body.length))
    expect(whileUnread).toBeLessThan(body.length / 2)
    expect(events.length).toBeGreaterThan(100)
    expectRising(counts())
    expect(events.at(-1)).toMatchObject({ transferred: body.length, total: body.length, percent: 100 })
    expect(events.at(-1)?.bytesPerSecond).toBeGreaterThan(0)
  })

  const form = () => {
    const data = new FormData()
    data.set('file', new Blob([bytes]), 'a.bin')
    return data
  }
  const ended = () => {
    const stream = new Readable({ read() {} })
    stream.push(bytes)
    stream.push(null)
    return stream
  }
  test.each<[string, () => unknown, Record<string, string>?]>([
    ['a string', () => 'é'.repeat(100_000)],
    ['an empty string', () => ''],
    ['a Blob', () => new Blob([bytes], { type: 'image/png' })],
    ['a form', form],
    ['a list of chunks', () => ['é', bytes]],
    ['a stream', () => Readable.from([bytes, bytes])],
    ['a stream that has ended', ended],
    ['a stream of stated length', () => Readable.from([bytes]), { 'content-length': String(MIB) }],
  ])('of %s is sent as it is without the layer', async (_name, make, headers) => {
    const { origin, requests } = await start(ok)
    const { events, layers } = watch('onUpload')
    for (const overrides of [undefined, layers]) {
      const options = {
        dispatcher: agent(progress()),
        method: 'POST',
        body: make() as never,
        headers,
        layers: overrides,
      }
      await (await request(origin, options)).body.text()
    }
    const [plain, watched] = requests.map((seen) => {
      const boundary = /boundary=(.*)/.exec(seen.headers['content-type'] ?? '')?.[1] ?? '\n\n\n\n\n\n'
      return (JSON.stringify(seen.headers) + seen.body.toString('latin1')).replaceAll(boundary, '')
    })
    expect(watched === plain).toBe(true)
    const stated = requests[1].headers['content-length']
    const [total, percent] = stated === undefined ? [] : [Number(stated), 100]
    expect(events.at(-1)).toMatchObject({ transferred: requests[1].body.length, total, percent })
  })

  test('stops when its callback aborts the call', async () => {
    const { origin } = await start((incoming) => incoming.on('error', () => {}).resume(), true)
    const controller = new AbortController()
    let last = 0
    const onUpload = ({ transferred }) => (last = transferred) >= MIB && controller.abort()
    const dispatcher = agent(progress({ onUpload, interval: 0 }))
    const init = { dispatcher, method: 'PUT', body: Buffer.alloc(8 * MIB), signal: controller.signal }
    expect(await failureOf(request(origin, init))).toMatchObject({ name: 'AbortError' })
    await sleep(20)
    expect(last).toBe(MIB)
  })

  test('of a buffer reaches a server that answers before it reads', async () => {
    let received = 0
    const { origin } = await start((incoming, response) => {
      incoming.on('data', (chunk) => (received += chunk.length))
      response.writeHead(202).end()
    }, true)
    const { layers, events } = watch('onUpload')
    const body = Buffer.alloc(16 * MIB)
    await (await request(origin, { dispatcher: agent(progress()), method: 'PUT', body, layers })).body.text()
    await vi.waitFor(() => expect([received, events.at(-1)?.percent]).toEqual([body.length, 100]), 4000)
  })
})

describe('an upload', () => {
  test('does not cut off a request that looks the same and does not pass the layer', async () => {
    const silent = await serve(() => {}, { streaming: true })
    const { layers } = watch('onUpload')
    request(silent.origin, { dispatcher: agentWith(progress()), method: 'PUT', body: 'a', layers }).catch(() => {})
    await vi.waitFor(() => expect(silent.requests).toHaveLength(1), 4000)
    let received = 0
    const { origin } = await serve(
      (incoming, response) => {
        incoming.on('data', (chunk) => (received += chunk.length))
        response.writeHead(202).end()
      },
      { streaming: true },
    )
    const body = Buffer.alloc(16 * MIB)
    await (await request(origin, { dispatcher: agentWith(), method: 'PUT', body })).body.text()
    await vi.waitFor(() => expect(received).toBe(body.length), 4000)
  })

  test('starts again after a retry and after a redirect', async () => {
    const { origin, requests } = await serve((_request, response, number) =>
      response.writeHead([503, 307, 200][number - 1], { location: '/next' }).end(),
    )
    const { layers, counts } = watch('onUpload', 60_000)
    const dispatcher = agentWith(stack(progress(), quickRetry(), redirect()))
    await (await request(origin, { dispatcher, method: 'PUT', body: bytes, layers })).body.text()
    expect(counts()).toEqual([0, MIB, 0, MIB, 0, MIB])
    expect(requests.map(({ body }) => body.equals(bytes))).toEqual([true, true, true])
  })

  test('is whole on the connection that a pin renews', async () => {
    const ca = await issue({ name: 'CA', ca: true })
    const { origin, requests, connections } = await serve(ok, { tls: await issue({ issuer: ca }) })
    const agent = owned(new Agent({ connect: { ca: ca.cert } }))
    await (await request(origin, { dispatcher: agent, reset: true })).body.text()
    const { layers, events } = watch('onUpload')
    const dispatcher = agent.compose(stack(progress(), pin({ hosts: { '127.0.0.1': [pinOf(ca.cert)] } })))
    await (await request(origin, { dispatcher, method: 'PUT', body: bytes, layers })).body.text()
    expect([connections(), requests.length, requests[1].body.equals(bytes)]).toEqual([3, 2, true])
    expect(events.at(-1)?.transferred).toBe(MIB)
  })

  test('is told from others that wait for the same connection', async () => {
    const { origin } = await serve(ok)
    const dispatcher = owned(new Agent({ connections: 1 })).compose(progress())
    const watches = [watch('onUpload'), undefined, watch('onUpload')]
    const send = (one, index) =>
      request(origin, { dispatcher, method: 'PUT', body: bytes.subarray(index), layers: one?.layers })
    await Promise.all(watches.map(async (one, index) => (await send(one, index)).body.text()))
    expect(watches.map((one) => one?.counts().at(-1))).toEqual([MIB, undefined, MIB - 2])
    expect(watches.map((one) => one?.events.length)).toEqual([17, undefined, 17])
  })

  test.each(['createFetch', 'fetch', 'a proxy'])('reports as it goes under %s', async (way) => {
    const { origin, requests } = await serve(ok)
    const { options, events } = watch('onUpload')
    const base = way === 'a proxy' ? new ProxyAgent({ uri: origin, proxyTunnel: false }) : new Agent()
    const dispatcher = owned(base).compose(progress(options))
    const init = { method: 'PUT', body: bytes }
    await (
      await (way === 'fetch' ? fetch(origin, { ...init, dispatcher }) : createFetch(dispatcher)(origin, init))
    ).text()
    expect(requests[0].headers['content-length']).toBe(String(MIB))
    expect(events.length).toBeGreaterThan(10)
    expect(events.at(-1)).toMatchObject({ transferred: MIB, percent: 100 })
  })

  test('is matched by a MockAgent, and gets its last event', async () => {
    const body = 'a'.repeat(200_000)
    const mock = new MockAgent()
    mock.disableNetConnect()
    mock.get('http://api.test').intercept({ path: '/', method: 'POST', body }).reply(200, 'matched')
    const { layers, counts } = watch('onUpload')
    const dispatcher = mock.compose(progress())
    expect(await (await request('http://api.test', { dispatcher, method: 'POST', body, layers })).body.text()).toBe(
      'matched',
    )
    expect(counts()).toEqual([body.length])
  })

  test('that is cut does not claim to be whole', async () => {
    const { origin } = await serve((incoming) => incoming.socket.destroy(), { streaming: true })
    const { layers, events } = watch('onUpload')
    const body = Buffer.alloc(32 * MIB)
    await failureOf(request(origin, { dispatcher: agentWith(progress()), method: 'PUT', body, layers }))
    await sleep(20)
    expect(events.at(-1)?.percent).toBeLessThan(100)
  })
})

describe('a download', () => {
  test('counts encoded bytes, from a server and from the cache, and not those of a redirect', async () => {
    const zipped = gzipSync('a'.repeat(MIB))
    const headers = { 'content-encoding': 'gzip', 'content-length': zipped.length, 'cache-control': 'max-age=60' }
    const { origin } = await serve(({ url }, response) =>
      url === '/'
        ? response.writeHead(302, { location: '/a' }).end('moved')
        : response.writeHead(200, headers).end(zipped),
    )
    const { layers, counts, events } = watch('onDownload', 60_000)
    const dispatcher = agentWith(stack(progress(), decompress(), cache(), redirect()))
    expect(await (await request(origin, { dispatcher, layers })).body.text()).toHaveLength(MIB)
    expect(await (await createFetch(dispatcher)(origin, { layers })).text()).toHaveLength(MIB)
    expect(counts()).toEqual([0, zipped.length, 0, zipped.length])
    expect(events.at(-1)).toMatchObject({ total: zipped.length, percent: 100 })
  })

  test('leaves an unknown total undefined, and reports a count that has stalled', async () => {
    const { origin } = await serve((_request, response) => response.write('abc'))
    const { layers, events } = watch('onDownload', 20)
    const { body } = await request(origin, { dispatcher: agentWith(progress()), layers })
    await vi.waitFor(() =>
      expect(events.at(-1)).toMatchObject({ transferred: 3, total: undefined, percent: undefined }),
    )
    await once(body.destroy(), 'error')
  })

  test('waits for its reader', async () => {
    const { origin } = await serve((_request, response) => response.end(Buffer.alloc(16 * MIB)))
    const { layers, events } = watch('onDownload')
    const { body } = await request(origin, { dispatcher: agentWith(progress()), layers })
    await sleep(100)
    expect(events.at(-1)?.transferred).toBeLessThan(MIB)
    await body.arrayBuffer()
    expect(events.at(-1)?.percent).toBe(100)
  })

  test.each([
    ['in a stack', () => [stack(progress(), quickRetry())]],
    ['composed inside retry', () => [progress(), quickRetry()]],
  ])('never goes backwards when it is resumed, %s', async (_name, compose) => {
    const { origin, requests } = await serve(({ headers }, response) => {
      const from = Number(/\d+/.exec(headers.range ?? '0')?.[0])
      response
        .setHeader('etag', '"1"')
        .setHeader('accept-ranges', 'bytes')
        .setHeader('content-length', MIB - from)
      if (from === 0) return response.write(bytes.subarray(0, MIB / 2), () => response.socket.end())
      response.writeHead(206, { 'content-range': `bytes ${from}-${MIB - 1}/${MIB}` }).end(bytes.subarray(from))
    })
    const { layers, counts, events } = watch('onDownload')
    await (await request(origin, { dispatcher: agentWith(...compose()), layers })).body.arrayBuffer()
    expect(requests).toHaveLength(2)
    expectRising(counts())
    expect(events.at(-1)).toMatchObject({ transferred: MIB, total: MIB })
  })

  test('of a HEAD is whole at once', async () => {
    const { origin } = await serve((_request, response) => response.writeHead(200, { 'content-length': 9 }).end())
    const { layers, events } = watch('onDownload')
    await (await request(origin, { dispatcher: agentWith(progress()), method: 'HEAD', layers })).body.text()
    expect(events).toEqual([{ transferred: 0, total: 0, percent: 100, bytesPerSecond: 0 }])
  })
})

test('a callback that throws is a warning, and the call goes on', async () => {
  const warnings = collectWarnings()
  const { origin } = await serve(ok)
  const dispatcher = agentWith(progress({ onUpload: () => JSON.parse('{'), onDownload: async () => JSON.parse('{') }))
  expect(await (await request(origin, { dispatcher, method: 'PUT', body: 'a' })).body.text()).toBe('ok')
  await vi.waitFor(() => expect(warnings.map(({ message }) => message).join()).toMatch(/onUpload.*onDownload/s))
})
