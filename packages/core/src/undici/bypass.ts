// A request that is sent to another dispatcher skips the layers beneath. This file keeps it from skipping a guard.
import { listedRoutersOf } from '../call/aside.ts'
import { andThen, type Awaitable, isThenable } from '../call/callbacks.ts'
import type { Receiver, Send } from '../call/protocol.ts'
import type { LayerRequest } from '../call/request.ts'
import { OptionError, OrderError } from '../errors/errors.ts'
import { Relay } from '../flow/relay.ts'
import { conflictOf } from '../layer/order.ts'
import type { Stage } from '../layer/stage.ts'
import type { LayerIdentity } from '../options/slots.ts'
import type { Dispatch, Target } from './dispatcher.ts'
import { guardFinder, GUARDS, guardsMountedIn, guardsOf, joined } from './guard-search.ts'
import { layersBeneath, wasComposed } from './hidden-layers.ts'
import { Wire } from './wire.ts'

/** Throws or rejects if `replacement` lacks a guard that a request would have met in `own`. */
export function checkReplacement(own: Target, replacement: Target, request: LayerRequest): Awaitable<void> {
  return andThen(guardsOf(own, { request, orMayHave: true, seen: new Set([replacement]) }), (needed) =>
    andThen(needed.length > 0 ? guardsOf(replacement, { request, orMayHave: false, seen: new Set() }) : [], (kept) => {
      const lost = needed.find((name) => !kept.includes(name))
      if (lost === undefined) return
      throw new OptionError(
        `the dispatcher in this call's options would skip the ${lost}() that createFetch was given. ` +
          `Compose ${lost}() on that dispatcher too, or route to it with mount().`,
      )
    }),
  )
}

/** Sends requests to an undici dispatcher, rather than to the next layer. */
export function sendTo(dispatcher: { dispatch: Dispatch }): Send {
  function send(request: LayerRequest, receiver: Receiver, refusal: Error | undefined): void {
    if (refusal) receiver.error(refusal)
    else new Wire(request, receiver, dispatcher, false).start()
  }
  return (request, receiver) => {
    const { survey, bypassRefusal } = request.state
    if (survey) return void survey.dispatchers.push(dispatcher)
    const refusal = bypassRefusal?.(request, dispatcher)
    if (!isThenable(refusal)) return send(request, receiver, refusal)
    const relay = new Relay(receiver)
    relay.wait(refusal, (found) => send(request, relay, found))
  }
}

/**
 * Holds a stage that sends requests elsewhere, as a mount does, to the layers `inside` it and to what lies beneath
 * `base`. Throws if that is a layer which it must not bypass. Where the answer comes late, depends on the URL or never
 * comes, requests are refused.
 */
export function checkBypass(stage: Stage, inside: readonly LayerIdentity[], base: Dispatch): Stage {
  const reasons = stage.cannotBypass ?? {}
  const names = Object.keys(reasons)
  const findings = layersBeneath(base, names)
  const conflict = conflictOf('cannotBypass', [stage], findings.layers)
  if (conflict) throw conflict
  // Settled now, so that a guard which is composed later, and so cannot be beneath, does not count.
  const suspect = GUARDS.find((name) => names.includes(name) && wasComposed(name))
  const find = guardFinder(base)

  function refusalFor(request: LayerRequest, guards: readonly string[], why: string): OrderError | undefined {
    const guard = guards.find((name) => names.includes(name))
    return guard === undefined ? undefined : new OrderError(stage.name, guard, `${why}, and ${reasons[guard]}`, request)
  }

  function bypassRefusal(request: LayerRequest, destination: object): Awaitable<Error | undefined> {
    if (suspect && !findings.complete)
      return refusalFor(request, [suspect], 'another interceptor hides whether it is beneath')
    const search = { request, orMayHave: true, seen: new Set([destination]) }
    const found = joined([find(search), guardsMountedIn([...inside, ...listedRoutersOf(request)], search)])
    const why = "an inner mount or the dispatcher's factory composes it, or hides whether it does"
    return andThen(found, (guards) => refusalFor(request, guards, why))
  }

  function connect(next: Send): Send {
    const run = stage.connect((request, receiver) => {
      request.state.bypassRefusal = undefined
      next(request, receiver)
    })
    return function send(request, receiver) {
      if (findings.pending) {
        const relay = new Relay(receiver)
        return relay.wait(findings.pending, () => send(request, relay))
      }
      const late = findings.layers.length > 0 && conflictOf('cannotBypass', [stage], findings.layers, request)
      if (late) return receiver.error(late)
      request.state.bypassRefusal = bypassRefusal
      run(request, receiver)
    }
  }
  // Only a stage that must not skip a pin sends requests elsewhere. Any other is wrapped only while there is doubt.
  return findings.complete && !findings.pending && !names.includes('pin') ? stage : { ...stage, connect }
}
