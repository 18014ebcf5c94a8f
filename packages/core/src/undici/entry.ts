import type { Duplex } from 'node:stream'
import { type Dispatcher, errors } from 'undici'
import { attachCall } from '../call/info.ts'
import type { Receiver, ResponseHead, Send, Source } from '../flow/protocol.ts'
import { type HeaderMap, toRawHeaders } from '../message/headers.ts'
import type { LayerRequest } from '../message/request.ts'
import type { Wire } from './wire.ts'

/**
 * The caller's end of a call. To the layers it is the last receiver; to undici's handler it is the one controller of
 * the call, however many hops and attempts lie behind it.
 */
export class Entry implements Receiver, Dispatcher.DispatchController {
  source: Source | undefined
  paused = false
  aborted = false
  reason: Error | null = null
  readonly #request: LayerRequest
  readonly #handler: Dispatcher.DispatchHandler
  /** The wire of the layers further out, when another party's interceptor or a second compose() lies between. */
  readonly #outer: Wire | undefined
  #head: ResponseHead | undefined
  #rawHeaders: Buffer[] | undefined
  #trailers: HeaderMap | undefined
  #done = false

  constructor(request: LayerRequest, handler: Dispatcher.DispatchHandler, outer: Wire | undefined) {
    this.#request = request
    this.#handler = handler
    this.#outer = outer
    request.ingress.handler = handler
    request.ingress.controller = this
  }

  /** The handler gets its controller before anything is sent, so that it can abort while the call only waits. */
  start(send: Send): void {
    try {
      this.#handler.onRequestStart?.(this, this.#request.call.context)
    } catch (error) {
      this.abort(error as Error)
    }
    if (!this.#done) send(this.#request, this)
  }

  /** fetch reads these rather than the parsed headers, so they are derived from whatever the layers passed on. */
  get rawHeaders(): Buffer[] | HeaderMap | null {
    if (this.#head === undefined) return null
    const { headers } = this.#head
    const { call, ingress, options } = this.#request
    if ((options as Dispatcher.RequestOptions).responseHeaders === 'raw') {
      if (ingress.received?.parsed === headers && Array.isArray(ingress.received.raw)) {
        return ingress.received.raw as Buffer[]
      }
    } else if (call.caller === 'dispatch') {
      // request() reads this for every response and ignores it. HTTP/2 puts an object here too.
      return headers
    }
    return (this.#rawHeaders ??= toRawHeaders(headers))
  }

  /** undici's own interceptors assign to it when they change headers. */
  set rawHeaders(raw: Buffer[] | HeaderMap | null) {
    Object.defineProperty(this, 'rawHeaders', { value: raw, writable: true })
  }

  get rawTrailers(): Buffer[] | null {
    return this.#trailers ? toRawHeaders(this.#trailers) : null
  }

  set rawTrailers(raw: Buffer[] | null) {
    Object.defineProperty(this, 'rawTrailers', { value: raw, writable: true })
  }

  pause(): void {
    if (this.paused) return
    this.paused = true
    this.source?.pause()
  }

  resume(): void {
    if (!this.paused) return
    this.paused = false
    this.source?.resume()
  }

  abort(reason: Error): void {
    if (this.#done) return
    this.aborted = true
    const error = (this.reason = reason ?? new errors.RequestAbortedError())
    const { source } = this
    this.#finish()
    // An abort arrives in the context of whoever asked for it.
    this.#request.call.run(() => source?.abort(error))
    this.#report(error)
  }

  head(head: ResponseHead): void {
    if (this.#done) return
    this.#settle(head)
    try {
      this.#handler.onResponseStart?.(this, head.status, head.headers, head.statusText)
    } catch (error) {
      this.abort(error as Error)
    }
  }

  data(chunk: Buffer): void {
    if (this.#done) return
    try {
      this.#handler.onResponseData?.(this, chunk)
    } catch (error) {
      this.abort(error as Error)
    }
  }

  end(trailers: HeaderMap): void {
    if (this.#done) return
    this.#finish()
    this.#trailers = trailers
    try {
      this.#handler.onResponseEnd?.(this, trailers)
    } catch (error) {
      this.#report(error)
    }
  }

  error(error: unknown): void {
    if (this.#done) return
    this.#finish()
    // fetch loses an error that follows the headers in the same turn: it is not listening yet.
    const early = this.#head !== undefined && this.#outer === undefined && this.#request.call.caller !== 'dispatch'
    if (early) setImmediate(() => this.#report(error))
    else this.#report(error)
  }

  upgrade(head: ResponseHead, socket: Duplex): void {
    if (this.#done) return void socket.destroy()
    this.#settle(head)
    this.#finish()
    try {
      this.#handler.onRequestUpgrade?.(this, head.status, head.headers, socket)
    } catch (error) {
      socket.destroy()
      this.#report(error)
    }
  }

  #settle(head: ResponseHead): void {
    this.#head = head
    if (this.#outer) return this.#outer.answeredBy(head.request)
    const { call } = this.#request
    call.response = head
    call.settle()
  }

  #finish(): void {
    this.#done = true
    this.source = undefined
    this.#request.ingress.close()
    if (this.#outer === undefined) this.#request.call.release()
  }

  #report(error: unknown): void {
    const { call } = this.#request
    if (this.#outer === undefined && this.#head === undefined) call.settle()
    attachCall(error, call)
    try {
      this.#handler.onResponseError?.(this, error as Error)
    } catch (thrown) {
      // Nobody is left to tell, and a throw from here would land in the middle of a layer.
      process.emitWarning(thrown instanceof Error ? thrown : String(thrown))
    }
  }
}
