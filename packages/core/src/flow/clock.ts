import { scheduler } from 'node:timers/promises'

/** A real timer may fire up to a millisecond before `performance.now()` says that it is due. */
const EARLY_MS = 1.5

let source: { now(): number } | undefined
let offset = 0
let latest = 0

/**
 * Time for a layer that both waits and reads the time. It is `performance.now()`, except that it also follows a test's
 * fake timers, which may leave that clock running as it was.
 */
export const clock = {
  /** Milliseconds since an arbitrary moment. It never goes back, even when fake timers are turned on or off. */
  now(): number {
    // node:test's mock timers move Date, and not performance.
    const current = (Date as { isMock?: boolean }).isMock ? Date : performance
    const time = current.now()
    if (current !== source || time + offset < latest) {
      source = current
      offset = Math.ceil(latest - time)
    }
    return (latest = time + offset)
  },

  /** As `setTimeout`. If a fake timer fires with no time having passed, `now()` moves on to when it was due. */
  setTimeout(callback: () => void, ms: number): NodeJS.Timeout {
    const dueAt = clock.now() + ms
    return setTimeout(() => {
      const early = dueAt - clock.now()
      if (early > EARLY_MS) offset += Math.ceil(early)
      callback()
    }, ms)
  },

  /** Resolves in the next turn of the event loop. Fake timers hold back `setImmediate`, and leave this alone. */
  nextTurn(): Promise<void> {
    return scheduler.yield()
  },
}
