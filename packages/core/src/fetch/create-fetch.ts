import { attachCall } from '../call/info.ts'
import { refuse } from '../options/check.ts'
import type { Overrides } from '../options/layer-options.ts'
import { redactUrl } from '../redaction/secrets.ts'
import { type Dispatcher, globalDispatcher } from '../undici/dispatcher.ts'
import { toNativeArguments } from './arguments.ts'
import { FetchCall } from './fetch-call.ts'

export interface FetchInit extends Omit<RequestInit, 'dispatcher'> {
  /** Skips layers, or changes their options, for this request. @default none */
  layers?: Overrides | undefined
}

/** A standard `fetch` that also takes `layers`. */
export type Fetch = (input: string | URL | Request, init?: FetchInit) => Promise<Response>

/** Taken at load, so that a program can put the result of `createFetch` in its place. */
const nativeFetch = globalThis.fetch

/**
 * A standard `fetch` on `dispatcher`, or on the global one. Unlike plain `fetch`, it takes `layers`, leaves redirects
 * to the redirect layer, and gives responses that `infoOf` and `reprOf` read. As the standard asks, it rejects with a
 * TypeError, whose `cause` is the layer's error.
 *
 * @example
 * const fetch = createFetch(dispatcher)
 * await fetch(url, { layers: { cache: false } })
 */
export function createFetch(dispatcher?: Pick<Dispatcher, 'dispatch'>): Fetch {
  if (dispatcher !== undefined && typeof dispatcher?.dispatch !== 'function') {
    refuse('createFetch', dispatcher, 'a dispatcher, such as new Agent().compose(retry())')
  }
  return async function fetch(givenInput, givenInit) {
    const { input, init, wholeBody } = toNativeArguments(givenInput, givenInit)
    const redirectMode = init.redirect ?? (input instanceof Request ? input.redirect : 'follow')
    const call = new FetchCall(dispatcher ?? globalDispatcher(), redirectMode, init.layers, wholeBody)
    try {
      return call.finish(await nativeFetch(input, { ...init, dispatcher: call } as unknown as RequestInit))
    } catch (error) {
      if (call.call?.request) attachCall(error, call.call)
      throw call.call ? error : withoutSecrets(error)
    }
  }
}

/** Node quotes a URL that it refuses, password and all. */
function withoutSecrets(error: unknown): unknown {
  if (!(error instanceof TypeError)) return error
  const message = redactUrl(error.message)
  return message === error.message ? error : new TypeError(message)
}
