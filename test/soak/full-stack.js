import { pino } from 'pino'
import { Agent } from 'undici'
import * as layers from 'undici-layers'

const PIN = `sha256/${Buffer.alloc(32).toString('base64')}`

/** Every layer, at work. `options` are laid over these by the layer's name. */
export function fullStack(options = {}) {
  const responses = layers.cache({ store: layers.memoryStore({ maxEntries: 1000 }), ...options.cache })
  const all = layers.stack(
    layers.requestId(),
    layers.repr(),
    layers.raiseForStatus(),
    layers.timeout({ total: '20m', attempt: '10m', read: '10m' }),
    layers.defaults({ headers: { 'user-agent': 'soak' } }),
    layers.redirect(),
    layers.auth(layers.bearer({ token: 'token', refresh: () => 'token' }), options.auth),
    layers.cookies(),
    layers.hooks({ request() {}, response() {}, error() {} }),
    layers.logging({ logger: pino({}, { write() {} }), requestBody: true, responseBody: true }),
    layers.decompress({ maxBytes: 2 ** 32 }),
    responses,
    layers.retry({ backoff: { initial: 1 }, ...options.retry }),
    layers.circuitBreaker({ failures: 1000, ...options.circuitBreaker }),
    layers.rateLimit({ concurrency: 48, ...options.rateLimit }),
    layers.pin({ hosts: { 'pinned.test': [PIN] } }),
    layers.mount({ 'https://mounted.test': new Agent() }),
  )
  return { all, responses }
}
