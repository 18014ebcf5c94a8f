// A request that is sent to another dispatcher skips the layers beneath. This file keeps it from skipping a guard.
import type { Send } from '../call/protocol.ts'
import { OrderError, type RequestLine } from '../errors/errors.ts'
import { Relay } from '../flow/relay.ts'
import { conflictOf } from '../layer/order.ts'
import type { Stage } from '../layer/stage.ts'
import type { Dispatch, Target } from './dispatcher.ts'
import type { FactoryQuestion } from './factories.ts'
import { type Findings, layersBeneath, probe, wasComposed } from './hidden-layers.ts'

/** The layers whose work is to keep requests from the network. Where one may be skipped, doubt is enough to stop. */
const GUARDS: readonly string[] = ['pin', 'publicOnly', 'record']

const MAX_KNOWN_ORIGINS = 512

/** With `orMayHave`, also the guards that an interceptor may be hiding. */
function guardsIn({ layers, complete }: Findings, orMayHave: boolean): string[] {
  return GUARDS.filter((guard) =>
    complete || !orMayHave ? layers.some(({ name }) => name === guard) : wasComposed(guard),
  )
}

/** Finds the guards beneath a dispatch function for an origin, with those that an Agent's `factory` composes for it. */
function guardFinder(dispatch: Dispatch): (origin: string, orMayHave: boolean) => string[] | Promise<string[]> {
  const answers = new Map<string, { question: FactoryQuestion; findings: Findings }>()
  let forAll: Findings | undefined
  return function find(origin, orMayHave) {
    if (forAll) return guardsIn(forAll, false)
    let answer = answers.get(origin)
    if (answer === undefined) {
      if (answers.size >= MAX_KNOWN_ORIGINS) answers.clear()
      const question: FactoryQuestion = { origin, met: 'none' }
      answers.set(origin, (answer = { question, findings: probe(dispatch, question) }))
    }
    const { question, findings } = answer
    const conclude = (): string[] => {
      if (findings.complete && (question.met === 'none' || question.met === 'default')) forAll = findings
      return guardsIn(findings, orMayHave && question.met === 'custom')
    }
    return findings.pending ? findings.pending.then(conclude) : conclude()
  }
}

const asked = new WeakMap<Target, { findings: Findings; find: ReturnType<typeof guardFinder> }>()

/** The guards that a dispatcher has for an origin. With `orMayHave`, also those that an interceptor may be hiding. */
export async function guardsBeneath(dispatcher: Target, origin: string, orMayHave: boolean): Promise<string[]> {
  let known = asked.get(dispatcher)
  if (known === undefined) {
    const dispatch: Dispatch = (options, handler) => dispatcher.dispatch(options, handler)
    asked.set(dispatcher, (known = { findings: layersBeneath(dispatch, GUARDS), find: guardFinder(dispatch) }))
  }
  const [inFactories] = await Promise.all([known.find(origin, orMayHave), known.findings.pending])
  return [...guardsIn(known.findings, orMayHave), ...inFactories]
}

/**
 * Holds a stage that sends requests elsewhere, as a mount does, to what lies beneath `base`. Throws if that is a layer
 * which it must not bypass. Where the answer comes late, depends on the origin or never comes, requests are refused.
 */
export function checkBypass(stage: Stage, base: Dispatch): Stage {
  const reasons = stage.cannotBypass ?? {}
  const names = Object.keys(reasons)
  const findings = layersBeneath(base, names)
  const conflict = conflictOf('cannotBypass', [stage], findings.layers)
  if (conflict) throw conflict
  // Settled now, so that a guard which is composed later, and so cannot be beneath, does not count.
  const suspect = GUARDS.find((name) => names.includes(name) && wasComposed(name))
  const find = guardFinder(base)

  function refusalFor(request: RequestLine, guards: readonly string[], why: string): OrderError | undefined {
    const guard = guards.find((name) => names.includes(name))
    return guard === undefined ? undefined : new OrderError(stage.name, guard, `${why}, and ${reasons[guard]}`, request)
  }

  function bypassRefusal(request: RequestLine, origin: string): Error | undefined | Promise<Error | undefined> {
    if (suspect && !findings.complete)
      return refusalFor(request, [suspect], 'another interceptor hides whether it is beneath')
    const guards = find(origin, true)
    const why = "the dispatcher's factory composes it, or hides whether it does"
    return Array.isArray(guards)
      ? refusalFor(request, guards, why)
      : guards.then((all) => refusalFor(request, all, why))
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
