import { type Serializer, storeChecks } from '@undici-layers/cache'
import { check } from '@undici-layers/core'
import { connectionOf } from './connection.ts'
import { isClient, type RedisStoreClient } from './driver.ts'

/** The options of `redisStore()`. */
export interface RedisStoreOptions {
  /**
   * A client or cluster of ioredis, iovalkey or node-redis. You connect it, and you close it. Required.
   *
   * While it makes its first connection, a request waits for at most `storeTimeout`. If it has not connected 200 ms
   * after the store's first command, requests stop waiting and are misses. During an outage, each removal is also put
   * once in the client's own queue, so that it runs as soon as the connection is back. In a cluster, the store's
   * commands stay out of the pipelines of `enableAutoPipelining`.
   */
  client: RedisStoreClient
  /**
   * What the store's keys begin with. Caches with different namespaces do not see each other.
   * @default 'undici-layers'
   */
  namespace?: string | undefined
  /**
   * How entries become bytes.
   * @default binaryFormat()
   */
  serializer?: Serializer | undefined
}

export const parseOptions = check.options('redisStore', {
  // A connection URL given here by mistake may hold a password.
  client: check
    .where<RedisStoreClient>('a client of ioredis, iovalkey or node-redis', isClient)
    .map(connectionOf)
    .secret(),
  namespace: check.text.default('undici-layers'),
  serializer: storeChecks.serializer,
})
