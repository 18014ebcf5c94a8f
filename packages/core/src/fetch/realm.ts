import { isNativeError } from 'node:util/types'
import { inNodeRealm, nodeError } from '../errors/realm.ts'

const originals = new WeakMap<object, unknown>()

/** The handler of Node's fetch. From another realm, it is given a stand-in for each error. */
export function acrossRealms<Handler extends object>(handler: Handler): Handler {
  if (nodeError() === Error) return handler
  return new Proxy(handler, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key)
      if (typeof member !== 'function') return member
      return (...args: unknown[]): unknown => member.apply(target, args.map(translate))
    },
  })
}

function translate(value: unknown): unknown {
  const standIn = inNodeRealm(value)
  if (standIn !== value && isNativeError(standIn)) originals.set(standIn, value)
  return standIn
}

/** Puts the error itself back where fetch has made its stand-in the cause. */
export function restoreCause(failure: unknown): void {
  if (isNativeError(failure) && originals.has(failure.cause as object)) {
    failure.cause = originals.get(failure.cause as object)
  }
}
