// axios on layers, through its fetch adapter. withOverrides reaches the requests that axios makes.
import assert from 'node:assert/strict'
import axios from 'axios'
import { Agent } from 'undici'
import { cache, createFetch, retry, stack, withOverrides } from 'undici-layers'
import { listen } from './support/loopback.ts'

let requests = 0
const baseURL = await listen((_request, response) => {
  if (++requests === 1) response.writeHead(503).end()
  else response.writeHead(200, { 'cache-control': 'max-age=60' }).end(JSON.stringify({ requests }))
})

const fetch = createFetch(new Agent().compose(stack(retry(), cache())))
const api = axios.create({ baseURL, adapter: 'fetch', env: { fetch } })
const count = async () => (await api.get<{ requests: number }>('/')).data.requests

const counts = [await count(), await count(), await withOverrides({ cache: false }, count)]
assert.deepEqual(counts, [2, 2, 3])
console.log('Retried, cached, then opted out:', counts.join(', '))
