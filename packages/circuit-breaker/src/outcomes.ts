/** The window slides by this many steps, so it stays small however heavy the traffic. */
const STEPS = 10

/** How many requests have succeeded and failed lately. */
export class RecentOutcomes {
  /** Oldest first. */
  #steps: { readonly endsAt: number; readonly expiresAt: number; all: number; failed: number }[] = []
  all = 0
  failed = 0

  add(hasFailed: boolean, window: number, now: number): void {
    let step = this.#steps.at(-1)
    if (step === undefined || now >= step.endsAt) {
      this.#steps.push((step = { endsAt: now + window / STEPS, expiresAt: now + window, all: 0, failed: 0 }))
    }
    step.all++
    if (hasFailed) step.failed++
    this.#steps = this.#steps.filter(({ expiresAt }) => expiresAt > now)
    this.all = this.#steps.reduce((sum, { all }) => sum + all, 0)
    this.failed = this.#steps.reduce((sum, { failed }) => sum + failed, 0)
  }
}
