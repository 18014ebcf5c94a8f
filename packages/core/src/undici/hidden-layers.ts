import { isThenable } from '../call/callbacks.ts'
import type { Stage } from '../layer/stage.ts'
import type { LayerIdentity } from '../options/slots.ts'
import { shared } from '../shared.ts'
import type { Dispatch } from './dispatcher.ts'
import { divertToFactories, endDiversion, type FactoryQuestion } from './factories.ts'
import { answerFirstRelease, firstRelease, tellFirstRelease } from './first-release.ts'

/** The layers beneath a dispatch function. `complete` is false if an interceptor kept the question from going on. */
export interface Findings {
  readonly layers: LayerIdentity[]
  complete: boolean
  /** Set while an interceptor holds the question. */
  pending: Promise<void> | undefined
}

const MAX_WAIT_MS = 2000

/** How undici's dispatchers turn the question down. An interceptor that validates options may use the same code. */
const DISPATCHER_REFUSAL =
  /^(?:opts must be an object|opts\.origin must be|path must be|invalid request (?:method|path)|Invalid URL protocol)/

/** For an interceptor that cannot do without a URL. It needs no lookup, and no Agent can make a pool for it. */
const NOWHERE = { origin: 'nowhere://127.0.0.1', path: '/' }
/** In the stack of an error, a factory that is undici's own and composes nothing. */
const OWN_FACTORY = /\bdefault(?:Agent)?Factory\b|\bnew Mock(?:Pool|Client)\b/

const registry = shared('hiddenLayers', () => ({
  /** The names of all layers that have been composed in this process. */
  composed: new Set<string>(),
  /** The open questions, by the method that marks each. */
  probes: new Map<unknown, Findings>(),
  count: 0,
}))

export function noteComposed(stages: readonly Stage[]): void {
  for (const { name } of stages) registry.composed.add(name)
  tellFirstRelease(stages)
}

export function wasComposed(name: string): boolean {
  return registry.composed.has(name)
}

/**
 * Asks which layers lie beneath `dispatch`, if one of `names` could. undici 7, a second compose() and another party's
 * interceptor all hide them.
 */
export function layersBeneath(dispatch: Dispatch, names: readonly string[]): Findings {
  return firstRelease() || names.some(wasComposed)
    ? probe(dispatch)
    : { layers: [], complete: true, pending: undefined }
}

/**
 * The question is a dispatch that no dispatcher accepts, because it has a space in the method. Its options are
 * also a function, unless it has to get past an Agent's first check to the `factory`.
 */
export function probe(dispatch: Dispatch, ofFactories?: FactoryQuestion): Findings {
  const findings: Findings = { layers: [], complete: true, pending: undefined }
  const method = `WHICH LAYERS ${++registry.count}`
  let onSettled: (() => void) | undefined
  let isSecondTry = false
  function settle(error?: unknown): void {
    if (!registry.probes.has(method)) return
    const { code, message, stack } = (error ?? {}) as Partial<Record<'code' | 'message' | 'stack', unknown>>
    const isRefusal = code === 'UND_ERR_INVALID_ARG' && DISPATCHER_REFUSAL.test(String(message))
    findings.complete = isRefusal || code === 'UND_MOCK_ERR_MOCK_NOT_MATCHED'
    const mayTryAgain = message !== undefined && !isSecondTry
    isSecondTry = true
    // A factory may turn the origin down in its own words. With none, the Agent answers first.
    if (mayTryAgain && !ofFactories && !findings.complete) return ask({ path: '/' })
    // The Agent of another copy of undici is not diverted, and an interceptor may let only real origins through.
    const wantsOrigin = !findings.complete || (String(message).includes('protocol') && !OWN_FACTORY.test(String(stack)))
    if (mayTryAgain && ofFactories?.met === 'none' && wantsOrigin) {
      ofFactories.met = 'unknown'
      return ask({ ...NOWHERE, origin: ofFactories.origin })
    }
    registry.probes.delete(method)
    endDiversion(method)
    findings.pending = undefined
    onSettled?.()
  }
  function ask(extra: object): void {
    // Layers of the first release answer by calling it.
    const note = (layers: readonly LayerIdentity[]): unknown => findings.layers.push(...layers)
    const options = Object.assign(ofFactories ? {} : note, { method, headers: {} }, extra)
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
  if (ofFactories) divertToFactories(method, ofFactories)
  ask(NOWHERE)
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
