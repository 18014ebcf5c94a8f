// The soak's server. The first segment of a path says what it does, and the rest is a name or a number.
import { once } from 'node:events'
import http from 'node:http'

import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { crc32, gzipSync } from 'node:zlib'
import { blocks, pageOf } from './bodies.js'

/** The calls whose first request has had its fault, until they come again. */
const faulted = new Set()
const held = []

const ROUTES = {
  plain: (name, request, response) => page(name, request, response, { 'cache-control': 'no-store' }),
  fresh: (name, request, response) => page(name, request, response, { 'cache-control': 'max-age=2' }),
  moved: (name, _request, response) => response.writeHead(302, { location: `/plain/${name}` }).end(),
  gzip: (name, _request, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(pageOf(name))),
  echo: async (_name, request, response) => response.end(await text(request)),

  download: (bytes, _request, response) => {
    response.writeHead(200, { 'cache-control': 'max-age=600', etag: '"1"' })
    return pipeline(Readable.from(blocks(Number(bytes))), response)
  },

  async upload(_name, request, response) {
    let [bytes, checksum] = [0, 0]
    for await (const chunk of request) [bytes, checksum] = [bytes + chunk.length, crc32(chunk, checksum)]
    response.end(JSON.stringify({ bytes, checksum }))
  },

  /** Answers nobody until that many requests are waiting. */
  together(count, request, response) {
    held.push(() => response.end(pageOf(request.url)))
    if (held.length === Number(count)) for (const answer of held.splice(0)) answer()
  },
}

function page(name, request, response, headers) {
  const etag = `"${name}"`
  if (request.headers['if-none-match'] === etag) return response.writeHead(304, { etag, ...headers }).end()
  const body = pageOf(name)
  if (request.headers['if-range'] !== etag) return response.writeHead(200, { etag, ...headers }).end(body)
  const first = Number(/\d+/.exec(request.headers.range))
  const range = `bytes ${first}-${body.length - 1}/${body.length}`
  response
    .writeHead(206, { etag, 'content-range': range, 'content-length': body.length - first })
    .end(body.slice(first))
}

const FAULTS = {
  reset: (_name, response) => response.socket.resetAndDestroy(),
  unavailable: (_name, response) => response.writeHead(503).end('later'),
  unauthorized: (_name, response) => response.writeHead(401, { 'www-authenticate': 'Bearer' }).end(),
  cut(name, response) {
    const body = pageOf(name)
    response.writeHead(200, { etag: `"${name}"`, 'content-length': body.length, 'cache-control': 'no-store' })
    response.write(body.slice(0, body.length / 2), () => response.destroy())
  },
  /** The caller gives up on it. */
  stall: (name, response) => response.write(pageOf(name)),
}

const server = http.createServer({ keepAliveTimeout: 60_000, requestTimeout: 0 }, async (request, response) => {
  const [, route, name] = request.url.split('/')
  const { 'x-fault': fault, 'x-request-id': id } = request.headers
  if (fault === undefined || faulted.delete(id)) return ROUTES[route](name, request, response)
  if (fault !== 'stall' && request.method !== 'POST') faulted.add(id)
  FAULTS[fault](name, response)
})
await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 10_000 }), 'listening')
process.on('disconnect', () => process.exit()).send?.(server.address().port)
