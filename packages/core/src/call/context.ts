import { inspect } from 'node:util'
import type { Call } from './call.ts'

export const kCall: unique symbol = Symbol.for('undici-layers.call')

/** The `context` of a `request()` result: the only thing that undici carries from a layer to the caller. */
export class CallContext {
  /** An own, enumerable key, so that it outlives the spread with which undici's redirect handler copies a context. */
  readonly [kCall]: () => Call

  constructor(call: Call) {
    // Behind a function, where the deep walks of assert and test runners cannot reach the credentials in it.
    this[kCall] = () => call
  }

  [inspect.custom](): unknown {
    const call = this[kCall]()
    return call.describe?.(call) ?? Object.fromEntries(Object.entries(this))
  }
}
