import { clock } from '@undici-layers/core'
import { Allowance } from './allowance.ts'
import { Queue } from './queue.ts'

/** The quota of one credential at one key, and the requests that wait for it outside the key's own queue. */
export class Account<Waiter> {
  readonly key: string
  readonly allowance: Allowance = new Allowance()
  readonly waiting: Queue<Waiter> = new Queue()
  #timer: NodeJS.Timeout | undefined

  constructor(key: string) {
    this.key = key
  }

  get worthKeeping(): boolean {
    return this.allowance.isKnown(clock.now())
  }

  /** Whether the quota lets one more request start now. */
  get isOpen(): boolean {
    return this.allowance.delay(clock.now()) <= 0
  }

  /** Calls `wake` when the quota is due to open, unless only a response can open it. */
  setAlarm(wake: () => void): void {
    this.clearAlarm()
    const ms = this.allowance.delay(clock.now())
    if (ms !== Infinity) this.#timer = clock.setTimeout(wake, Math.ceil(ms))
  }

  clearAlarm(): void {
    clearTimeout(this.#timer)
  }
}
