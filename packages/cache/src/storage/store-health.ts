import { performance } from 'node:perf_hooks'

/** One timeout may be chance. */
const TIMEOUTS_TO_STALL = 2
const PROBE_INTERVAL_MS = 1000

/** Whether a store has stopped answering, so that requests need not each wait `storeTimeout` to find out. */
export class StoreHealth {
  #timeouts = 0
  #nextProbeAt = 0

  get stalled(): boolean {
    return this.#timeouts >= TIMEOUTS_TO_STALL
  }

  timedOut(): void {
    if (++this.#timeouts === TIMEOUTS_TO_STALL) this.#nextProbeAt = performance.now() + PROBE_INTERVAL_MS
  }

  /** A late answer counts too: it is how a client shows that it has reconnected. */
  answered(): void {
    this.#timeouts = 0
  }

  /** True once in each interval, for the one request that tries a stalled store. */
  takeProbe(): boolean {
    const now = performance.now()
    if (now < this.#nextProbeAt) return false
    this.#nextProbeAt = now + PROBE_INTERVAL_MS
    return true
  }
}
