import { inspect } from 'node:util'
import type { Call } from './call.ts'

export const kCall: unique symbol = Symbol.for('undici-layers.call.2')

/** Holds a call where the deep walks of assert and test runners cannot reach the credentials in it. */
class SealedCall {
  readonly #call: Call

  constructor(call: Call) {
    this.#call = call
  }

  open(): Call {
    return this.#call
  }
}

/** The `context` of a `request()` result: the only thing that undici carries from a layer to the caller. */
export class CallContext {
  /** An own, enumerable key, so that it outlives the spread with which undici's redirect handler copies a context. */
  declare readonly [kCall]: SealedCall

  constructor(call: Call) {
    this[kCall] = new SealedCall(call)
  }

  [inspect.custom](): unknown {
    const call = this[kCall].open()
    return call.describe?.(call) ?? Object.fromEntries(Object.entries(this))
  }
}
