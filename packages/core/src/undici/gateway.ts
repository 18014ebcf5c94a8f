import { type Dispatcher, errors } from 'undici'
import type { Call } from '../call/call.ts'
import type { Send } from '../flow/protocol.ts'
import { conflictOf, type LayerIdentity } from '../layer/order.ts'
import type { LayerRequest } from '../message/request.ts'
import { Entry } from './entry.ts'
import { Ingress } from './ingress.ts'
import { LegacyHandler, modernise } from './legacy-handler.ts'
import { normalise, startCall } from './normalise.ts'
import { discoverOrigin, kOriginProbe, normaliseOrigin } from './origin.ts'
import { type Dispatch, kWire, type Wire } from './wire.ts'

type Options = Dispatcher.DispatchOptions & { [kWire]?: Wire; [kOriginProbe]?: true }

/** Where calls leave undici's protocol for that of the layers: one for each unbroken run of layers. */
export class Gateway {
  readonly send: Send
  /** Outermost first. */
  readonly layers: readonly LayerIdentity[]
  /** The dispatch function beneath the layers. */
  readonly base: Dispatch
  #ownOrigin: string | undefined
  /** The layers last seen further out, and those together with this run's, so that their order is checked once. */
  #joined: { outer: readonly LayerIdentity[]; all: readonly LayerIdentity[] } | undefined

  constructor(send: Send, layers: readonly LayerIdentity[], base: Dispatch, ownOrigin?: string) {
    this.send = send
    this.layers = layers
    this.base = base
    this.#ownOrigin = ownOrigin
  }

  /** `call` is given by `createFetch`, for which one call may span several dispatches. */
  dispatch(options: Options, given: Dispatcher.DispatchHandler, call?: Call): boolean {
    if (typeof given !== 'object' || given === null) throw new errors.InvalidArgumentError('handler must be an object')
    if (options?.[kOriginProbe]) return this.base(options, given)
    const handler = modernise(given)
    const outer = options?.[kWire]
    let request: LayerRequest
    try {
      request = this.#requestOf(options, outer?.request, call)
    } catch (error) {
      if (typeof handler.onResponseError !== 'function') throw error
      // As undici does for a request that never started.
      handler.onResponseError(null as never, error as Error)
      return true
    }
    outer?.delegate()
    // An old handler cannot take a WebSocket over HTTP/2.
    if (request.isUpgrade && handler instanceof LegacyHandler) {
      request = request.with({ options: { allowH2: false } as object })
    }
    new Entry(request, handler, outer).start(this.send)
    return true
  }

  #requestOf(options: Options, outer: LayerRequest | undefined, call: Call | undefined): LayerRequest {
    if (typeof options !== 'object' || options === null)
      throw new errors.InvalidArgumentError('opts must be an object.')
    const origin = normaliseOrigin(options.origin || (this.#ownOrigin ??= discoverOrigin(this.base)))
    const fixedOrigin = this.#ownOrigin !== undefined || outer?.ingress.fixedOrigin === true
    const ingress = new Ingress(outer ? this.#join(outer) : this.layers, fixedOrigin)
    return normalise(options, origin, call ?? outer?.call ?? startCall(options, origin), ingress, outer)
  }

  #join(request: LayerRequest): readonly LayerIdentity[] {
    const outer = request.ingress.layers
    if (this.#joined?.outer !== outer) {
      const conflict = conflictOf('cannotWrap', outer, this.layers, request)
      if (conflict) throw conflict
      this.#joined = { outer, all: [...outer, ...this.layers] }
    }
    return this.#joined.all
  }
}
