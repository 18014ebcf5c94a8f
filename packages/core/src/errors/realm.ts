// Node takes only an Error of its own realm as a warning, or as the cause of a failed fetch. Under Jest ours are not.
import { isNativeError } from 'node:util/types'

export function nodeError(): ErrorConstructor {
  return (Object.getPrototypeOf(DOMException.prototype) as Error).constructor as ErrorConstructor
}

/**
 * The value itself, unless it is an error of another realm. That gets a stand-in with the same properties, and with
 * its `constructor`, by which `instanceof LayerError` goes.
 */
export function inNodeRealm<Value>(value: Value): Value | Error {
  const NodeError = nodeError()
  if (value instanceof NodeError || !isNativeError(value)) return value
  return Object.defineProperties(new NodeError(), {
    ...Object.getOwnPropertyDescriptors(value),
    constructor: { value: value.constructor },
    name: { value: value.name },
    stack: { value: value.stack },
  })
}

/** Emits a failure as a process warning. Unlike `process.emitWarning`, it takes any value and works under Jest. */
export function emitWarning(failure: unknown): void {
  const warning = inNodeRealm(failure)
  process.emitWarning(warning instanceof nodeError() ? warning : String(warning))
}
