import { AsyncLocalStorage } from 'node:async_hooks'
import { once } from 'node:events'
import { expect, test } from 'vitest'
import { failureOf } from '../../../test/support/servers.ts'
import { infoOf } from '../../core/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { asking, eventually, FRESH, gate, read, scene } from './scene.ts'

const times = (count, start) => Promise.all(Array.from({ length: count }, (_, index) => start(index)))
const texts = (answers) => answers.map(({ text }) => text)

test('concurrent misses make one request', async () => {
  const { send, requests } = await scene(FRESH)
  const answers = await times(5, () => send())
  expect(answers.map(({ state }) => state)).toEqual(['miss', 'hit', 'hit', 'hit', 'hit'])
  expect(answers[1].headers['cache-status']).toBe('undici-layers; fwd=uri-miss; collapsed; ttl=60')
  expect(requests).toHaveLength(1)
})

test('concurrent requests for a stale entry make one revalidation', async () => {
  const { send, pass, requests } = await scene((_request, number) => ({
    ...FRESH,
    etag: '"a"',
    status: number > 1 ? 304 : 200,
  }))
  await send()
  pass(60)
  expect(texts(await times(3, () => send()))).toEqual(['1', '1', '1'])
  expect(requests).toHaveLength(2)
})

test.each([
  ['no-store', { 'cache-control': 'no-store' }, {}],
  ['no-cache', { 'cache-control': 'no-cache', etag: '"a"' }, {}],
  ['private, in a shared cache', { 'cache-control': 'private, max-age=60' }, { mode: 'shared' }],
  ['a 500', { status: 500 }, {}],
  ['anything, without collapse', FRESH, { collapse: false }],
])('%s is not shared', async (_name, answer, options) => {
  const { send } = await scene(answer, options)
  expect(texts(await times(3, () => send())).sort((a, b) => a - b)).toEqual(['1', '2', '3'])
})

test.each(['x-a', 'authorization'])('callers who differ in %s make one request for each value', async (name) => {
  const { send, requests } = await scene(({ headers }) => ({ ...FRESH, vary: 'x-a', body: headers[name] }))
  const round = () => times(9, (index) => send('/', { headers: { [name]: String(index % 3) } }))
  expect(texts(await round()).join('')).toBe('012012012')
  expect(texts(await round()).join('')).toBe('012012012')
  expect(requests).toHaveLength(3)
})

test('once an answer could not be shared, requests for it no longer wait for each other', async () => {
  const allArrived = gate()
  const { send } = await scene(async (_request, number) => {
    if (number === 4) allArrived.open()
    if (number > 1) await allArrived.opened
    return { 'cache-control': 'no-store' }
  })
  await send()
  expect(new Set(texts(await times(3, () => send()))).size).toBe(3)
})

test.each([{ readOnly: true }, { expireAfter: 0 }])(
  'a request with %j leaves later ones collapsed',
  async (options) => {
    const { send } = await scene(FRESH)
    await send('/', asking(options))
    expect(texts(await times(3, () => send()))).toEqual(['2', '2', '2'])
  },
)

test.each([0, 1])('caller %i aborts while connecting, and no other notices', async (quitter) => {
  const { send, requests } = await scene(FRESH)
  const controllers = [new AbortController(), new AbortController(), new AbortController()]
  const calls = controllers.map(({ signal }) =>
    send('/', { signal }).then(
      ({ text }) => text,
      ({ name }) => name,
    ),
  )
  controllers[quitter].abort()
  expect(await Promise.all(calls)).toEqual(['1', '1', '1'].with(quitter, 'AbortError'))
  expect(requests).toHaveLength(1)
})

test('when every caller has aborted, the server is let go and the next request starts afresh', async () => {
  const arrived = gate<NodeJS.EventEmitter>()
  const { send } = await scene((_request, number, response) => (number === 1 ? arrived.open(response) : FRESH))
  const controller = new AbortController()
  const failures = times(2, () => failureOf(send('/', { signal: controller.signal })))
  const closed = once(await arrived.opened, 'close')
  controller.abort()
  await Promise.all([failures, closed])
  expect((await send()).text).toBe('2')
})

test('a leader that does not read holds nobody back, and still gets every byte', async () => {
  const body = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index).join())
  const { open, send, requests } = await scene({ ...FRESH, body })
  const leader = await open()
  expect((await send()).text === String(body)).toBe(true)
  expect((await read(leader)).text === String(body)).toBe(true)
  expect(requests).toHaveLength(1)
})

test("a leader's failure is its own", async () => {
  const { send } = await scene((request, number) => (number === 1 ? void request.socket.destroy() : FRESH))
  const [leader, waiter] = await Promise.all([failureOf(send()), send()])
  expect([leader.code, waiter.text]).toEqual(['UND_ERR_SOCKET', '2'])
})

test('a body that outgrows maxEntryBytes reaches everyone whole', async () => {
  const body = 'x'.repeat(300_000)
  const { send } = await scene({ ...FRESH, body, 'transfer-encoding': 'chunked' }, { maxEntryBytes: 100_000 })
  expect(texts(await times(3, () => send())).map(({ length }) => length)).toEqual([300_000, 300_000, 300_000])
})

test.each([
  ['text/event-stream', '1h'],
  ['application/x-ndjson', 1],
] as const)('an endless %s streams to every caller', async (type, collapseTimeout) => {
  const endless = (_request, number, response) =>
    void response.writeHead(200, { 'content-type': type }).write(String(number))
  const { open } = await scene(endless, { expireAfter: '1h', collapseTimeout })
  const firstChunks = await times(2, async () =>
    String(
      (
        await once(
          (await open()).body.on('error', () => {}),
          'data',
        )
      )[0],
    ),
  )
  expect(firstChunks).toEqual(['1', '2'])
})

test('a response that was on its way during a change is neither stored nor shared', async () => {
  const slow = gate()
  const { send, requests } = await scene(async (_request, number) => (number === 1 && (await slow.opened), FRESH))
  const before = send()
  await eventually(() => expect(requests).toHaveLength(1))
  await send('/', { method: 'PUT' })
  expect((await send()).text).toBe('3')
  slow.open()
  expect((await before).state).toBe('miss invalidated')
  expect(await send()).toMatchObject({ state: 'hit', text: '3' })
})

test('the leader reports its attempts, and a waiter stays in its own async context', async () => {
  const storage = new AsyncLocalStorage<string>()
  const seen: unknown[] = []
  const { send } = await scene(
    (_request, number) => (number === 1 ? { status: 503 } : FRESH),
    {},
    retry({ backoff: () => 0 }),
  )
  const filter = () => seen.push(storage.getStore()) > 0
  const answers = await Promise.all(
    ['leader', 'waiter'].map((name) => storage.run(name, () => send('/', asking({ filter })))),
  )
  expect(answers.map(({ response }) => infoOf(response)?.attempts)).toEqual([2, 1])
  expect(seen).toEqual(['leader', 'waiter'])
})
