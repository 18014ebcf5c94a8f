import { subscribe } from 'node:diagnostics_channel'
import type { Socket } from 'node:net'
import { FixedOriginError } from '../errors.ts'
import type { LayerRequest } from '../message/request.ts'
import { shared } from '../shared.ts'

/** The connection that a request is about to be written to. */
export interface Connection {
  readonly socket: Socket
  /** Where undici is really sending it. A Client, a proxy or a DNS interceptor makes this differ from the request's. */
  readonly origin: string
  /** The Host header, when one was set rather than derived from the origin. */
  readonly host: string | undefined
}

/**
 * Has a say on each connection before a byte of the request is written to it. It travels with the request and is
 * asked at the very end of the layers, so it sees every hop and attempt wherever its own layer sits.
 * Each method refuses by throwing.
 */
export interface ConnectionGuard {
  /** Asked before each attempt: must this request's connection be inspected? */
  covers(request: LayerRequest): boolean
  /** Asked for a covered request, and for any other that may be going elsewhere than it says. */
  inspect(connection: Connection, request: LayerRequest): void
  /** Asked when a covered request goes ahead with no connection to inspect, as under a MockAgent. */
  unseen(request: LayerRequest): void
}

interface SendHeadersMessage {
  request: { origin: string | URL; method: string; host: string | null }
  socket: Socket
}

/**
 * undici publishes the socket right after `onRequestStart`, synchronously, and before it writes. The message does not
 * name the handler, so it is matched to the watch that has just been told of a start.
 */
const channel = shared('connectionWatch', () => ({
  subscribed: false,
  expecting: undefined as ConnectionWatch | undefined,
}))

const NO_GUARDS: readonly ConnectionGuard[] = []

/** Puts one attempt's connection before the guards of its request. */
export class ConnectionWatch {
  readonly #request: LayerRequest
  readonly #attempt: { fail(error: unknown): void }
  readonly #covering: readonly ConnectionGuard[]
  #seen = false
  #stopped = false

  /** Undefined when there is nothing to look for. Throws if a guard refuses the request outright. */
  static for(request: LayerRequest, attempt: { fail(error: unknown): void }): ConnectionWatch | undefined {
    if (request.guards === undefined && request.origin === request.call.origin) return undefined
    if (!channel.subscribed) subscribe('undici:client:sendHeaders', onSendHeaders)
    channel.subscribed = true
    return new ConnectionWatch(request, attempt)
  }

  private constructor(request: LayerRequest, attempt: { fail(error: unknown): void }) {
    this.#request = request
    this.#attempt = attempt
    let covering = NO_GUARDS
    for (const guard of request.guards ?? NO_GUARDS) if (guard.covers(request)) covering = [...covering, guard]
    this.#covering = covering
  }

  /** Whether the request may not go ahead uninspected. */
  get required(): boolean {
    return this.#covering.length > 0
  }

  expectConnection(): void {
    this.#seen = false
    channel.expecting = this
    // Also when none is required, so that the connection of an unrelated request is not taken for this one's.
    queueMicrotask(() => this.requireConnection())
  }

  /** The request has gone ahead. Fails it if its connection had to be inspected and was not. */
  requireConnection(): void {
    if (this.#seen || this.#stopped) return
    this.#seen = true
    if (channel.expecting === this) channel.expecting = undefined
    try {
      for (const guard of this.#covering) this.#request.call.run(() => guard.unseen(this.#request))
    } catch (error) {
      this.#attempt.fail(error)
    }
  }

  stop(): void {
    this.#stopped = true
    if (channel.expecting === this) channel.expecting = undefined
  }

  inspect({ request: sent, socket }: SendHeadersMessage): void {
    this.#seen = true
    const connection = { socket, origin: String(sent.origin), host: sent.host ?? undefined }
    try {
      this.#request.call.run(() => this.#ask(connection))
    } catch (error) {
      // Over HTTP/2 an abort alone would not stop the headers. The attempt hears first, or it would blame the socket.
      this.#attempt.fail(error)
      socket.destroy()
    }
  }

  #ask(connection: Connection): void {
    const request = this.#request
    const elsewhere = connection.origin !== request.origin
    if (elsewhere && isStuck(request, connection)) throw new FixedOriginError(request, connection.origin)
    for (const guard of elsewhere ? (request.guards ?? NO_GUARDS) : this.#covering) guard.inspect(connection, request)
  }
}

function onSendHeaders(message: unknown): void {
  const watch = channel.expecting
  channel.expecting = undefined
  watch?.inspect(message as SendHeadersMessage)
}

/** Whether a call moved to another origin and its dispatcher did not. A proxy or a DNS interceptor sets Host. */
function isStuck({ origin, call, ingress }: LayerRequest, connection: Connection): boolean {
  if (origin === call.origin || connection.host !== undefined) return false
  return ingress.fixedOrigin || connection.origin === call.origin
}
