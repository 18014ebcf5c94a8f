import type { Socket } from 'node:net'
import type { HeaderMap } from '../http/headers.ts'
import type { LayerRequest } from './request.ts'

/** The connection that a request is about to be written to. */
export interface Connection {
  readonly socket: Socket
  /** Where undici is really sending it. A Client, a proxy or a DNS interceptor makes this differ from the request's. */
  readonly origin: string
  /** The request target, which is an absolute URL when a proxy is to forward it. */
  readonly path: string
  /** The Host header, when one was set rather than derived from the origin. */
  readonly host: string | undefined
  /**
   * The headers that are being written, with those that undici adds. Over HTTP/1.1 the length is decided later.
   * Only a connection that is made by hand, as in a test, lacks it.
   */
  headers?(): HeaderMap
  /** The TLS server name, when the request chose one. */
  readonly servername: string | undefined
  /** Whether another party's interceptor, beneath the layers, has moved on from the origin that it first sent to. */
  readonly moved: boolean
  /**
   * Gives up the socket and its TLS session, and sends the request again after a full handshake.
   * False if it cannot be sent again, and then the guard has to decide on this connection.
   */
  renew(): boolean
}

/** Where a request is about to go, as far as that is known yet. */
export interface Destination {
  /** The name or address in its URL, without brackets. */
  readonly host: string
  /** An address that a connection would be opened to, or has been. Undefined before a name is looked up, and if hidden. */
  readonly address: string | undefined
  /** What hides the address. Any connector that connects elsewhere than it was asked to counts as a proxy. */
  readonly hiddenBy: 'proxy' | 'Unix socket' | undefined
}

/**
 * Has a say on each connection before a byte of the request is written to it. It travels with the request and is
 * asked at the very end of the layers, so it sees every hop and attempt wherever its own layer sits.
 * Each method refuses by throwing.
 */
export interface ConnectionGuard {
  /** Set by a guard that never refuses, so that no request is changed or held back for its sake. */
  readonly passive?: boolean
  /** Names its rules, if what was stored without them must not be served to a request that has them. */
  readonly scope?: string | undefined
  /** Asked before each attempt: must this request's connection be inspected? */
  covers(request: LayerRequest): boolean
  /** Asked, for a covered request, each time that more is known of its destination, and before any connection to it. */
  admit?(destination: Destination, request: LayerRequest): void
  /** Asked for every connection, because a request that is not covered may be going elsewhere than it says. */
  inspect(connection: Connection, request: LayerRequest): void
  /** Asked when a covered request gets no connection that could be inspected, as under a MockAgent. */
  unseen(request: LayerRequest): void
}
