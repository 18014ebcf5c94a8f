import type { Receiver } from '@undici-layers/core'
import { LRUCache } from 'lru-cache'
import type { Invalidations } from '../storage/invalidations.ts'
import { Flight } from './flight.ts'

const MAX_UNSHAREABLE_KEYS = 1024

/** The requests under way that others may wait for, by the name of the group that each would answer. */
export class Flights {
  /** The keys whose last answer could not be shared. Waiting for the next would only add a round trip. */
  readonly unshareable = new LRUCache<string, true>({ max: MAX_UNSHAREABLE_KEYS })
  readonly #flights = new Map<string, { flight: Flight; sentAtTick: number }>()
  readonly #invalidations: Invalidations

  constructor(invalidations: Invalidations) {
    this.#invalidations = invalidations
  }

  /** One that left before its URL was last invalidated is of no use. */
  get(group: string, url: string): Flight | undefined {
    const found = this.#flights.get(group)
    return found && !this.#invalidations.touched(url, found.sentAtTick) ? found.flight : undefined
  }

  /** Without a leader, it flies in the background. */
  start(group: string, leader: Receiver | undefined): Flight {
    const flight = new Flight(leader, () => {
      if (this.#flights.get(group)?.flight === flight) this.#flights.delete(group)
    })
    this.#flights.set(group, { flight, sentAtTick: this.#invalidations.clock })
    return flight
  }

  /** Stops those in the background. The others go on for their leaders alone. */
  landAll(): void {
    for (const { flight } of Array.from(this.#flights.values())) flight.land()
  }
}
