import { type ParsedUrlQueryInput, stringify } from 'node:querystring'
import { type Dispatcher, errors } from 'undici'
import { toRequestBody } from '../call/body.ts'
import { Call } from '../call/call.ts'
import type { DispatchState } from '../call/dispatch-state.ts'
import { LayerRequest } from '../call/request.ts'
import { headerOf, toHeaderMap } from '../http/headers.ts'
import { overridesFor } from '../options/override-chain.ts'

type Options = Dispatcher.DispatchOptions & { maxRedirections?: number }

/** Starts the call for dispatch options that belong to none yet. */
export function startCall(options: Options, origin: string): Call {
  // fetch names `upgrade` on every dispatch, if only to leave it undefined.
  const fromFetch = options.maxRedirections === 0 && 'upgrade' in options
  const call = new Call(origin, fromFetch ? 'fetch' : 'dispatch')
  if (!fromFetch) call.redirectMode = options.maxRedirections === 0 ? 'manual' : 'follow'
  return call
}

/** Turns undici's dispatch options into a request. `outer` is what layers further out made of the same request. */
export function normalise(
  options: Options,
  origin: string,
  call: Call,
  state: DispatchState,
  outer: LayerRequest | undefined,
): LayerRequest {
  if (typeof options.method !== 'string') throw new errors.InvalidArgumentError('method must be a string')
  const headers = toHeaderMap(options.headers, (name, spelling) => (state.spellings ??= new Map()).set(name, spelling))
  const body = toRequestBody(options.body, headerOf(headers, 'content-type'))
  state.own(body)
  const request = new LayerRequest({
    call,
    method: options.method,
    origin,
    path: pathOf(options),
    headers:
      body?.type === undefined || 'content-type' in headers ? headers : { ...headers, 'content-type': body.type },
    body,
    options,
    overrides: overridesFor(options.layers, outer),
    guards: outer?.guards,
    state,
  })
  call.request = request
  call.given ??= options
  return request
}

function pathOf({ path, query }: Options): string {
  if (typeof path !== 'string') throw new errors.InvalidArgumentError('path must be a string')
  if (!query) return path
  if (/[?#]/.test(path)) {
    throw new errors.InvalidArgumentError('Query params cannot be passed when url already contains "?" or "#".')
  }
  const search = stringify(query as ParsedUrlQueryInput)
  return search ? `${path}?${search}` : path
}
