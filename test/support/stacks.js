import { pino } from 'pino'
import { Agent } from 'undici'
import * as layers from 'undici-layers'

const OTHER_PIN = `sha256/${'A'.repeat(43)}=`

/** A stream for a logger whose records nobody reads. */
export const nowhere = { write() {} }

export const threeLayers = () => layers.stack(layers.retry(), layers.redirect(), layers.cache())

/** The mount and the pin are for another host, and the logger's level is off for requests and responses. */
export const eightLayers = () =>
  layers.stack(
    threeLayers(),
    layers.requestId(),
    layers.repr(),
    layers.mount({ 'https://other.example.com/': new Agent() }),
    layers.pin({ hosts: { 'other.example.com': [OTHER_PIN] } }),
    layers.logging({ logger: pino({ level: 'warn' }, nowhere) }),
  )

/**
 * The 17 layers of the first release, and the cache among them. `options` are laid over these by the layer's name.
 * As they stand, each layer does its usual work on a plain call, and no more.
 */
export function everyLayer(options = {}) {
  const responses = layers.cache(options.cache)
  const all = layers.stack(
    layers.requestId(),
    layers.repr(),
    layers.raiseForStatus(),
    layers.timeout({ total: '10m', attempt: '1m', read: '1m', ...options.timeout }),
    layers.defaults({ headers: { 'user-agent': 'bench' } }),
    layers.redirect(),
    layers.auth(layers.bearer({ token: 'token', ...options.bearer }), options.auth),
    layers.cookies(),
    layers.hooks({ response() {}, ...options.hooks }),
    layers.logging({ logger: pino({ level: 'warn' }, nowhere), ...options.logging }),
    layers.decompress(options.decompress),
    responses,
    layers.retry(options.retry),
    layers.circuitBreaker(options.circuitBreaker),
    layers.rateLimit({ concurrency: 100, ...options.rateLimit }),
    layers.pin({ hosts: { 'other.example.com': [OTHER_PIN] } }),
    layers.mount({ 'https://other.example.com/': new Agent() }),
  )
  return { all, responses }
}
