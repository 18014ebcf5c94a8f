// Node's fetch keeps a failure as the `cause` only if it is an Error of Node's own realm. Under Jest ours are not.
import { isNativeError } from 'node:util/types'

const originals = new WeakMap<object, Error>()

/** The handler of Node's fetch. From another realm, it is given a stand-in for each error. */
export function acrossRealms<Handler extends object>(handler: Handler): Handler {
  const NodeError = (Object.getPrototypeOf(DOMException.prototype) as Error).constructor as ErrorConstructor
  if (NodeError === Error) return handler
  const translate = (value: unknown): unknown =>
    isNativeError(value) && !(value instanceof NodeError) ? standInFor(value, new NodeError()) : value
  return new Proxy(handler, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key)
      if (typeof member !== 'function') return member
      return (...args: unknown[]): unknown => member.apply(target, args.map(translate))
    },
  })
}

/** It has the error's properties, and its `constructor`, by which `instanceof LayerError` goes. */
function standInFor(error: Error, blank: Error): Error {
  originals.set(blank, error)
  return Object.defineProperties(blank, {
    ...Object.getOwnPropertyDescriptors(error),
    constructor: { value: error.constructor },
    name: { value: error.name },
    stack: { value: error.stack },
  })
}

/** Puts the error itself back where fetch has made its stand-in the cause. */
export function restoreCause(failure: unknown): void {
  if (isNativeError(failure) && originals.has(failure.cause as object)) {
    failure.cause = originals.get(failure.cause as object)
  }
}
