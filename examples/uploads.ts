// Streaming and multipart uploads, and when each can be sent again.
import assert from 'node:assert/strict'
import { createReadStream, openAsBlob, statSync } from 'node:fs'
import { Agent, type Dispatcher, FormData, request } from 'undici'
import { infoOf, retry } from 'undici-layers'
import { listen } from './support/loopback.ts'

const failed = new Set<unknown>()
const origin = await listen((incoming, response) => {
  let bytes = 0
  incoming.on('data', (chunk: Buffer) => (bytes += chunk.length))
  incoming.on('end', () => {
    response.writeHead(failed.has(incoming.url) ? 200 : 503).end(String(bytes))
    failed.add(incoming.url)
  })
})

const dispatcher = new Agent().compose(retry({ backoff: { initial: 10 }, maxReplayBytes: 100 }))
const file = import.meta.filename
const { size } = statSync(file)

async function upload(path: string, body: Dispatcher.RequestOptions['body'], maxReplayBytes?: number) {
  const response = await request(origin + path, {
    dispatcher,
    method: 'PUT',
    body,
    layers: { retry: { maxReplayBytes } },
  })
  const result = { attempts: infoOf(response)?.attempts, bytes: Number(await response.body.text()) }
  console.log(path, result)
  return result
}

// A stream is recorded while it is sent. One that outgrows maxReplayBytes is sent once, and never again short.
assert.deepEqual(await upload('/recorded', createReadStream(file), size), { attempts: 2, bytes: size })
assert.deepEqual(await upload('/too-long', createReadStream(file)), { attempts: 1, bytes: size })

// A form reads its files from disk for each attempt, so it can be sent again whatever its size.
const form = new FormData()
form.append('source', await openAsBlob(file), 'uploads.ts')
const { attempts, bytes } = await upload('/form', form)
assert.ok(attempts === 2 && bytes > size)
