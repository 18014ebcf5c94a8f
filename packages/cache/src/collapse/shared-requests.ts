import type { Receiver } from '@undici-layers/core'
import { LRUCache } from 'lru-cache'
import type { Timeline } from '../storage/timeline.ts'
import { SharedRequest } from './shared-request.ts'

const MAX_UNSHAREABLE_KEYS = 1024

/** The requests under way that others may wait for, by the name of the group that each would answer. */
export class SharedRequests {
  /** The keys whose last answer could not be shared. Waiting for the next would only add a round trip. */
  readonly unshareable = new LRUCache<string, true>({ max: MAX_UNSHAREABLE_KEYS })
  readonly #sharedRequests = new Map<string, { shared: SharedRequest; sentAtTick: number }>()
  readonly #timeline: Timeline

  constructor(timeline: Timeline) {
    this.#timeline = timeline
  }

  /** One that left before its URL was last invalidated is of no use. */
  get(group: string, url: string): SharedRequest | undefined {
    const found = this.#sharedRequests.get(group)
    return found && !this.#timeline.touched(url, found.sentAtTick) ? found.shared : undefined
  }

  /** Without a leader, it flies in the background. */
  start(group: string, leader: Receiver | undefined): SharedRequest {
    const shared = new SharedRequest(leader, () => {
      if (this.#sharedRequests.get(group)?.shared === shared) this.#sharedRequests.delete(group)
    })
    this.#sharedRequests.set(group, { shared, sentAtTick: this.#timeline.clock })
    return shared
  }

  /** Stops those in the background. The others go on for their leaders alone. */
  settleAll(): void {
    for (const { shared } of Array.from(this.#sharedRequests.values())) shared.settle()
  }
}
