import { isPromise } from 'node:util/types'
import {
  invoke,
  type LayerRequest,
  OptionError,
  type Send,
  sendThrough,
  sendTo,
  type Stackable,
} from '@undici-layers/core'
import type { Dispatcher } from 'undici'

/** Where a mount sends a request. Both methods give undefined if it leaves the request to a shorter prefix. */
export interface Route {
  sendFor(request: LayerRequest, next: Send): Send | undefined
  /** The dispatcher or the list that was mounted, by which two routes are compared. */
  destinationOf(request: LayerRequest): object | undefined
}

export type Target = Pick<Dispatcher, 'dispatch'>

export function isDispatcher(value: unknown): value is Target {
  return typeof (value as Partial<Target> | null | undefined)?.dispatch === 'function'
}

export const unmounted: Route = { sendFor: () => undefined, destinationOf: () => undefined }

export function toDispatcher(dispatcher: Target): Route {
  const send = sendTo(dispatcher)
  return { sendFor: () => send, destinationOf: () => dispatcher }
}

export function throughLayers(given: readonly Stackable[], name: string): Route {
  const layers = [...given]
  try {
    // What lies beneath is known only at the first request, and a wrong list has to be refused now.
    sendThrough(layers, () => {})
  } catch (cause) {
    throw cause instanceof OptionError ? new OptionError(`${name} is not a list of layers: ${cause.message}`) : cause
  }
  // One mount() may be composed onto several dispatchers.
  const sends = new WeakMap<Send, Send>()
  function sendFor(_request: LayerRequest, next: Send): Send {
    let send = sends.get(next)
    if (send === undefined) sends.set(next, (send = sendThrough(layers, next)))
    return send
  }
  return { sendFor, destinationOf: () => given }
}

export function byChoice(choose: (request: LayerRequest) => unknown, name: string): Route {
  function destinationOf(request: LayerRequest): Target | undefined {
    const chosen = invoke(name, request, () => choose(request))
    if (chosen == null || chosen === false) return undefined
    if (isDispatcher(chosen)) return chosen
    const got = isPromise(chosen) ? 'a promise' : `a value of type ${typeof chosen}`
    throw new OptionError(`${name} has to return a dispatcher or nothing, but returned ${got}. Layers go in a list.`, {
      request,
    })
  }
  function sendFor(request: LayerRequest): Send | undefined {
    const chosen = destinationOf(request)
    return chosen && sendTo(chosen)
  }
  return { sendFor, destinationOf }
}
