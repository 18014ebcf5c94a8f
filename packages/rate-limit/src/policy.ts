import { headerOf, parseHttpDate, parseRetryAfter, type ResponseHead } from '@undici-layers/core'

interface Rate {
  readonly requests: number
  readonly per: number
}

/** The milliseconds for which a response asks that nothing more be sent (RFC 6585 §4). */
export function pauseOf({ status, headers }: ResponseHead, maxMs: number): number {
  if (status !== 429) return 0
  // A date is on the server's clock, which may be minutes from ours.
  const asked = parseRetryAfter(headerOf(headers, 'retry-after'), parseHttpDate(headerOf(headers, 'date')))
  return Math.min(asked ?? 0, maxMs)
}

/** When recent requests started. A token bucket or a fixed window would let twice the limit through in one span. */
export class SlidingWindow {
  readonly #starts: number[] = []
  /** How many of the first starts are too old to matter. */
  #expired = 0
  /** The longest `per` seen, so that a request that overrides it does not erase what the others count. */
  #span = 0

  get isEmpty(): boolean {
    return this.#starts.length === 0
  }

  /** The earliest time at which one more request keeps within the rate. */
  opensAt({ requests, per }: Rate): number {
    const starts = this.#starts
    return requests > starts.length ? 0 : (starts[starts.length - requests] ?? 0) + per
  }

  record({ requests, per }: Rate, now: number): void {
    if (requests !== Infinity) this.#span = Math.max(this.#span, per)
    if (this.#span === 0) return
    const starts = this.#starts
    starts.push(now)
    while ((starts[this.#expired] ?? now) + this.#span < now) this.#expired++
    if (this.#expired * 2 < starts.length) return
    starts.splice(0, this.#expired)
    this.#expired = 0
  }
}
