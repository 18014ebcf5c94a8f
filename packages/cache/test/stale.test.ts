import { errors } from 'undici'
import { describe, expect, test } from 'vitest'
import { failureOf } from '../../../test/support/servers.ts'
import { defineLayer, LayerError } from '../../core/src/index.ts'
import { eventually, FRESH, gate, scene } from './scene.ts'

const hangUp = (request) => void request.socket.destroy()
/** A response with this Cache-Control, and after it only failures. */
const onceThen = (value, failure) => (request, number) => (number === 1 ? { 'cache-control': value } : failure(request))

describe('after a failure', () => {
  test.each([
    ['max-age=60', { staleIfError: true }, 'stale stale-if-error', 'stale stale-if-error'],
    ['max-age=60', { staleIfError: '11s' }, 'stale stale-if-error', 'stale stale-if-error'],
    ['max-age=60', { staleIfError: '10s' }, 'UND_ERR_SOCKET', 503],
    ['max-age=60', {}, 'UND_ERR_SOCKET', 503],
    ['max-age=60, stale-if-error=11', {}, 'stale stale-if-error', 'stale stale-if-error'],
    ['max-age=60, must-revalidate', { staleIfError: true }, 'UND_ERR_SOCKET', 503],
    ['must-revalidate', { staleIfError: true, expireAfter: '1m' }, 'stale stale-if-error', 'stale stale-if-error'],
    ['max-age=60', { whenDisconnected: 'stale' }, 'stale disconnected', 503],
    ['max-age=60, no-cache', { whenDisconnected: 'stale' }, 504, 503],
    ['s-maxage=60', { whenDisconnected: 'stale', mode: 'shared' }, 504, 503],
  ])(
    '"%s" with %j, 10 s stale, gives %s for a lost connection and %s for a 503',
    async (value, options, ...expected) => {
      const failure = ({ url, socket }) => (url === '/' && lost ? void socket.destroy() : { status: 503 })
      let lost = true
      const { send, pass } = await scene(onceThen(value, failure), options)
      const result = () =>
        send().then(
          ({ status, state, text }) => (status === 200 && text === '1' ? state : status),
          ({ code }) => code,
        )
      await send()
      pass(70)
      expect(await result()).toBe(expected[0])
      lost = false
      expect(await result()).toBe(expected[1])
    },
  )

  test('the next success replaces the entry, and a 404 removes it', async () => {
    const statuses = [200, 500, 200, 500, 404, 500]
    const { send } = await scene((_request, number) => ({ status: statuses[number - 1] }), {
      expireAfter: 0,
      staleIfError: true,
    })
    const bodies: string[] = []
    for (const _ of statuses) bodies.push((await send()).text)
    expect(bodies.join('')).toBe('113356')
  })

  const coded = (code, cause?) => new LayerError('failed', { code, cause })

  test.each([
    [new errors.HeadersTimeoutError(), true],
    [coded('ERR_LAYER_TIMEOUT'), true],
    [coded('ERR_LAYER_CIRCUIT_OPEN'), true],
    [coded('ERR_LAYER_MAX_RETRIES', coded('ECONNREFUSED')), true],
    [coded('ERR_LAYER_CIRCUIT_OPEN', coded('CERT_HAS_EXPIRED')), false],
    [coded('ERR_LAYER_PIN_MISMATCH'), false],
    [coded('ERR_LAYER_OPTION'), false],
    [new Error('a bug'), false],
  ])('$0.code, caused by $0.cause.code, is hidden: $1', async (error, hidden) => {
    let failing = false
    const inner = defineLayer({
      name: 'inner',
      handle: (request, receiver, next) => (failing ? receiver.error(error) : next(request, receiver)),
    })
    const { send, pass } = await scene(FRESH, { staleIfError: true, whenDisconnected: 'stale' }, inner)
    await send()
    pass(60)
    failing = true
    expect(
      await send().then(
        ({ text }) => text,
        (thrown) => thrown,
      ),
    ).toBe(hidden ? '1' : error)
  })

  test("a caller's abort is not hidden", async () => {
    const controller = new AbortController()
    const { send, pass } = await scene(
      onceThen('max-age=60', () => controller.abort()),
      { staleIfError: true },
    )
    await send()
    pass(60)
    expect(await failureOf(send('/', { signal: controller.signal }))).toBe(controller.signal.reason)
  })

  test('those who waited for a failed revalidation get the stale response too', async () => {
    const { send, pass, requests } = await scene(onceThen('max-age=60', hangUp), { staleIfError: true })
    await send()
    pass(60)
    const answers = await Promise.all([send(), send(), send()])
    expect(answers.map(({ text }) => text)).toEqual(['1', '1', '1'])
    expect(requests).toHaveLength(2)
  })
})

describe('while revalidating', () => {
  test.each([
    ['max-age=60, stale-while-revalidate=30', {}],
    ['max-age=60', { staleWhileRevalidate: '30s' }],
  ])('"%s" with %j is served at once and refreshed once, within its window', async (value, options) => {
    const refresh = gate()
    const answer = async (_request, number) => (number === 2 && (await refresh.opened), { 'cache-control': value })
    const { send, states, pass, requests, layer } = await scene(answer, options)
    await send()
    pass(70)
    const controller = new AbortController()
    expect(await states({ signal: controller.signal }, '/', '/')).toEqual(Array(3).fill('stale stale-while-revalidate'))
    controller.abort()
    refresh.open()
    await eventually(() => expect(layer.stats().stored).toBe(2))
    expect(await send()).toMatchObject({ state: 'hit', text: '2' })
    expect(requests).toHaveLength(2)
    expect(layer.stats().misses).toBe(1)
    pass(90)
    expect((await send()).state).toBe('miss expired')
  })

  test("the refresh has the cache's conditions and none of the caller's, and one that fails is tried again", async () => {
    const { send, pass, requests } = await scene(
      (request, number) => (number === 1 ? { ...FRESH, etag: '"a"' } : hangUp(request)),
      { staleWhileRevalidate: true },
    )
    await send()
    pass(60)
    await eventually(async () => {
      expect((await send('/', { headers: { range: 'bytes=0-0', 'if-none-match': '"b"' } })).status).toBe(206)
      expect(requests.length).toBeGreaterThan(2)
    })
    expect([requests[1].headers['if-none-match'], requests[1].headers.range]).toEqual(['"a"', undefined])
  })

  test('close() stops a refresh', async () => {
    const [arrived, left] = [gate(), gate()]
    function hang({ socket }) {
      socket.on('close', left.open)
      arrived.open()
    }
    const { send, pass, layer } = await scene(onceThen('max-age=60', hang), { staleWhileRevalidate: true })
    await send()
    pass(60)
    await send()
    await arrived.opened
    await layer.close()
    await left.opened
    expect(layer.stats().stored).toBe(1)
  })
})
