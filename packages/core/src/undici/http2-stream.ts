import { subscribe } from 'node:diagnostics_channel'
import type { ClientHttp2Stream } from 'node:http2'
import { errors } from 'undici'
import { isMetered } from '../call/one-shot-body.ts'
import type { HeaderMap } from '../http/headers.ts'
import { shared } from '../shared.ts'

/** Whoever wants the HTTP/2 stream that carries its request, which undici does not show. */
export interface StreamOwner {
  readonly request: { readonly method: string; readonly path: string }
  stream: ClientHttp2Stream | undefined
}

/**
 * undici opens the stream right after `onRequestStart`, synchronously, and Node publishes it. An older Node has no such
 * channel, and there the stream stays unknown.
 */
const channel = shared('http2Stream', () => ({ subscribed: false, starting: undefined as StreamOwner | undefined }))

export function expectStream(owner: StreamOwner): void {
  if (!channel.subscribed) subscribe('http2.client.stream.created', onStreamCreated)
  channel.subscribed = true
  channel.starting = owner
}

export function forgetStream(owner: StreamOwner): void {
  if (channel.starting === owner) channel.starting = undefined
}

function onStreamCreated(message: unknown): void {
  const { stream, headers } = message as { stream: ClientHttp2Stream; headers: Record<string, unknown> }
  const owner = channel.starting
  channel.starting = undefined
  // After a start over HTTP/1.1, the next stream is someone else's.
  if (owner && owner.request.path === headers[':path'] && owner.request.method === headers[':method']) {
    owner.stream = stream
  }
}

/** Mends what undici and Node leave undone when an HTTP/2 response ends. */
export class Http2Exchange {
  readonly #stream: ClientHttp2Stream | undefined
  /** What has yet to arrive of the Content-Length. NaN when the response states none. */
  #bytesDue: number

  constructor({ request, stream }: StreamOwner, status: number, headers: HeaderMap) {
    const bodiless = request.method === 'HEAD' || status === 204 || status === 304
    this.#stream = stream
    this.#bytesDue = bodiless ? 0 : Number(headers['content-length'])
  }

  count(chunk: Buffer): void {
    this.#bytesDue -= chunk.length
  }

  /** Gives an error if the response only seems whole, as one that the server reset does. */
  finish(sentBody: unknown): Error | undefined {
    const stream = this.#stream
    // After a GOAWAY, Node takes a reset connection for a closed one, and destroys its streams with no code.
    if (stream && (stream.rstCode || stream.destroyed) && Number.isNaN(this.#bytesDue)) {
      return new errors.SocketError(`the HTTP/2 stream was reset (${stream.rstCode})`)
    }
    // The upload stops with its attempt. undici takes no notice once the response is whole, and leaves the stream open.
    if (stream?.writableEnded === false && isMetered(sentBody)) {
      stream.on('error', () => {}).destroy(new errors.RequestAbortedError())
    }
    return this.#bytesDue > 0 ? new errors.ResponseContentLengthMismatchError() : undefined
  }
}
