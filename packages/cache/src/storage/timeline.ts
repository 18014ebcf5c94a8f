import { shared } from '@undici-layers/core'
import { LRUCache } from 'lru-cache'
import { resourceOf } from '../key/url.ts'
import type { CacheStore } from '../store/store.ts'

const MAX_REMEMBERED = 1024

const byStore = shared('timelines', () => new WeakMap<CacheStore, Timeline>())

/** All the caches of a process that use one store share it. */
export function timelineOf(store: CacheStore): Timeline {
  const timeline = byStore.get(store) ?? new Timeline()
  byStore.set(store, timeline)
  return timeline
}

/** The response to the request that left last, of those that were answered. */
interface LatestAnswer {
  sentAtTick: number
  /** That of its entry, if it was stored. */
  createdAt: number | undefined
  /** The latest `sentAtTick` among the entries that the store has confirmed. */
  writtenTick: number
}

/**
 * The order of requests and invalidations in this process, so that a response which was overtaken on its way is not
 * stored. It counts ticks, which no change of the system clock disturbs.
 */
export class Timeline {
  #now = 0
  /** Anything may have been invalidated up to this tick. */
  #forgotten = 0
  /** Oldest first. */
  readonly #invalidations = new Map<string, number>()
  readonly #answers = new LRUCache<string, LatestAnswer>({ max: MAX_REMEMBERED })

  /** A request takes one when it leaves. */
  tick(): number {
    return ++this.#now
  }

  invalidate(resource: string): void {
    this.#invalidations.delete(resource)
    this.#invalidations.set(resource, this.tick())
    for (const [oldest, tick] of this.#invalidations) {
      if (this.#invalidations.size <= MAX_REMEMBERED) break
      this.#invalidations.delete(oldest)
      this.#forgotten = tick
    }
  }

  invalidateAll(): void {
    this.#invalidations.clear()
    this.#forgotten = this.tick()
  }

  invalidatedSince(url: string, tick: number): boolean {
    return this.#now > tick && (this.#invalidations.get(resourceOf(url)) ?? this.#forgotten) > tick
  }

  answer(key: string, sentAtTick: number, createdAt?: number): void {
    const latest = this.#answers.get(key)
    if (latest === undefined) return void this.#answers.set(key, { sentAtTick, createdAt, writtenTick: 0 })
    if (latest.sentAtTick > sentAtTick) return
    latest.sentAtTick = sentAtTick
    latest.createdAt = createdAt
  }

  written(key: string, sentAtTick: number): void {
    const latest = this.#answers.peek(key)
    if (latest) latest.writtenTick = sentAtTick
  }

  writtenSince(key: string, tick: number): boolean {
    return (this.#answers.peek(key)?.writtenTick ?? 0) > tick
  }

  /** Whether the entry that was created at this time is the latest answer. */
  knows(key: string, createdAt: number): boolean {
    return this.#answers.peek(key)?.createdAt === createdAt
  }

  /** Whether a request that left after `tick` has been answered. */
  answeredSince(key: string, tick: number): boolean {
    return (this.#answers.peek(key)?.sentAtTick ?? 0) > tick
  }
}
