import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Cluster, Redis } from 'ioredis'
import Valkey from 'iovalkey'
import { createClient, createClientPool } from 'redis'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { hasRedis, startRedis } from '../../../test/support/redis.ts'
import { failureOf, freePort } from '../../../test/support/servers.ts'
import { cacheOver, digest, freshOrigin, put } from '../../../test/support/stores.ts'
import { redisStore } from '../src/index.ts'

const host = '127.0.0.1'
const PATIENT = { timeout: 25_000, interval: 10 }
const NOT_CONNECTED = 'Redis: the client has not been able to connect'

function owned(client) {
  client.on('error', () => {})
  if (client.destroy) client.connect().catch(() => {})
  onTestFinished(() => (client.destroy ? client.destroy() : client.disconnect()))
  return client
}

async function redisFor(port?) {
  const server = await startRedis([], port)
  onTestFinished(() => server.stop('SIGKILL'))
  return server
}

const CLIENTS = [
  ['ioredis', (port) => new Redis({ host, port })],
  ['a lazy ioredis', (port) => new Redis({ host, port, lazyConnect: true })],
  ['iovalkey', (port) => new Valkey({ host, port })],
  ['node-redis', (port) => createClient({ socket: { host, port } })],
]

describe.runIf(hasRedis).each(CLIENTS)('with %s', (_name, create) => {
  test('no call waits for a Redis that is down from the start, and it is used once it is up', async () => {
    const [{ origin }, port] = [await freshOrigin(), await freePort()]
    const { send, errors } = cacheOver(redisStore({ client: owned(create(port)) }))
    for (const method of ['GET', 'POST', 'GET']) expect((await send(origin, { method })).statusCode).toBe(200)
    expect(new Set(errors.map(({ cause }) => cause?.message))).toEqual(new Set([NOT_CONNECTED]))
    await redisFor(port)
    await vi.waitFor(async () => expect(await send(origin)).toMatchObject({ status: 'hit' }), PATIENT)
  })

  test('the first command waits for a connection that is being made', async () => {
    const { port } = await redisFor()
    expect(await redisStore({ client: owned(create(port)) }).get(digest('a'))).toBeUndefined()
  })
})

describe.runIf(hasRedis)('on redis-server', () => {
  test.each([...CLIENTS, ['a node-redis pool', (port) => createClientPool({ socket: { host, port } })]])(
    'with %s, later calls do not wait for a Redis that is silent from the start',
    async (_name, create) => {
      const [{ origin }, server] = [await freshOrigin(), await redisFor()]
      server.child.kill('SIGSTOP')
      const { send, errors } = cacheOver(redisStore({ client: owned(create(server.port)) }), { storeTimeout: 250 })
      await send(`${origin}/first`)
      const before = errors.length
      await send(`${origin}/second`)
      expect(new Set(errors.slice(before).map(({ cause }) => cause?.message))).toEqual(new Set([NOT_CONNECTED]))
    },
  )

  test('an invalidation during an outage is rejected, and still happens when the client is back', async () => {
    const { port } = await redisFor()
    const client = owned(new Redis({ host, port }))
    const store = redisStore({ client })
    await put(store, 'a')
    client.disconnect(true)
    await new Promise((resolve) => client.once('reconnecting', resolve))
    expect(await failureOf(store.invalidate(digest('a')))).toMatchObject({ code: 'ERR_LAYER_REDIS' })
    await vi.waitFor(async () => expect(await store.get(digest('a'))).toBeUndefined(), PATIENT)
  })
})

describe.runIf(hasRedis)('in a cluster whose replica lags', () => {
  const cleanups = []
  let primary, replica

  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'undici-layers-'))
    cleanups.push(() => rmSync(folder, { recursive: true }))
    async function start() {
      const bus = String(await freePort())
      const settings = { enabled: 'yes', port: bus, 'config-file': `${bus}.conf`, 'announce-ip': host }
      const args = Object.entries(settings).flatMap(([name, value]) => [`--cluster-${name}`, value])
      const { port, stop } = await startRedis([...args, '--dir', folder, '--repl-diskless-sync-delay', '0'])
      const client = new Redis({ host, port })
      cleanups.push(() => (client.disconnect(), stop('SIGKILL')))
      return { port, bus, client }
    }
    ;[primary, replica] = [await start(), await start()]
    await primary.client.call('cluster', 'addslotsrange', 0, 16383)
    await replica.client.call('cluster', 'meet', host, primary.port, primary.bus)
    const id = await primary.client.cluster('MYID')
    await vi.waitFor(() => replica.client.cluster('REPLICATE', id), PATIENT)
    // A primary lists only a replica that has been sent something.
    await vi.waitFor(async () => {
      await primary.client.set('started', 1)
      expect(await replica.client.cluster('INFO')).toContain('cluster_state:ok')
      expect((await primary.client.cluster('SLOTS'))[0]).toHaveLength(4)
    }, PATIENT)
    // From here on the replica is sent nothing: it is cut off, and cannot log in again.
    await replica.client.config('SET', 'masterauth', 'wrong', 'masteruser', 'nobody')
    await primary.client.call('client', 'kill', 'type', 'replica')
  })

  afterAll(async () => {
    for (const cleanup of cleanups.toReversed()) await cleanup()
  })

  test.each([
    ['ioredis', Cluster, {}],
    ['iovalkey', Valkey.Cluster, {}],
    ['iovalkey with auto-pipelining', Valkey.Cluster, { enableAutoPipelining: true }],
  ])('%s with scaleReads reads and invalidates on the primary', async (namespace, Client, options) => {
    const client = owned(new Client([{ host, port: primary.port }], { scaleReads: 'slave', ...options }))
    await client.set(namespace, 1)
    expect(await client.get(namespace)).toBeNull()
    const store = redisStore({ client, namespace })
    await put(store, 'a')
    expect(await store.get(digest('a'))).toBeDefined()
    await store.invalidate(digest('a'))
    expect(await primary.client.keys(`${namespace}:*`)).toEqual([])
  })
})
