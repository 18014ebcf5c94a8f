import type { DatabaseSync } from 'node:sqlite'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Awaitable } from '@undici-layers/core'
import { openDatabase } from './database.ts'
import { isDamaged, isLocked, SqliteStoreError } from './errors.ts'
import type { parseOptions } from './options.ts'
import { Table } from './table.ts'

const MAX_PAUSE_MS = 16
const LOCKED = Symbol('locked')

type Settings = ReturnType<typeof parseOptions>
type Work<Result> = (table: Table) => Result

/** Opens the database when it is needed, and waits for its locks without blocking the event loop. */
export class Connection {
  readonly #Database: typeof DatabaseSync
  readonly #settings: Settings
  #database: DatabaseSync | undefined
  #table: Table | undefined
  /** Settles when all the work that is waiting for a lock has ended. */
  #queue: Promise<void> | undefined

  constructor(Database: typeof DatabaseSync, settings: Settings) {
    this.#Database = Database
    this.#settings = settings
  }

  /** Runs now if it can: in WAL mode a writer does not hold readers up. */
  read<Result>(work: Work<Result>): Awaitable<Result> {
    const result = this.#attempt(work, true)
    return result === LOCKED ? this.#enqueue(work) : result
  }

  /** Runs after the writes that are waiting, so that an entry cannot land behind its own invalidation. */
  write(work: Work<void>): Awaitable<void> {
    return this.#queue ? this.#enqueue(work) : this.read(work)
  }

  close(): Awaitable<void> {
    return this.#queue ? this.#queue.then(() => this.close()) : this.#release()
  }

  #attempt<Result>(work: Work<Result>, mayWait: boolean): Result | typeof LOCKED {
    const { path, maxBytes } = this.#settings
    try {
      this.#table ??= new Table((this.#database ??= openDatabase(this.#Database, path)), maxBytes)
      return work(this.#table)
    } catch (error) {
      if (mayWait && isLocked(error)) return LOCKED
      // The next operation then finds a file that was mended or deleted meanwhile.
      if (isDamaged(error)) this.#release()
      throw new SqliteStoreError(path, error)
    }
  }

  #enqueue<Result>(work: Work<Result>): Promise<Result> {
    const done = this.#persist(work, this.#queue, performance.now() + this.#settings.lockTimeout)
    const leave = (): void => {
      if (this.#queue === queue) this.#queue = undefined
    }
    const queue = done.then(leave, leave)
    this.#queue = queue
    return done
  }

  async #persist<Result>(work: Work<Result>, ahead: Promise<void> | undefined, deadline: number): Promise<Result> {
    await ahead
    for (let pause = 2; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
      const result = this.#attempt(work, performance.now() < deadline)
      if (result !== LOCKED) return result
      // Random, or processes that collided would collide again.
      await sleep(Math.random() * pause)
    }
  }

  #release(): void {
    const database = this.#database
    this.#database = this.#table = undefined
    database?.close()
  }
}
