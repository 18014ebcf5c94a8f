import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { gzipSync } from 'node:zlib'

export const BIG_BYTES: number = 48 * 1024 * 1024
const CHUNK = Buffer.alloc(64 * 1024, 'x')

/** The contract's loopback server. Over HTTP/1.1 it is also a proxy to itself. */
export class Origin {
  url = ''
  /** The path of each request, in order. */
  readonly seen: string[] = []
  /** How many requests are still being answered. */
  open = 0
  bigBytesSent = 0
  readonly #sockets = new Set<net.Socket>()
  readonly #server: net.Server

  constructor(protocol: 'h1' | 'h2') {
    const answer = (request: unknown, response: unknown): void =>
      void this.#answer(request as http.IncomingMessage, response as http.ServerResponse).catch(() => {})
    this.#server = protocol === 'h2' ? http2.createServer(answer) : http.createServer(answer)
    this.#server.on('connection', (socket: net.Socket) => this.#track(socket))
    if (protocol === 'h2') return
    this.#server.on('upgrade', (_request, socket: net.Socket) => {
      socket.end('HTTP/1.1 101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: echo\r\n\r\nupgraded')
    })
    this.#server.on('connect', (_request, socket: net.Socket) => {
      socket.write('HTTP/1.1 200 Connection Established\r\n\r\n')
      socket.pipe(this.#track(net.connect(Number(new URL(this.url).port), '127.0.0.1'))).pipe(socket)
    })
  }

  async start(): Promise<this> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
    this.url = `http://127.0.0.1:${(this.#server.address() as net.AddressInfo).port}`
    return this
  }

  close(): void {
    for (const socket of this.#sockets) socket.destroy()
    this.#server.close()
  }

  #track(socket: net.Socket): net.Socket {
    this.#sockets.add(socket)
    return socket.on('error', () => {}).on('close', () => this.#sockets.delete(socket))
  }

  async #answer(request: http.IncomingMessage, response: http.ServerResponse): Promise<unknown> {
    const { pathname: path } = new URL(request.url ?? '/', this.url)
    this.seen.push(path)
    const count = this.seen.filter((other) => other === path).length
    this.open++
    response.on('close', () => this.open--)
    const body = await text(request)
    const [, route, argument] = path.split('/')
    switch (route) {
      case 'echo':
        return response.end(
          JSON.stringify({ method: request.method, url: request.url, headers: request.headers, body }),
        )
      case 'status':
        return response.writeHead(Number(argument)).end('status')
      case 'flaky':
        return response.writeHead(count % 2 === 1 ? 503 : 200).end('flaky')
      case 'redirect':
        return response.writeHead(302, { location: '/ok' }).end()
      case 'cacheable':
        return response.writeHead(200, { 'cache-control': 'max-age=600' }).end(String(count))
      case 'gzip':
        return response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('ok'))
      case 'cookie':
        return response.writeHead(200, { 'set-cookie': ['a=1', 'b=2'] }).end('ok')
      case 'big':
        return Readable.from(this.#big(), { objectMode: false }).pipe(response)
      case 'stall':
        return response.writeHead(200).write('part')
      case 'cut':
        return response.writeHead(200, { 'content-length': 100 }).write('part', () => response.destroy())
      case 'hang':
        return undefined
      default:
        return response.end('ok')
    }
  }

  *#big(): Generator<Buffer> {
    for (this.bigBytesSent = 0; this.bigBytesSent < BIG_BYTES; this.bigBytesSent += CHUNK.length) yield CHUNK
  }
}
