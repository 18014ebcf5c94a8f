import { inspect } from 'node:util'
import type { HeaderMap } from '../http/headers.ts'
import { redactHeaders } from '../redaction/secrets.ts'

/** The phases of one attempt, in their order. One that did not happen, or that this Node does not show, is undefined. */
export interface Timings {
  /** Waiting for `rateLimit()` and for a free connection. */
  queueMs: number | undefined
  dnsMs: number | undefined
  /** The TCP handshake, and a proxy's tunnel. */
  connectMs: number | undefined
  tlsMs: number | undefined
  /** From the first byte of the request to the headers of the response. */
  waitMs: number | undefined
  /** From those headers to the end of the body. It is filled in when the body ends. */
  downloadMs: number | undefined
}

/** The connection that carried an attempt, as `timings()` reports it. */
export interface ConnectionInfo {
  /** The IP address of the server, or of the proxy. Undefined for a Unix socket. */
  address: string | undefined
  port: number | undefined
  protocol: 'http/1.1' | 'h2'
  /** Whether the connection was already open, or had carried another request. */
  reused: boolean
}

/** One request that was sent: a first attempt, a retry or a redirected request. */
export interface AttemptInfo {
  method: string
  /** Redacted. */
  url: string
  /** When it began, counted from the start of the call. */
  startMs: number
  status: number | undefined
  /** The code or the name of its error, if it failed. */
  error: string | undefined
  timings: Timings
  connection: ConnectionInfo | undefined
}

/** What `timings()` has seen of one hop. Its fields are those of the hop's latest attempt. */
export interface TimedHop {
  readonly timings: Timings
  readonly connection?: ConnectionInfo | undefined
  readonly requestHeaders?: HeaderMap | undefined
  readonly responseHeaders?: HeaderMap | undefined
}

/** What `timings()` has seen of a call. */
export interface Timeline {
  readonly attempts: readonly AttemptInfo[]
  /** By the number of redirects that came before each. */
  readonly hops: readonly (TimedHop | undefined)[]
}

/** A copy with the real values, which `console.log` and `JSON.stringify` show with the secrets masked. */
export function maskedInPrint(
  headers: HeaderMap | undefined,
  isSecret: (name: string) => boolean,
): HeaderMap | undefined {
  if (headers === undefined) return undefined
  const masked = { value: () => redactHeaders(headers, isSecret) }
  return Object.defineProperties({ ...headers }, { toJSON: masked, [inspect.custom]: masked })
}
