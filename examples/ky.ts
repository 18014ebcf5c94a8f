// ky on layers: it keeps its API, and the layers retry and follow redirects.
import assert from 'node:assert/strict'
import ky from 'ky'
import { Agent } from 'undici'
import { createFetch, redirect, reprOf, retry, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

let requests = 0
const origin = await listen((request, response) => {
  if (request.url === '/old') response.writeHead(308, { location: '/new' }).end()
  else if (++requests === 1) response.writeHead(503).end()
  else request.pipe(response.setHeader('content-type', 'application/json'))
})

const api = ky.create({ fetch: createFetch(new Agent().compose(stack(retry(), redirect()))), retry: 0 })
const response = await api.put(`${origin}/old`, { json: { name: 'ky' } })

assert.deepEqual(await response.json(), { name: 'ky' })
assert.deepEqual([response.url, response.redirected, requests], [`${origin}/new`, true, 2])
console.log(reprOf(response))
