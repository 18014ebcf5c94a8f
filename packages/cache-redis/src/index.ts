export { RedisStoreError } from './errors.ts'
export type { RedisStoreClient } from './driver.ts'
export type { RedisStoreOptions } from './options.ts'
export { redisStore } from './redis-store.ts'
