// A request that is sent to another dispatcher skips the layers beneath. This file keeps it from skipping a guard.
import { andThen, type Awaitable } from '../call/callbacks.ts'
import type { Admission, BypassCheck } from '../call/dispatch-state.ts'
import type { Send } from '../call/protocol.ts'
import type { LayerRequest } from '../call/request.ts'
import { OptionError, OrderError } from '../errors/errors.ts'
import { Relay } from '../flow/relay.ts'
import { conflictOf } from '../layer/order.ts'
import type { Stage } from '../layer/stage.ts'
import type { LayerIdentity } from '../options/slots.ts'
import { shared } from '../shared.ts'
import type { Dispatch, Target } from './dispatcher.ts'
import { composedGuards, guardFinder, guardsAmong, guardsOf, joined, mountsOf, type Search } from './guard-search.ts'
import { layersBeneath } from './hidden-layers.ts'
import { Wire } from './wire.ts'

const FOUND =
  "a second mount (merge the two), an interceptor or the dispatcher's factory composes it, or hides whether it does"

/** The check of each mount, by the `next` that it is given. The mounts in its lists skip the same layers. */
const checksByNext = shared('bypassChecks', () => new WeakMap<Send, BypassCheck>())

/** Sends requests to an undici dispatcher, rather than to the next layer. */
export function sendTo(dispatcher: { dispatch: Dispatch }): Send {
  return (request, receiver) => {
    const { survey, bypassCheck, admit } = request.state
    if (survey) return void survey.dispatchers.push(dispatcher)
    const both = bypassCheck ? admitting(admit, (hop) => bypassCheck(hop, dispatcher)) : admit
    new Wire(request, receiver, dispatcher, false, both).start()
  }
}

/** Admits the hops that meet every guard in `replacement` that they would have met in `own`. */
export function asReplacement(own: Target, replacement: Target, earlier: Admission | undefined): Admission {
  const neededBy = (request: LayerRequest): Awaitable<string[]> =>
    andThen(mountsOf(replacement), (kept) =>
      guardsOf(own, { request, orMayHave: true, seen: new Set([replacement, ...kept]) }),
    )
  return admitting(earlier, (request) =>
    andThen(neededBy(request), (needed) => {
      if (needed.length === 0) return
      return andThen(guardsOf(replacement, { request, orMayHave: false, seen: new Set() }), (kept) => {
        const lost = needed.find((name) => !kept.includes(name))
        if (lost === undefined) return
        throw new OptionError(
          `the dispatcher in this call's options would skip the ${lost}() that createFetch was given. ` +
            `Compose ${lost}() on that dispatcher too, or route to it with mount().`,
        )
      })
    }),
  )
}

/** Adds a check to those that came earlier. It is made once for a hop, however many wires and attempts that takes. */
function admitting(earlier: Admission | undefined, check: Admission): Admission {
  let last: LayerRequest | undefined
  return (hop) => {
    if (hop.path === last?.path && hop.origin === last.origin && hop.method === last.method) return
    const checked = andThen(earlier?.(hop), () => check(hop))
    return andThen(checked, () => void (last = hop))
  }
}

/**
 * Holds a stage that sends requests elsewhere, as a mount does, to the layers `inside` it and to what lies beneath
 * `base`. Throws if that is a layer which it must not bypass. Where the answer comes late, depends on the URL or never
 * comes, requests are refused.
 */
export function checkBypass(stage: Stage, inside: readonly LayerIdentity[], base: Dispatch): Stage {
  const names = Object.keys(stage.cannotBypass ?? {})
  const findings = layersBeneath(base, names)
  const conflict = conflictOf('cannotBypass', [stage], findings.layers)
  if (conflict) throw conflict
  // Any stage but one that sends requests elsewhere is wrapped only while there is doubt.
  if (findings.complete && !findings.pending && !sendsElsewhere(stage)) return stage
  // Settled now, so that a guard which is composed later, and so cannot be beneath, does not count.
  const suspects = composedGuards()
  const find = guardFinder(base)

  const checked = withCheck(stage, (request, destination) => {
    if (!findings.complete) refuseAny(suspects, stage, request, 'another interceptor hides whether it is beneath')
    const search = searchFor(request, destination)
    return andThen(joined([find(search), guardsAmong(inside, search)]), (found) => refuseAny(found, stage, request))
  })
  function connect(next: Send): Send {
    const run = checked.connect(next)
    return function send(request, receiver) {
      if (findings.pending) {
        const relay = new Relay(receiver)
        return relay.wait(findings.pending, () => send(request, relay))
      }
      const late = findings.layers.length > 0 && conflictOf('cannotBypass', [stage], findings.layers, request)
      if (late) receiver.error(late)
      else run(request, receiver)
    }
  }
  return { ...stage, connect }
}

/** The same for a stage in a mount's list, which ends in `next`. */
export function checkListed(stage: Stage, inside: readonly LayerIdentity[], next: Send): Stage {
  if (!sendsElsewhere(stage)) return stage
  const enclosing = checksByNext.get(next)
  return withCheck(stage, (request, destination) =>
    andThen(enclosing?.(request, destination), () =>
      andThen(guardsAmong(inside, searchFor(request, destination)), (found) => refuseAny(found, stage, request)),
    ),
  )
}

/** Has `sendTo` make the check, if the stage calls it. */
function withCheck(stage: Stage, check: BypassCheck): Stage {
  function connect(next: Send): Send {
    const inward: Send = (request, receiver) => {
      request.state.bypassCheck = undefined
      next(request, receiver)
    }
    checksByNext.set(inward, check)
    const run = stage.connect(inward)
    return (request, receiver) => {
      request.state.bypassCheck = check
      run(request, receiver)
    }
  }
  return { ...stage, connect }
}

function sendsElsewhere({ cannotBypass }: Stage): boolean {
  return cannotBypass?.pin !== undefined
}

function searchFor(request: LayerRequest, destination: object): Search {
  return { request, orMayHave: true, seen: new Set([destination]) }
}

function refuseAny(guards: readonly string[], { name, cannotBypass }: Stage, request: LayerRequest, why = FOUND): void {
  const guard = guards.find((found) => cannotBypass?.[found] !== undefined)
  if (guard !== undefined) throw new OrderError(name, guard, `${why}, and ${cannotBypass?.[guard]}`, request)
}
