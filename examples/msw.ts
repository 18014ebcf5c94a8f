// Layers composed on msw, so that a mocked 503 is retried.
import assert from 'node:assert/strict'
import { http, HttpResponse } from 'msw'
import { setupServer } from 'msw/node'
import { createFetch, fetchDispatcher, infoOf, reprOf, retry } from 'undici-layers'
import { listen } from './support/loopback.ts'

const url = `${await listen((_request, response) => response.end('not mocked'))}/user`
const server = setupServer(
  http.get(url, () => new HttpResponse(null, { status: 503 }), { once: true }),
  http.get(url, () => HttpResponse.json({ id: 1 })),
)
server.listen({ onUnhandledRequest: 'error' })

const fetch = createFetch(fetchDispatcher().compose(retry({ backoff: { initial: 0 } })))
const response = await fetch(url)
assert.deepEqual([await response.json(), infoOf(response)?.attempts], [{ id: 1 }, 2])

server.close()
console.log(reprOf(response))
