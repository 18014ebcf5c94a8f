import { remove } from './disk.ts'
import type { EntryFile, Folder } from './folder.ts'

// Shares of maxBytes. Sweeping starts short of the limit, so that a write seldom has to wait for it.
const SWEEP_ABOVE = 0.9
const SWEEP_DOWN_TO = 0.8
/** What other processes write is seen only by measuring again. */
const MEASURE_EVERY = 0.1
const SORTED_AT_ONCE = 4096

/** Keeps a folder within its size, by evicting the entries that were used longest ago. */
export class Budget {
  readonly #folder: Folder
  readonly #maxBytes: number
  /** What the last sweep left. */
  #measured: number | undefined
  /** What this store has written since. */
  #written = 0
  #sweeping: Promise<void> | undefined
  #failure: Error | undefined

  constructor(folder: Folder, maxBytes: number) {
    this.#folder = folder
    this.#maxBytes = maxBytes
  }

  /** Counts a write. It waits only while the folder is known to be too large, and reports a sweep that failed. */
  async spend(bytes: number): Promise<void> {
    this.#written += bytes
    if (this.#isDue()) this.#sweeping ??= this.#sweepWhileDue()
    if (this.#used() > this.#maxBytes) await this.#sweeping
    const failure = this.#failure
    this.#failure = undefined
    if (failure) throw failure
  }

  async settled(): Promise<void> {
    await this.#sweeping
  }

  #used(): number {
    return (this.#measured ?? 0) + this.#written
  }

  #isDue(): boolean {
    if (this.#measured === undefined || this.#written > this.#maxBytes * MEASURE_EVERY) return true
    return this.#written > 0 && this.#used() > this.#maxBytes * SWEEP_ABOVE
  }

  async #sweepWhileDue(): Promise<void> {
    try {
      do await this.#sweep()
      while (this.#isDue())
    } catch (error) {
      this.#failure = error as Error
    } finally {
      this.#sweeping = undefined
    }
  }

  async #sweep(): Promise<void> {
    const counted = this.#written
    const files = await this.#folder.measure()
    let bytes = files.reduce((sum, file) => sum + file.size, 0)
    if (bytes > this.#maxBytes * SWEEP_ABOVE) {
      let left = files.length
      for (const file of oldestFirst(files)) {
        // The newest entry may have the whole folder to itself.
        if (bytes <= this.#maxBytes * (--left === 0 ? 1 : SWEEP_DOWN_TO)) break
        await remove(file.path)
        bytes -= file.size
      }
    }
    this.#measured = bytes
    this.#written -= counted
    await this.#folder.tidy()
  }
}

/** Sorts a slice at a time, as it is needed. Sorting all the files of a large folder would hold up the event loop. */
function* oldestFirst(files: readonly EntryFile[]): Generator<EntryFile> {
  const times = new Float64Array(files.map(({ usedAt }) => usedAt)).sort()
  for (let given = 0; given < files.length;) {
    const [from = -Infinity, to = Infinity] = [times[given], times[given + SORTED_AT_ONCE]]
    const slice = files.filter(({ usedAt }) => usedAt >= from && usedAt <= to)
    given += slice.length
    yield* slice.sort((one, other) => one.usedAt - other.usedAt)
  }
}
