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

export const everyLayer = () =>
  layers.stack(
    eightLayers(),
    layers.raiseForStatus(),
    layers.timeout({ total: '10m', attempt: '1m', read: '1m' }),
    layers.defaults({ headers: { 'user-agent': 'bench' } }),
    layers.auth(layers.bearer('token')),
    layers.cookies(),
    layers.hooks({ response() {} }),
    layers.decompress(),
    layers.circuitBreaker(),
    layers.rateLimit({ concurrency: 100 }),
  )
