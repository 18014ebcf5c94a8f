import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { request } from 'undici'
import { describe, expect, test } from 'vitest'
import { agentWith } from '../../../test/support/servers.ts'
import { cache, memoryStore } from '../src/index.ts'
import { PendingRemovals } from '../src/storage/pending-removals.ts'
import { asking, eventually, FRESH, gate, read, scene, storeWith } from './scene.ts'

const PUT = { method: 'PUT' }
const never = () => new Promise(() => {})

/** A cache whose store, while `outage.on`, fails every write in the given way. */
async function failingWrites(fail, answer: object = FRESH) {
  const outage = { on: false }
  const store = storeWith((call, method) => (outage.on && method !== 'get' ? fail() : call()))
  return { ...(await scene(answer, { store, storeTimeout: 5, onStoreError() {} })), store, outage }
}

describe('an entry that the store failed to remove', () => {
  test.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', () => Promise.reject(new Error('down'))],
  ])('because it %s is served by no cache of the process, and is removed later', async (_name, fail) => {
    const { send, states, origin, layer, store, outage } = await failingWrites(fail)
    await states('/', '/other')
    outage.on = true
    await send('/', PUT)
    expect((await send()).text).toBe('4')
    expect(
      (await read(await request(origin, { dispatcher: agentWith(cache({ store, onStoreError() {} })) }))).text,
    ).toBe('5')
    expect(await states('/other')).toEqual(['hit'])
    expect(await layer.copyTo(memoryStore())).toBe(1)
    outage.on = false
    await eventually(async () => expect(await layer.size()).toBe(1))
    expect(await states('/', '/')).toEqual(['miss', 'hit'])
  })

  test('because it never answered is removed by a second try', async () => {
    const { send, layer, outage } = await failingWrites(never)
    await send()
    outage.on = true
    await send('/', PUT)
    outage.on = false
    await eventually(async () => expect(await layer.size()).toBe(0))
  })

  test.each([
    ['could not be written', FRESH],
    ['may not be stored', { 'cache-control': 'no-store' }],
  ])('after a newer response that %s is not served', async (_name, newer) => {
    const { send, outage } = await failingWrites(
      () => JSON.parse('{'),
      (_request, number) => (number === 1 ? FRESH : newer),
    )
    await send()
    outage.on = true
    await send('/', asking({ refresh: true }))
    expect((await send()).text).toBe('3')
  })

  test('gets a last try from close()', async () => {
    const { send, layer, outage } = await failingWrites(() => JSON.parse('{'))
    await send()
    outage.on = true
    await send('/', PUT)
    outage.on = false
    await layer.close()
    expect(await layer.size()).toBe(0)
  })

  test('is still not served when too many have failed to remember it', () => {
    const removals = new PendingRemovals()
    const forbids = (createdAt) => removals.forbid({ key: 'a', url: 'http://a/', createdAt } as never)
    const before = Date.now()
    for (let count = 0; count < 10_000; count++) void removals.start('key', String(count), never)
    expect(forbids(before)).toBe(false)
    void removals.start('key', 'one more', never)
    expect([forbids(before), forbids(Date.now() + 1)]).toEqual([true, false])
  })
})

describe('a store that has timed out twice in a row', () => {
  test('is skipped, and used again as soon as it answers', async () => {
    const connected = gate()
    let reads = 0
    const store = storeWith((call, method) => ((reads += Number(method === 'get')), connected.opened.then(call)))
    const { states } = await scene(FRESH, { store, storeTimeout: 5, onStoreError() {} })
    await states('/a', '/b')
    // These would outlast the test if they waited for the store.
    const patient = asking({ storeTimeout: '1m' })
    expect(await states(patient, patient, { ...PUT, ...patient })).toEqual([
      'miss store-error',
      'miss store-error',
      'bypass method',
    ])
    expect(reads).toBeLessThan(4)
    connected.open()
    await new Promise(setImmediate)
    expect(await states(patient, patient)).toEqual(['miss', 'hit'])
  })

  test('is tried again even if it never answers what it was asked', async () => {
    let down = true
    const store = storeWith((call) => (down ? never() : Promise.resolve(call())))
    const { states } = await scene(FRESH, { store, storeTimeout: 5, onStoreError() {} })
    await states('/', '/')
    down = false
    await eventually(async () => expect(await states('/')).toEqual(['hit']))
  })

  test('in writing still serves hits', async () => {
    const { states, outage } = await failingWrites(never)
    await states('/')
    outage.on = true
    await states('/a', '/b')
    expect(await states({ path: '/c', ...asking({ storeTimeout: '1m' }) }, '/')).toEqual(['miss store-error', 'hit'])
  })
})

test('no timer keeps a finished script alive', async () => {
  const program = `
    import { createServer } from 'node:http'
    import { Agent, request } from 'undici'
    import { cache, memoryStore } from '${new URL('../src/index.ts', import.meta.url).href}'
    const server = createServer((incoming, response) => {
      if (incoming.url !== '/stuck') response.writeHead(200, { 'cache-control': 'max-age=0' }).end()
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    const agent = new Agent()
    const over = (changes) => {
      const store = Object.assign(memoryStore(), changes)
      const options = { storeTimeout: '1h', collapseTimeout: '1h', staleWhileRevalidate: true, onStoreError() {} }
      const dispatcher = agent.compose(cache({ store, ...options }))
      return (path, init) => request('http://127.0.0.1:' + server.address().port + path, { dispatcher, ...init })
        .then(({ body }) => body.text()).catch(() => {})
    }
    const never = () => new Promise(() => {})
    const soon = () => ({ signal: AbortSignal.timeout(50) })
    const plain = over({})
    await plain('/')
    await plain('/')
    await Promise.all([
      over({ invalidate: () => Promise.reject(new Error('down')) })('/', { method: 'PUT' }),
      over({ invalidate: never })('/', { method: 'PUT', ...soon() }),
      over({ get: never })('/', soon()),
      over({ set: never })('/', soon()),
      plain('/stuck', soon()),
      plain('/stuck', soon()),
    ])
    await agent.destroy()
    server.close().closeAllConnections()
    console.log('finished')`
  const flags = ['--conditions=undici-layers-source', '--input-type=module', '-e', program]
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: import.meta.dirname, timeout: 20_000 })
  expect(stdout).toBe('finished\n')
})
