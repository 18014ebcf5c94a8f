import { hash } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import https from 'node:https'
import net from 'node:net'
import { text } from 'node:stream/consumers'
import tls from 'node:tls'
import { Agent, request } from 'undici'
import { onTestFinished } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { owned } from '../../../test/support/servers.ts'
import { pinOf } from '../src/index.ts'

const hosts = ['api.test', 'other.test', 'xn--bcher-kva.test', '127.0.0.1']
export const root = await issue({ name: 'Root', ca: true })
export const middle = await issue({ name: 'Middle', ca: true, issuer: root })
/** Remembered chains are shared by the process, so a test of resumption needs a leaf of its own. */
export const newLeaf = () => issue({ name: 'Leaf', hosts, issuer: middle })
export const leaf = await newLeaf()
export const stranger = await issue({ name: 'Stranger', hosts })
export const [GOOD, WRONG] = [pinOf(leaf.cert), pinOf(stranger.cert)]
export const MISMATCH = { code: 'ERR_LAYER_PIN_MISMATCH', reason: 'mismatch' }

export function lookup(_host, options, callback) {
  if (options.all) callback(null, [{ address: '127.0.0.1', family: 4 }])
  else callback(null, '127.0.0.1', 4)
}

export const connect = { ca: root.cert, lookup, allowH2: true }
export const newAgent = (options = {}) => owned(new Agent({ allowH2: true, connect, ...options }))

export async function get(url, dispatcher, options = {}) {
  return (await request(url, { dispatcher, ...options })).body.text()
}

export const keyAndChain = (own, ...issuers) => ({
  key: own.key,
  cert: [own, ...issuers].map(({ cert }) => cert).join(''),
})

async function listen(server: net.Server) {
  const sockets = new Set<net.Socket>()
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy()
    server.close()
  })
  return { port: (server.address() as net.AddressInfo).port, sockets }
}

function join(socket, port) {
  const far = net.connect(port, '127.0.0.1').setNoDelay()
  socket.pipe(far).pipe(socket)
  socket.setNoDelay().on('error', () => {})
  socket.on('close', () => far.destroy())
  far.on('error', () => socket.destroy())
}

/** An HTTP/2 client greets with its preface and settings. Whatever belongs to a request is on a stream above 0. */
function framesOnStreams(chunks: Buffer[]) {
  const [bytes, frames] = [Buffer.concat(chunks), [] as { stream: number; size: number }[]]
  for (let at = 24; at + 9 <= bytes.length; at += 9 + bytes.readUIntBE(at, 3)) {
    frames.push({ stream: bytes.readUInt32BE(at + 5), size: 9 + bytes.readUIntBE(at, 3) })
  }
  return frames.filter(({ stream }) => stream > 0)
}

const echo = async (incoming, response) => response.end(`ok${await text(incoming).catch(() => '')}`)

/** A TLS server for api.test that counts the bytes of requests as it decrypts them, before any HTTP parser. */
export async function countingServer({ protocol = 'http/1.1', respond = echo, ...options } = {}) {
  const h1 = http.createServer(respond).on('upgrade', accept).on('connect', tunnel)
  const h2 = http2.createServer({ settings: { enableConnectProtocol: true } }, respond)
  const ports = { h1: (await listen(h1)).port, h2: (await listen(h2)).port }
  const ALPNProtocols = protocol === 'h2' ? ['h2', 'http/1.1'] : ['http/1.1']
  const connections: { resumed: boolean; h2: boolean; chunks: Buffer[] }[] = []
  const server = tls.createServer({ ...keyAndChain(leaf, middle), ALPNProtocols, ...options }, (socket) => {
    const seen = { resumed: socket.isSessionReused(), h2: socket.alpnProtocol === 'h2', chunks: [] as Buffer[] }
    connections.push(seen)
    join(socket, seen.h2 ? ports.h2 : ports.h1)
    socket.on('data', (chunk) => seen.chunks.push(chunk))
  })
  const { port, sockets } = await listen(server)
  const bytes = () =>
    connections
      .flatMap(({ h2, chunks }) =>
        h2 ? framesOnStreams(chunks).map(({ size }) => size) : chunks.map((one) => one.length),
      )
      .reduce((sum, size) => sum + size, 0)
  const streams = () =>
    connections.flatMap(({ h2, chunks }) =>
      h2 ? [...new Set(framesOnStreams(chunks).map(({ stream }) => stream))] : [],
    ).length
  return {
    port,
    origin: `https://api.test:${port}`,
    server,
    connections,
    bytes,
    streams,
    /** The count once every connection has closed, when no more can be on their way. */
    async finalBytes() {
      while (sockets.size > 0) await Promise.all([...sockets].map((one) => new Promise((end) => one.on('close', end))))
      return bytes()
    },
    hangUp() {
      for (const socket of sockets) socket.destroy()
    },
  }
}

function accept(incoming, socket) {
  const answer = hash('sha1', `${incoming.headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`, 'base64')
  socket.on('error', () => {})
  socket.write(
    `HTTP/1.1 101 OK\r\nconnection: upgrade\r\nupgrade: websocket\r\nsec-websocket-accept: ${answer}\r\n\r\n`,
  )
}

function tunnel(incoming, socket) {
  socket.write('HTTP/1.1 200 OK\r\n\r\n')
  join(socket, Number(incoming.url.split(':').at(-1)))
}

/** A proxy that tunnels to loopback ports, and answers for itself whatever it is asked to forward. */
export async function proxyServer(scheme: string) {
  const forwarded: string[] = []
  const forward = (incoming, response) => response.end(String(forwarded.push(incoming.url)))
  const server = scheme === 'http' ? http.createServer(forward) : https.createServer(keyAndChain(stranger), forward)
  const { port } = await listen(server.on('connect', tunnel))
  return { uri: `${scheme}://other.test:${port}`, proxyTls: { ca: stranger.cert, lookup }, forwarded }
}
