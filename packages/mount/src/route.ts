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

/** Where a mount sends a request, or undefined if it leaves the request to a shorter prefix. */
export type Route = (request: LayerRequest, next: Send) => Send | undefined

export type Target = Pick<Dispatcher, 'dispatch'>

export function isDispatcher(value: unknown): value is Target {
  return typeof (value as Partial<Target> | null | undefined)?.dispatch === 'function'
}

export const unmounted: Route = () => undefined

export function toDispatcher(dispatcher: Target): Route {
  const send = sendTo(dispatcher)
  return () => send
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
  return (_request, next) => {
    let send = sends.get(next)
    if (send === undefined) sends.set(next, (send = sendThrough(layers, next)))
    return send
  }
}

export function byChoice(choose: (request: LayerRequest) => unknown, name: string): Route {
  return (request) => {
    const chosen = invoke(name, request, () => choose(request))
    if (chosen == null || chosen === false) return undefined
    if (isDispatcher(chosen)) return sendTo(chosen)
    const got = isPromise(chosen) ? 'a promise' : `a value of type ${typeof chosen}`
    throw new OptionError(`${name} has to return a dispatcher or nothing, but returned ${got}. Layers go in a list.`, {
      request,
    })
  }
}
