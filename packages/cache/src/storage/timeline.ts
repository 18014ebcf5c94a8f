import { resourceOf } from '../key/url.ts'

const MAX_REMEMBERED = 1024

/** The latest invalidations in this process, so that a response that was on its way during one is not stored after it. */
export class Timeline {
  /** Counts invalidations. A request notes it when it leaves. */
  clock = 0
  /** Anything may have been invalidated up to this time. */
  #forgotten = 0
  /** Oldest first. */
  readonly #times = new Map<string, number>()

  record(resource: string): void {
    this.#times.delete(resource)
    this.#times.set(resource, ++this.clock)
    for (const [oldest, time] of this.#times) {
      if (this.#times.size <= MAX_REMEMBERED) break
      this.#times.delete(oldest)
      this.#forgotten = time
    }
  }

  recordAll(): void {
    this.#times.clear()
    this.#forgotten = ++this.clock
  }

  touched(url: string, since: number): boolean {
    return this.clock > since && (this.#times.get(resourceOf(url)) ?? this.#forgotten) > since
  }
}
