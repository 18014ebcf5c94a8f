import { once } from 'node:events'
import net from 'node:net'
import { onTestFinished } from 'vitest'
import { serve } from './servers.ts'

/** A loopback HTTP proxy that forwards nothing. It answers every request and every CONNECT with `status`. */
export async function failingProxy(status: number) {
  const { origin, server, requests } = await serve((_request, response) => response.writeHead(status).end())
  let tunnels = 0
  server.on('connect', (_request, socket) => {
    tunnels++
    socket.on('error', () => {}).end(`HTTP/1.1 ${status} No\r\ncontent-length: 0\r\n\r\n`)
  })
  return { url: origin, asked: () => tunnels + requests.length }
}

/** A loopback SOCKS5 proxy that forwards nothing. It gives `reply` (RFC 1928 §6), or accepts no way to log in. */
export async function failingSocksProxy(reply: number | 'no login') {
  let asked = 0
  const server = net.createServer((socket) => {
    asked++
    socket.on('error', () => {})
    socket.once('data', () => {
      if (reply === 'no login') return void socket.end(Buffer.of(5, 0xff))
      socket.write(Buffer.of(5, 0))
      socket.once('data', () => socket.end(Buffer.of(5, reply, 0, 1, 0, 0, 0, 0, 0, 0)))
    })
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return { url: `socks5://127.0.0.1:${(server.address() as net.AddressInfo).port}`, asked: () => asked }
}
