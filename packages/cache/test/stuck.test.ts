import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { request } from 'undici'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { failureOf } from '../../../test/support/servers.ts'
import { timeout } from '../../timeout/src/index.ts'
import { eventually, FRESH, gate, read, scene } from './scene.ts'

const STUCK = {
  'no response': () => {},
  'a stalled body': (response) => void response.writeHead(200, { ...FRESH, 'content-length': 9 }).write('x'),
  'a stalled body of unknown length': (response) => void response.writeHead(200, FRESH).write('x'),
}

/** Lets the test move timers on, which otherwise run as usual. */
function controlTimers() {
  const now = Date.now()
  vi.useRealTimers()
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'], now })
  onTestFinished(() => void vi.useRealTimers())
}

describe.each(Object.entries(STUCK))('after one request meets %s', (_name, stall) => {
  async function stuck(collapseTimeout = '1h') {
    const arrived = gate<NodeJS.EventEmitter>()
    const answer = (_request, number, response) => (number > 1 ? FRESH : (stall(response), arrived.open(response)))
    return { ...(await scene(answer, { collapseTimeout })), arrived: arrived.opened }
  }

  test('callers with a total timeout share one more request before their time is up', async () => {
    const { origin, dispatcher, send, requests, arrived } = await stuck()
    void failureOf(send())
    await arrived
    controlTimers()
    const limited = dispatcher.compose(timeout({ total: '1m' }))
    const others = [1, 2, 3].map(async () => (await read(await request(origin, { dispatcher: limited }))).text)
    vi.advanceTimersByTime(30_000)
    expect(await Promise.all(others)).toEqual(['2', '2', '2'])
    expect(requests).toHaveLength(2)
  })

  test('its timeout sends another for those who wait, and frees its connection', async () => {
    const { send, arrived } = await stuck()
    const controller = new AbortController()
    const first = failureOf(send('/', { signal: controller.signal }))
    const closed = once(await arrived, 'close')
    const others = [send(), send()]
    controller.abort(new DOMException('too slow', 'TimeoutError'))
    expect((await Promise.all(others)).map(({ text }) => text)).toEqual(['2', '2'])
    await Promise.all([first, closed])
  })

  test('once any caller has given up, the next sends a request that answers the others too', async () => {
    const { send, arrived } = await stuck()
    void failureOf(send())
    await arrived
    const controller = new AbortController()
    const [impatient, patient] = [failureOf(send('/', { signal: controller.signal })), send()]
    controller.abort()
    await impatient
    expect([(await send()).text, (await patient).text]).toEqual(['2', '2'])
  })

  test('a caller with no limit of its own is answered after the silence', async () => {
    const { send, arrived } = await stuck('1s')
    void failureOf(send())
    await arrived
    controlTimers()
    const other = send()
    vi.advanceTimersByTime(3000)
    expect((await other).text).toBe('2')
  })
})

test('an origin that is only slow gets a request after 3 s and 9 s, and its first answer serves all', async () => {
  const slow = gate()
  const { send, requests } = await scene((_request, number) =>
    number === 1 ? slow.opened.then(() => FRESH) : undefined,
  )
  controlTimers()
  const calls = Array.from({ length: 20 }, () => send())
  for (const [ms, count] of [
    [2999, 1],
    [1, 2],
    [5999, 2],
    [1, 3],
  ]) {
    vi.advanceTimersByTime(ms)
    do await sleep(10)
    while (requests.length < count)
    expect(requests).toHaveLength(count)
  }
  slow.open()
  expect(new Set((await Promise.all(calls)).map(({ text }) => text))).toEqual(new Set(['1']))
})

test('a refresh that is stuck does not block the next', async () => {
  const { send, pass, requests } = await scene((_request, number) => (number === 2 ? undefined : FRESH), {
    staleWhileRevalidate: true,
  })
  await send()
  pass(60)
  controlTimers()
  await send()
  while (requests.length < 2) await sleep(2)
  vi.advanceTimersByTime(3000)
  await eventually(async () => expect(await send()).toMatchObject({ state: 'hit', text: '3' }))
})

test('no caller of a cached POST has it sent twice, however slow the origin', async () => {
  const answer = gate()
  const options = { allowableMethods: ['POST'] }
  const { origin, dispatcher, requests } = await scene(() => answer.opened.then(() => ({})), options)
  const post = async (caller, through = dispatcher) =>
    read(await request(origin, { dispatcher: through, method: 'POST', body: 'q', headers: { 'x-caller': caller } }))
  const first = post('a')
  await eventually(() => expect(requests).toHaveLength(1))
  controlTimers()
  const others = ['b', 'c'].map((caller) => post(caller, dispatcher.compose(timeout({ total: '1m' }))))
  await vi.advanceTimersByTimeAsync(3000)
  await eventually(() => expect(requests).toHaveLength(2))
  answer.open()
  await Promise.all([first, ...others])
  expect(requests.map(({ headers }) => headers['x-caller'])).toEqual(['a', 'b', 'c'])
})
