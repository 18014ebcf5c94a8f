import { isThenable } from '../call/callbacks.ts'
import type { Send } from '../call/protocol.ts'
import { OrderError } from '../errors/errors.ts'
import { Relay } from '../flow/relay.ts'
import { conflictOf } from '../layer/order.ts'
import type { Stage } from '../layer/stage.ts'
import type { LayerIdentity } from '../options/slots.ts'
import { shared } from '../shared.ts'
import type { Dispatch, Target } from './dispatcher.ts'
import { answerFirstRelease, firstRelease, tellFirstRelease } from './first-release.ts'

/** The layers beneath a dispatch function. `complete` is false if an interceptor kept the question from going on. */
interface Findings {
  readonly layers: LayerIdentity[]
  complete: boolean
  /** Set while an interceptor holds the question. */
  pending: Promise<void> | undefined
}

/** The layers whose work is to refuse. Where one may be skipped, doubt is enough to stop a request. */
const GUARDS: readonly string[] = ['pin', 'publicOnly']

const MAX_WAIT_MS = 2000

/** How undici's dispatchers turn the question down. An interceptor that validates options may use the same code. */
const DISPATCHER_REFUSAL =
  /^(?:opts must be an object|opts\.origin must be|path must be|invalid request (?:method|path))/

/** For an interceptor that cannot do without an origin. It needs no lookup, and nothing can listen on it. */
const NOWHERE = 'http://127.0.0.1:0'

const registry = shared('hiddenLayers', () => ({
  /** The names of all layers that have been composed in this process. */
  composed: new Set<string>(),
  /** The open questions, by the method that marks each. */
  probes: new Map<unknown, Findings>(),
  count: 0,
}))

const asked = new WeakMap<Target, Findings>()

export function noteComposed(stages: readonly Stage[]): void {
  for (const { name } of stages) registry.composed.add(name)
  tellFirstRelease(stages)
}

/**
 * Asks which layers lie beneath `dispatch`, if one of `names` could. undici 7, a second compose() and another party's
 * interceptor all hide them. The question is a dispatch that no dispatcher accepts: its options are a function, and
 * if they are copied, they still have no path and a space in the method.
 */
function layersBeneath(dispatch: Dispatch, names: readonly string[]): Findings {
  const findings: Findings = { layers: [], complete: true, pending: undefined }
  if (!firstRelease() && !names.some((name) => registry.composed.has(name))) return findings
  const method = `WHICH LAYERS ${++registry.count}`
  let onSettled: (() => void) | undefined
  let hasOrigin = false
  function settle(error?: unknown): void {
    if (!registry.probes.has(method)) return
    const { code, message } = (error ?? {}) as { code?: unknown; message?: unknown }
    findings.complete = code === 'UND_ERR_INVALID_ARG' && DISPATCHER_REFUSAL.test(String(message))
    if (!findings.complete && message !== undefined && !hasOrigin) {
      hasOrigin = true
      return ask({ origin: NOWHERE })
    }
    registry.probes.delete(method)
    findings.pending = undefined
    onSettled?.()
  }
  function ask(extra: object): void {
    // Layers of the first release answer by calling it.
    const note = (layers: readonly LayerIdentity[]): unknown => findings.layers.push(...layers)
    const options = Object.assign(note, { method, headers: {} }, extra)
    try {
      const result: unknown = dispatch(options as never, {
        onRequestStart: settle,
        onResponseError: (_, error) => settle(error),
      })
      // An interceptor that is an async function throws by rejecting.
      if (isThenable(result)) result.then(undefined, settle)
    } catch (error) {
      settle(error)
    }
  }
  registry.probes.set(method, findings)
  ask({})
  if (registry.probes.has(method)) {
    findings.pending = new Promise((resolve) => {
      const timer = setTimeout(settle, MAX_WAIT_MS)
      onSettled = () => resolve(clearTimeout(timer))
    })
  }
  return findings
}

/** Whether a dispatch is such a question. If so, `layers` are added to its findings, and it has to be passed on. */
export function answerProbe(options: { method?: unknown } | undefined, layers: readonly LayerIdentity[]): boolean {
  const findings = registry.probes.size > 0 ? registry.probes.get(options?.method) : undefined
  findings?.layers.push(...layers)
  return findings !== undefined || answerFirstRelease(options, layers)
}

/** The guards that a dispatcher has. With `orMayHave`, also those that an interceptor may be hiding. */
export async function guardsBeneath(dispatcher: Target, orMayHave: boolean): Promise<readonly string[]> {
  let findings = asked.get(dispatcher)
  if (findings === undefined) {
    findings = layersBeneath((options, handler) => dispatcher.dispatch(options, handler), GUARDS)
    asked.set(dispatcher, findings)
  }
  await findings.pending
  const { layers, complete } = findings
  return GUARDS.filter((guard) =>
    complete || !orMayHave ? layers.some(({ name }) => name === guard) : registry.composed.has(guard),
  )
}

/**
 * Holds a stage that sends requests elsewhere, as a mount does, to what lies beneath `base`. Throws if that is a layer
 * which it must not bypass. Where the answer comes late or not at all, its requests are refused instead.
 */
export function checkBypass(stage: Stage, base: Dispatch): Stage {
  const names = Object.keys(stage.cannotBypass ?? {})
  const findings = layersBeneath(base, names)
  const conflict = conflictOf('cannotBypass', [stage], findings.layers)
  if (conflict) throw conflict
  if (findings.complete && !findings.pending) return stage
  // Settled now, so that a guard which is composed later, and so cannot be beneath, does not count.
  const suspect = GUARDS.find((name) => names.includes(name) && registry.composed.has(name))
  const reason = `another interceptor hides whether it is beneath, and ${stage.cannotBypass?.[suspect ?? '']}`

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
      const late = conflictOf('cannotBypass', [stage], findings.layers, request)
      if (late) return receiver.error(late)
      if (suspect && !findings.complete) {
        request.state.bypassRefusal = (refused) => new OrderError(stage.name, suspect, reason, refused)
      }
      run(request, receiver)
    }
  }
  return { ...stage, connect }
}
