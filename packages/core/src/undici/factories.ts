// An Agent or Pool makes its inner dispatchers with its `factory`, which may compose layers on them. It runs the
// factory only for a request that it sends itself, and keeps what it made. So core runs the factory aside to ask it.
import { Agent, type Dispatcher, EnvHttpProxyAgent, errors, Pool } from 'undici'
import { shared } from '../shared.ts'
import type { Dispatch, Target } from './dispatcher.ts'
import { type Findings, findingsFor, type Forms, NOWHERE } from './probe.ts'

/** A question about what the factories make for one request. */
export interface FactoryQuestion {
  readonly method: string
  readonly origin: string
  readonly path: string
  /** The kind of factory that it has met. With any other than undici's own, the answer may differ by origin. */
  met: 'none' | 'default' | 'custom' | 'unknown'
}

/** In the stack of an error, a factory that is undici's own and composes nothing. */
const OWN_FACTORY = /\bdefault(?:Agent)?Factory\b|\bnew Mock(?:Pool|Client)\b/
const BAD_METHOD = /valid HTTP (?:method|token)|invalid request method/

const diversion = shared('factories', () => ({
  /** The open questions, by the findings of the probe that asks each. */
  questions: new Map<Findings | undefined, FactoryQuestion>(),
  undo: [] as (() => void)[],
}))

let defaultFactories: readonly unknown[] | undefined

/** Each form is more like the request than the last, for an interceptor that lets only some requests through. */
export function formsForFactories(question: FactoryQuestion): Forms {
  const { method, origin, path } = question
  return function* (mark, findings) {
    startDiversion(findings, question)
    try {
      const error = yield { method: mark, origin: NOWHERE, path: '/', headers: {} }
      if (question.met !== 'none' || (findings.complete && !isFromStrangeFactory(error))) return
      question.met = 'unknown'
      const refusal = yield { method: mark, origin, path, headers: {} }
      if (findings.complete || question.met !== 'unknown' || isFromHttpClient(refusal)) return
      // What is not undici may carry this one out, so a method that can do harm does not get the request's path.
      const place = `${method === 'GET' || method === 'HEAD' ? path.replace(/\/$/, '') : ''}/${mark}`
      yield { method, origin, path: place, headers: { 'transfer-encoding': mark } }
    } finally {
      endDiversion(findings)
    }
  }
}

/** The Agent of another copy of undici is not diverted, and runs its factory for the origin that leads nowhere. */
function isFromStrangeFactory({ message, stack }: Partial<Error>): boolean {
  return String(message).includes('protocol') && !OWN_FACTORY.test(String(stack))
}

/** An interceptor that sends requests itself, with fetch or node:http, would send one that has a real method. */
function isFromHttpClient(error: Partial<Error>): boolean {
  return [error, error.cause as Partial<Error> | undefined].some((part) => BAD_METHOD.test(String(part?.message)))
}

/** Until `endDiversion`, the probe goes to a new product of each factory that it meets. */
function startDiversion(findings: Findings, question: FactoryQuestion): void {
  defaultFactories ??= [new Agent(), new Pool('http://127.0.0.1:0')].map((dispatcher) =>
    privateOf(dispatcher, 'factory'),
  )
  if (diversion.questions.size === 0) {
    diversion.undo = [
      Agent.prototype,
      EnvHttpProxyAgent.prototype,
      Object.getPrototypeOf(Pool.prototype) as object,
    ].map(divert)
  }
  diversion.questions.set(findings, question)
}

function endDiversion(findings: Findings): void {
  diversion.questions.delete(findings)
  if (diversion.questions.size === 0) for (const undo of diversion.undo) undo()
}

function divert(prototype: object): () => void {
  const key = keyOf(prototype, 'dispatch')
  if (key === undefined) return () => {}
  const original = Reflect.get(prototype, key) as Dispatch
  Reflect.set(prototype, key, function (this: object, ...[options, handler]: Parameters<Dispatch>) {
    const question = diversion.questions.get(findingsFor(options as object))
    if (question === undefined) return original.call(this, options, handler)
    const factory = privateOf(this, 'factory')
    if (typeof factory !== 'function') {
      // It chooses among agents of its own by the origin.
      question.met = 'custom'
      return original.call(this, { ...options, origin: question.origin }, handler)
    }
    const isDefault = defaultFactories?.includes(factory)
    if (question.met !== 'custom') question.met = isDefault ? 'default' : 'custom'
    const made = isDefault ? undefined : productOf(this, factory as Factory, question.origin)
    if (made === undefined) throw new errors.InvalidArgumentError('invalid request method')
    return made.dispatch({ ...options, origin: question.origin }, handler)
  })
  return () => void Reflect.set(prototype, key, original)
}

type Factory = (origin: unknown, options: unknown) => Dispatcher

/** Undefined if the factory turns the origin down. It is left open, because a factory may hand out a shared pool. */
function productOf(owner: object, factory: Factory, origin: string): Target | undefined {
  try {
    return factory.call(owner, privateOf(owner, 'url') ?? origin, privateOf(owner, 'options'))
  } catch {
    return undefined
  }
}

function keyOf(object: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description)
}

function privateOf(object: object, description: string): unknown {
  const key = keyOf(object, description)
  return key && Reflect.get(object, key)
}
