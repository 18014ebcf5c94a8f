import { once } from 'node:events'
import { createServer } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { buffer } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'
import { issue } from '../support/certificates.ts'

/** Starts the servers that programs/uses.cjs talks to. `env` tells a program where they are. */
export async function startOrigin() {
  const visits = new Map()
  async function answer(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost')
    const body = await buffer(request).catch(() => '')
    const visit = (visits.get(request.url) ?? 0) + 1
    visits.set(request.url, visit)
    const send = (status, headers, content) => response.writeHead(status, headers).end(content)
    if (pathname === '/silent') return undefined
    if (pathname === '/stalled') return response.writeHead(200).write('start')
    if (pathname === '/visits') return send(200, {}, String(visits.get(searchParams.get('of')) ?? 0))
    if (pathname === '/missing') return send(404, {}, '')
    if (pathname === '/login') return send(302, { location: '/echo', 'set-cookie': 'session=1' }, '')
    if (pathname === '/gzip') return send(200, { 'content-encoding': 'gzip' }, gzipSync('unpacked'))
    if (pathname === '/fresh') return send(200, { 'cache-control': 'max-age=600' }, `visit ${visit}`)
    if (pathname === '/page') return send(200, { 'content-type': 'text/html' }, PAGE)
    if (pathname === '/undeclared') return send(200, { 'content-type': 'text/plain' }, UNDECLARED)
    if (pathname === '/flaky' && visit === 1) return send(503, {}, '')
    if (pathname === '/token') return send(200, { 'content-type': 'application/json' }, TOKEN)
    return send(200, { 'content-type': 'application/json' }, JSON.stringify({ ...request.headers, body: String(body) }))
  }
  const [identity, stranger] = [await issue(), await issue()]
  const servers = [createServer(answer), createTlsServer(identity, answer)]
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')))
  const [plain, secure] = servers.map((server) => `127.0.0.1:${server.address().port}`)
  return {
    env: { ORIGIN: `http://${plain}`, TLS_ORIGIN: `https://${secure}`, CERT: identity.cert, OTHER_CERT: stranger.cert },
    close: () => servers.forEach((server) => server.close().closeAllConnections()),
  }
}

const PAGE = Buffer.from('<meta charset="windows-1251">\xe4\xe0', 'latin1')
const UNDECLARED = Buffer.from(
  'Le gar\xe7on a d\xe9j\xe0 mang\xe9 une cr\xeape, et il est tr\xe8s content. '.repeat(20),
  'latin1',
)
const TOKEN = JSON.stringify({ access_token: 'granted', token_type: 'bearer', expires_in: 600 })
