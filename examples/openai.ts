// The openai SDK on a full stack: a 429 is retried, and a streamed answer arrives token by token.
import assert from 'node:assert/strict'
import { EventEmitter, once } from 'node:events'
import type { ServerResponse } from 'node:http'
import OpenAI from 'openai'
import { pino } from 'pino'
import { Agent } from 'undici'
import * as layers from 'undici-layers'
import { listen } from './support/loopback.ts'

const TOKENS = ['One', ' token', ' at', ' a', ' time.']
const reader = new EventEmitter()
const keys: unknown[] = []

/** Each token waits until the one before it was read, so a layer that buffered would hang the program. */
async function stream(response: ServerResponse): Promise<void> {
  response.writeHead(200, { 'content-type': 'text/event-stream' })
  for (const content of TOKENS) {
    response.write(`data: ${JSON.stringify({ choices: [{ index: 0, delta: { content } }] })}\n\n`)
    await once(reader, 'token')
  }
  response.end('data: [DONE]\n\n')
}

const baseURL = await listen((request, response) => {
  if (keys.push(request.headers['idempotency-key']) === 1) response.writeHead(429, { 'retry-after': '0' }).end()
  else void stream(response)
})

const dispatcher = new Agent().compose(
  layers.stack(
    // A completion is a POST, which is retried only when it carries an Idempotency-Key.
    layers.retry({ idempotencyKey: true }),
    layers.timeout({ total: '1m', read: '20s' }),
    layers.logging({ logger: pino(process.stderr), responseBody: true }),
    layers.rateLimit({ concurrency: 4 }),
    layers.raiseForStatus(),
    layers.circuitBreaker(),
    layers.decompress(),
    layers.requestId(),
    layers.redirect(),
    layers.cookies(),
    layers.cache(),
    layers.repr(),
  ),
)

// The SDK's own retries are off, or the two would multiply.
const client = new OpenAI({ baseURL, apiKey: 'example-key', maxRetries: 0, fetch: layers.createFetch(dispatcher) })
const received: unknown[] = []
for await (const chunk of await client.chat.completions.create({ model: 'example', messages: [], stream: true })) {
  received.push(chunk.choices[0]?.delta.content)
  reader.emit('token')
}

assert.deepEqual(received, TOKENS)
assert.ok(keys.length === 2 && keys[0] !== undefined && keys[0] === keys[1])
console.log(received.join(''))
