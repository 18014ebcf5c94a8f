import { clock, KeyedState } from '@undici-layers/core'
import type { Settings } from './options.ts'

type Budget = Exclude<Settings['budget'], false>

/** The window slides by this many steps, so a tally is small however heavy the traffic. */
const SLOTS = 10

interface Slot {
  readonly openedAt: number
  requests: number
  retries: number
}

/** The recent traffic to one origin. */
class Tally {
  readonly worthKeeping = true
  /** Oldest first. */
  slots: Slot[] = []

  /** The slot that counts what happens now. Those that have left the window are dropped. */
  advance(window: number, now: number): Slot {
    while (this.slots[0] && now - this.slots[0].openedAt >= window) this.slots.shift()
    let slot = this.slots.at(-1)
    if (slot === undefined || now - slot.openedAt >= window / SLOTS) {
      this.slots.push((slot = { openedAt: now, requests: 0, retries: 0 }))
    }
    return slot
  }

  total(of: 'requests' | 'retries'): number {
    return this.slots.reduce((sum, slot) => sum + slot[of], 0)
  }
}

/** Counts the requests and retries of all calls, for each origin. */
export class Ledger {
  readonly #tallies = new KeyedState(() => new Tally())

  countRequest(origin: string, budget: Budget): void {
    this.#tallyOf(origin, budget).advance(budget.window, clock.now()).requests++
  }

  /** Counts a retry, unless it would exceed the budget. */
  takeRetry(origin: string, budget: Budget): boolean {
    const tally = this.#tallyOf(origin, budget)
    const slot = tally.advance(budget.window, clock.now())
    if (tally.total('retries') + 1 > Math.max(budget.minimum, budget.ratio * tally.total('requests'))) return false
    slot.retries++
    return true
  }

  #tallyOf(origin: string, { window, maxOrigins }: Budget): Tally {
    // A request that overrides the window must not shorten the memory of the others.
    const key = `${window} ${origin}`
    const tally = this.#tallies.acquire(key)
    this.#tallies.release(key, maxOrigins)
    return tally
  }
}
