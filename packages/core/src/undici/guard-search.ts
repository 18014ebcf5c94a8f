// Finds the guards that a request would meet in a dispatcher, without sending it. A guard may be composed on the
// dispatcher, made by an Agent's `factory`, or mounted for the request's URL.
import { andThen, type Awaitable } from '../call/callbacks.ts'
import type { Survey } from '../call/dispatch-state.ts'
import type { Receiver } from '../call/protocol.ts'
import type { LayerRequest } from '../call/request.ts'
import type { Stage } from '../layer/stage.ts'
import type { LayerIdentity } from '../options/slots.ts'
import type { Dispatch, Target } from './dispatcher.ts'
import { type FactoryQuestion, formsForFactories } from './factories.ts'
import { layersBeneath, wasComposed } from './hidden-layers.ts'
import { type Findings, probe } from './probe.ts'

/** The layers whose work is to keep requests from the network. Where one may be skipped, doubt is enough to stop. */
export const GUARDS: readonly string[] = ['pin', 'publicOnly', 'record']

const MAX_ANSWERS = 512

export interface Search {
  readonly request: LayerRequest
  /** Whether to count the guards that an interceptor may be hiding. */
  readonly orMayHave: boolean
  /** The dispatchers that need no search, or have had one. */
  readonly seen: Set<object>
}

type Finder = (search: Search) => Awaitable<string[]>

const finders = new WeakMap<Target, Finder>()

export function guardsOf(dispatcher: Target, search: Search): Awaitable<string[]> {
  if (search.seen.has(dispatcher)) return []
  search.seen.add(dispatcher)
  let find = finders.get(dispatcher)
  if (find === undefined) {
    const dispatch: Dispatch = (options, handler) => dispatcher.dispatch(options, handler)
    const [findings, findForRequest] = [layersBeneath(dispatch, GUARDS), guardFinder(dispatch)]
    find = (next) => joined([andThen(findings.pending, () => guardsIn(findings, next.orMayHave)), findForRequest(next)])
    finders.set(dispatcher, find)
  }
  return find(search)
}

/** Searches beneath a dispatch function. It probes once for each method and origin, or once in all if no factory cares. */
export function guardFinder(dispatch: Dispatch): Finder {
  const answers = new Map<string, { question: FactoryQuestion; findings: Findings }>()
  let forAll: ReturnType<typeof answerFor> | undefined

  function answerFor({ method, origin, path }: LayerRequest): { question: FactoryQuestion; findings: Findings } {
    const key = `${method} ${origin}`
    let answer = answers.get(key)
    if (answer === undefined) {
      if (answers.size >= MAX_ANSWERS) answers.clear()
      const question: FactoryQuestion = { method, origin, path: /^\/[^?]*/.exec(path)?.[0] ?? '/', met: 'none' }
      answers.set(key, (answer = { question, findings: probe(dispatch, formsForFactories(question)) }))
    }
    return answer
  }

  return (search) => {
    const answer = forAll ?? answerFor(search.request)
    const { question, findings } = answer
    return andThen(findings.pending, () => {
      if (findings.complete && (question.met === 'none' || question.met === 'default')) forAll = answer
      const composed = guardsIn(findings, search.orMayHave && question.met === 'custom')
      return joined([composed, guardsMountedIn(findings.layers, search)])
    })
  }
}

const ignore = (): void => {}
const NOBODY: Receiver = {
  source: undefined,
  paused: false,
  head: ignore,
  data: ignore,
  end: ignore,
  error: ignore,
  upgrade: ignore,
}

/** The guards in the lists and dispatchers to which the mounts among `layers` would send the request. */
export function guardsMountedIn(layers: readonly LayerIdentity[], search: Search): Awaitable<string[]> {
  if (!layers.some(isMount)) return []
  const survey: Survey = { layers: [], dispatchers: [] }
  const request = search.request.detach()
  request.state.survey = survey
  for (const mount of new Set(layers.filter(isMount))) mount.connect(ignore)(request, NOBODY)
  return joined([
    guardsIn({ layers: survey.layers, complete: true }, false),
    guardsMountedIn(survey.layers, search),
    ...survey.dispatchers.map((dispatcher) => guardsOf(dispatcher as Target, search)),
  ])
}

/** A mount of the first release has no `cannotMiss`, and would send a survey as a request. */
function isMount(layer: LayerIdentity): layer is Stage {
  return layer.name === 'mount' && (layer as Partial<Stage>).cannotMiss !== undefined
}

function guardsIn({ layers, complete }: Omit<Findings, 'pending'>, orMayHave: boolean): string[] {
  return GUARDS.filter((guard) =>
    complete || !orMayHave ? layers.some(({ name }) => name === guard) : wasComposed(guard),
  )
}

export function joined(parts: Awaitable<string[]>[]): Awaitable<string[]> {
  return parts.reduce((first, second) => andThen(first, (all) => andThen(second, (more) => [...all, ...more])))
}
