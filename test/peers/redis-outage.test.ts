import { createRequire } from 'node:module'
import { Redis } from 'ioredis'
import { expect, onTestFinished, test, vi } from 'vitest'
import { redisStore } from '../../packages/cache-redis/src/index.ts'
import { hasRedis, startRedis } from '../support/redis.ts'
import { cacheOver, freshOrigin, temporaryFolder } from '../support/stores.ts'

const { createClient } = createRequire(new URL('../../packages/cache-redis/', import.meta.url))('redis')
const host = '127.0.0.1'

/** Each drops a queued command sooner than by default, where ioredis takes 20 reconnects and node-redis 5 s. */
const clients = {
  ioredis(port) {
    const client = new Redis({ host, port, maxRetriesPerRequest: 2, retryStrategy: () => 20 }).on('error', () => {})
    onTestFinished(() => client.disconnect())
    return client
  },
  'node-redis'(port) {
    const client = createClient({ socket: { host, port, reconnectStrategy: 20 }, commandOptions: { timeout: 500 } })
    onTestFinished(() => client.destroy())
    return client.on('error', () => {}).connect()
  },
}

test.runIf(hasRedis).each(Object.entries(clients))(
  'an invalidation that %s drops while Redis is away is made up for',
  async (_name, connect) => {
    const args = ['--dir', temporaryFolder()]
    let server = await startRedis(args)
    onTestFinished(() => server.stop('SIGKILL'))
    const client = await connect(server.port)
    const { origin } = await freshOrigin()
    const { send, errors, layer } = cacheOver(redisStore({ client }))
    for (const path of ['/changed', '/also', '/kept']) await send(origin + path)
    await (client.call ? client.call('save') : client.sendCommand(['SAVE']))
    await server.stop('SIGKILL')
    await vi.waitFor(() => expect(client.isReady ?? client.status === 'ready').toBe(false), 15_000)

    await Promise.all(['/changed', '/also'].map((path) => send(origin + path, { method: 'PUT' })))
    expect(errors).toMatchObject([{ operation: 'invalidate' }, { operation: 'invalidate' }])
    server = await startRedis(args, server.port)
    const statusOf = async (path) => (await send(origin + path, { layers: { cache: { readOnly: true } } })).status
    await vi.waitFor(async () => expect(await statusOf('/kept')).toBe('hit'), 15_000)
    expect(await statusOf('/changed')).toBe('miss')
    await vi.waitFor(async () => expect(await layer.urls()).toEqual([`${origin}/kept`]), 15_000)
  },
)
