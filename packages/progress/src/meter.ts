import { performance } from 'node:perf_hooks'
import { type LayerRequest, notify } from '@undici-layers/core'
import type { Settings } from './options.ts'

/** Turns the count of one body into events, at most one in each interval. */
export class Meter {
  transferred = 0
  readonly #name: 'onUpload' | 'onDownload'
  readonly #request: LayerRequest
  readonly #settings: Settings
  readonly #total: number | undefined
  readonly #startedAt = performance.now()
  #reported: number | undefined
  #reportedAt = -Infinity
  #timer: NodeJS.Timeout | undefined

  constructor(name: 'onUpload' | 'onDownload', request: LayerRequest, settings: Settings, total: number | undefined) {
    this.#name = name
    this.#request = request
    this.#settings = settings
    this.#total = total
  }

  /** Moves the count on to `bytes`, and never back. */
  reach(bytes: number): void {
    this.transferred = Math.max(this.transferred, bytes)
    const dueIn = this.#reportedAt + this.#settings.interval - performance.now()
    if (dueIn <= 0) this.flush()
    // Without the timer, a transfer that stalls would go on showing an old count.
    else this.#timer ??= setTimeout(() => this.flush(), dueIn).unref()
  }

  /** Reports the count now, unless it has been reported. */
  flush(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    const { transferred } = this
    if (transferred === this.#reported) return
    this.#reported = transferred
    this.#reportedAt = performance.now()
    const total = this.#total
    const seconds = (this.#reportedAt - this.#startedAt) / 1000
    const progress = {
      transferred,
      total,
      percent: total === undefined ? undefined : transferred >= total ? 100 : (transferred / total) * 100,
      bytesPerSecond: seconds > 0 ? transferred / seconds : 0,
    }
    const callback = this.#settings[this.#name]
    notify(`progress.${this.#name}`, this.#request, () => callback?.(progress))
  }
}
