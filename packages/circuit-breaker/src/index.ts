export type { CircuitState } from './circuit.ts'
export { circuitBreaker } from './circuit-breaker.ts'
export { CircuitOpenError } from './errors.ts'
export type { CircuitBreakerOptions, CircuitChange, CircuitOutcome } from './options.ts'
