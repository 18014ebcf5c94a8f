import {
  defineLayer,
  KeyedState,
  keyOf,
  type Layer,
  type LayerRequest,
  notify,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import { Circuit, type CircuitState, type Queued } from './circuit.ts'
import { CircuitOpenError } from './errors.ts'
import { type CircuitBreakerOptions, type CircuitOutcome, parse, type Settings } from './options.ts'
import { isFailure, outcomeOf, summaryOf } from './policy.ts'

/**
 * Stops sending to an origin that keeps failing. Calls then fail at once, until a probe finds that it has recovered.
 *
 * @example
 * const dispatcher = new Agent().compose(circuitBreaker({ failures: 3, cooldown: '10s' }))
 */
export function circuitBreaker(options: CircuitBreakerOptions = {}): Layer {
  const circuits = new KeyedState((key) => new Circuit(key))
  return defineLayer({
    name: 'circuitBreaker',
    options,
    parse,
    handle(request, receiver, next, settings) {
      const circuit = circuits.acquire(keyOf('circuitBreaker.key', request, settings.key))
      new Trial(request, receiver, settings, circuits, circuit).start(next)
    },
  })
}

/** Puts one request to its circuit, and reports what came of it. */
class Trial extends Relay implements Queued {
  readonly #request: LayerRequest
  readonly #settings: Settings
  readonly #circuits: KeyedState<Circuit>
  readonly #circuit: Circuit
  /** The circuit's period when it was let through, until it has reported. */
  #period: number | undefined
  #answered = false
  /** The call's count of departures when it was let through. */
  #departures = 0

  constructor(
    request: LayerRequest,
    receiver: Receiver,
    settings: Settings,
    circuits: KeyedState<Circuit>,
    circuit: Circuit,
  ) {
    super(receiver)
    this.#request = request
    this.#settings = settings
    this.#circuits = circuits
    this.#circuit = circuit
  }

  start(next: Send): void {
    const circuit = this.#circuit
    const from = circuit.state
    const wait = circuit.admit(this.#settings.cooldown)
    if (wait > 0) return this.fail(new CircuitOpenError(this.#request, wait, circuit.lastFailure))
    this.#period = circuit.period
    this.#announce(from)
    if (this.closed) return
    this.#departures = this.#request.call.departures
    next(this.#request, this)
    if (this.#isUnsent) (circuit.queued ??= new Set()).add(this)
  }

  turnAway(): void {
    if (!this.#isUnsent) return
    const request = this.#request
    request.call.run(() => this.fail(new CircuitOpenError(request, this.#settings.cooldown, this.#circuit.lastFailure)))
  }

  get #isUnsent(): boolean {
    const isPending = !this.closed && !this.#answered && this.#period !== undefined
    return isPending && this.#request.call.departures === this.#departures
  }

  protected override onHead(head: ResponseHead): void {
    this.#judge({ request: this.#request, status: head.status, headers: head.headers })
    this.passHead(head)
  }

  protected override onError(error: unknown): void {
    const outcome = outcomeOf(error, this.#request)
    if (outcome) this.#judge(outcome)
    this.fail(error)
  }

  /** Success is reported only now, or an origin that cuts every body short would never be counted twice in a row. */
  protected override onClose(): void {
    if (this.#period !== undefined) {
      if (this.#answered) this.#circuit.succeeded(this.#period)
      else this.#circuit.withdrew(this.#period)
    }
    this.#circuit.queued?.delete(this)
    this.#circuits.release(this.#circuit.key, this.#settings.maxKeys)
  }

  #judge(outcome: CircuitOutcome): void {
    const period = this.#period
    if (period === undefined) return
    const failed = isFailure(outcome, this.#settings)
    const from = this.#circuit.state
    if (failed) {
      this.#period = undefined
      this.#circuit.failed(period, this.#settings.failures, summaryOf(outcome))
    } else if (outcome.status !== undefined) {
      this.#answered = true
      this.#circuit.answered(period)
    }
    const opened = from !== 'open' && this.#circuit.state === 'open'
    this.#announce(from)
    if (opened) this.#circuit.turnAwayQueued()
  }

  #announce(from: CircuitState): void {
    const { key, state: to } = this.#circuit
    const { onStateChange } = this.#settings
    if (to === from || onStateChange === undefined) return
    const request = this.#request
    notify('circuitBreaker.onStateChange', request, () => onStateChange({ key, from, to, request }))
  }
}
