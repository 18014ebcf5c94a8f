import type { Duplex } from 'node:stream'
import type { HeaderMap } from '../http/headers.ts'
import type { LayerRequest } from './request.ts'

/** The status line and headers of a final response. To change one, pass on a copy. */
export interface ResponseHead {
  readonly status: number
  readonly statusText: string
  readonly headers: HeaderMap
  /** The request that this answers, after every change that inner layers made. */
  readonly request: LayerRequest
}

/**
 * Where a response goes. It gets `head`, any number of `data`, then `end`; or `upgrade` alone; or `error` at any
 * point. It gets nothing after that, and nothing once it has aborted its source. Its methods never throw.
 */
export interface Receiver {
  /** Whoever feeds it now. A source puts itself here. */
  source: Source | undefined
  /** Whether it wants no more data for now. */
  readonly paused: boolean
  head(head: ResponseHead): void
  data(chunk: Buffer): void
  end(trailers: HeaderMap): void
  error(error: unknown): void
  upgrade(head: ResponseHead, socket: Duplex): void
}

/** Where a response comes from. A few chunks, the end or an error may still follow a `pause`. */
export interface Source {
  /** Whoever it feeds now. */
  receiver: Receiver
  pause(): void
  resume(): void
  /** Stops it for good. It tells its receiver nothing more. */
  abort(reason: unknown): void
}

/** Sends a request through the layers beneath. It never throws, and may answer before it returns. */
export type Send = (request: LayerRequest, receiver: Receiver) => void

export const NO_TRAILERS: HeaderMap = Object.freeze({})

/** Ends a call from outside its source: stops whatever feeds the receiver, then tells it why. */
export function interrupt(receiver: Receiver, error: unknown): void {
  receiver.source?.abort(error)
  receiver.error(error)
}
