import { type Awaitable, isThenable, shared } from '@undici-layers/core'
import type { CacheEntry } from '../entry/entry.ts'
import { resourceOf } from '../key/url.ts'
import type { CacheStore } from '../store/store.ts'

const MAX_PENDING = 10_000
const FIRST_DELAY_MS = 100
const MAX_DELAY_MS = 5000
/** Longer than a store waits for a lock, so that tries do not overlap and the process can exit between two. */
const TRY_TIMEOUT_MS = 5000

type Remove = () => Awaitable<void>

const byStore = shared('pendingRemovals', () => new WeakMap<CacheStore, PendingRemovals>())

/** All the caches of a process that use one store share them. */
export function pendingRemovalsOf(store: CacheStore): PendingRemovals {
  const removals = byStore.get(store) ?? new PendingRemovals()
  byStore.set(store, removals)
  return removals
}

/** The removals that a store has not confirmed. Their entries are not served, and each is tried until it succeeds. */
export class PendingRemovals {
  /** Next to be tried first. */
  readonly #pending = new Map<string, Remove>()
  /** When a removal last had to be forgotten. It may have been meant for any entry that is older. */
  #forgotAt = -Infinity
  #delay = FIRST_DELAY_MS
  #timer: NodeJS.Timeout | undefined
  #retrying = false

  /** Whether an entry under this key or URL is due to be removed. If so, the store is tried again now. */
  concern(key: string, url: string): boolean {
    if (this.#pending.size === 0) return false
    const found = this.#pending.has(`key ${key}`) || this.#pending.has(`resource ${resourceOf(url)}`)
    if (found && this.#timer !== undefined) void this.#retry()
    return found
  }

  /** Whether an entry must not be served. */
  forbid({ key, url, createdAt }: CacheEntry): boolean {
    return createdAt <= this.#forgotAt || this.concern(key, url)
  }

  /** Makes the first try, and throws or rejects as the store does. */
  start(kind: 'key' | 'resource', target: string, remove: Remove): Awaitable<void> {
    const name = `${kind} ${target}`
    this.#pending.set(name, remove)
    if (this.#pending.size > MAX_PENDING) {
      const [oldest = name] = this.#pending.keys()
      this.#pending.delete(oldest)
      this.#forgotAt = Math.max(this.#forgotAt, Date.now())
    }
    return this.#try(name, remove)
  }

  /** Tries now what is due for an entry, so that it cannot remove the next one. Rejects as the store does. */
  async finishFor({ key, url }: CacheEntry): Promise<void> {
    for (const name of [`key ${key}`, `resource ${resourceOf(url)}`]) {
      const remove = this.#pending.get(name)
      if (remove) await this.#try(name, remove)
    }
  }

  /** To be called when a try has failed or timed out. */
  retryLater(): void {
    if (this.#timer !== undefined || this.#retrying || this.#pending.size === 0) return
    this.#timer = setTimeout(() => {
      this.#delay = Math.min(this.#delay * 2, MAX_DELAY_MS)
      void this.#retry()
    }, this.#delay).unref()
  }

  /** Gives each removal a last try, and the store `timeout` for all. Those that fail are not tried again. */
  async close(timeout: number): Promise<void> {
    if (this.#pending.size === 0) return
    const tries = Array.from(this.#pending, async ([name, remove]) => this.#try(name, remove))
    await succeeds(Promise.allSettled(tries), timeout, true)
    if (this.#pending.size > 0) this.#forgotAt = Math.max(this.#forgotAt, Date.now())
    this.#pending.clear()
    this.#clearTimer()
  }

  #try(name: string, remove: Remove): Awaitable<void> {
    // A later removal of the same name has to succeed by itself.
    const confirm = (): void => {
      if (this.#pending.get(name) === remove) this.#pending.delete(name)
    }
    const result = remove()
    return isThenable(result) ? result.then(confirm) : confirm()
  }

  /** One at a time and only up to the first failure, so that a store which is down gets one call in each round. */
  async #retry(): Promise<void> {
    this.#clearTimer()
    this.#retrying = true
    for (const [name, remove] of this.#pending) {
      // To the back, so that one which always fails does not block the others.
      this.#pending.delete(name)
      this.#pending.set(name, remove)
      if (!(await succeeds((async () => this.#try(name, remove))(), TRY_TIMEOUT_MS, false))) break
      this.#delay = FIRST_DELAY_MS
    }
    this.#retrying = false
    this.retryLater()
  }

  #clearTimer(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }
}

function succeeds(work: Promise<unknown>, timeout: number, keepsAlive: boolean): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, timeout, false)
    if (!keepsAlive) timer.unref()
    const settle = (success: boolean) => (): void => (clearTimeout(timer), resolve(success))
    work.then(settle(true), settle(false))
  })
}
