import { pino } from 'pino'
import { memoryStore } from 'undici-layers'
import { everyLayer, nowhere } from '../support/stacks.js'

/** Every layer, at work. `options` are laid over these by the layer's name. */
export function fullStack(options = {}) {
  return everyLayer({
    timeout: { total: '20m', attempt: '10m', read: '10m' },
    bearer: { refresh: () => 'token' },
    auth: options.auth,
    hooks: { request() {}, error() {} },
    logging: { logger: pino({}, nowhere), requestBody: true, responseBody: true },
    decompress: { maxBytes: 2 ** 32 },
    cache: { store: memoryStore({ maxEntries: 1000 }), ...options.cache },
    retry: { backoff: { initial: 1 }, ...options.retry },
    circuitBreaker: { failures: 1000, ...options.circuitBreaker },
    rateLimit: { concurrency: 48, ...options.rateLimit },
  })
}
