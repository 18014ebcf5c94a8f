import { check, type Duration, type HeaderMap, type LayerRequest } from '@undici-layers/core'
import type { CircuitState } from './circuit.ts'

/** What came of a request: a response's status and headers, or an error. */
export interface CircuitOutcome {
  request: LayerRequest
  status?: number
  headers?: HeaderMap
  error?: unknown
}

export interface CircuitChange {
  key: string
  from: CircuitState
  to: CircuitState
  /** The request that brought it about. */
  request: LayerRequest
}

type KeyOf = (request: LayerRequest) => string
type IsFailure = (outcome: CircuitOutcome) => boolean | undefined
type OnStateChange = (change: CircuitChange) => unknown

export interface CircuitBreakerOptions {
  /** How many failures in a row open the circuit. @default 5 */
  failures?: number | undefined
  /** How long it stays open before one probe is let through. @default '30s' */
  cooldown?: Duration | undefined
  /** Whether an outcome is a failure. Undefined leaves it to the default. @default errors, and 5xx but for 501 and 505 */
  isFailure?: IsFailure | undefined
  /** Which requests share a circuit: a name, or a function that gives one. @default the origin */
  key?: string | KeyOf | undefined
  /** Hears of each change of state. A throw becomes a process warning. @default none */
  onStateChange?: OnStateChange | undefined
  /** How many failing keys with no call under way are remembered. @default 10_000 */
  maxKeys?: number | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    circuitBreaker: CircuitBreakerOptions
  }
}

export const parse = check.options('circuitBreaker', {
  failures: check.integer(1).default(5),
  cooldown: check.delay.default('30s'),
  isFailure: check.callback<IsFailure>().optional(),
  key: check.either(check.text, check.callback<KeyOf>()).optional(),
  onStateChange: check.callback<OnStateChange>().optional(),
  maxKeys: check.integer(1).default(10_000),
})

export type Settings = ReturnType<typeof parse>
