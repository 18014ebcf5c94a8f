import type { DatabaseSync } from 'node:sqlite'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { andThen, type Awaitable } from '@undici-layers/core'
import { openDatabase, openSnapshot } from './database.ts'
import { isDamaged, isLocked, isUnwritable, SqliteStoreError } from './errors.ts'
import { OpenFiles } from './files.ts'
import { IN_MEMORY, type parseOptions } from './options.ts'
import { Table } from './table.ts'

const MAX_PAUSE_MS = 16
/** Looking at the files takes about as long as a hit, so a burst of hits shares one look. */
const VERIFY_EVERY_MS = 1
const LOCKED = Symbol('locked')

type Settings = ReturnType<typeof parseOptions>
type Work<Result> = (table: Table) => Result

/** Opens the database when it is needed, and waits for its locks without blocking the event loop. */
export class Connection {
  readonly #Database: typeof DatabaseSync
  readonly #settings: Settings
  #database: DatabaseSync | undefined
  #table: Table | undefined
  #files: OpenFiles | undefined
  #verifiedAt = 0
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
  write<Result>(work: Work<Result>): Awaitable<Result> {
    return this.#queue ? this.#enqueue(work) : this.read(work)
  }

  /** Writes until `step` gives false, and lets the event loop turn in between. */
  repeat(step: Work<boolean>): Awaitable<void> {
    const finish = async (): Promise<void> => {
      do await nextTurn()
      while (await this.write(step))
    }
    return andThen(this.write(step), (hasMore) => (hasMore ? finish() : undefined))
  }

  close(): Awaitable<void> {
    return this.#queue ? this.#queue.then(() => this.close()) : this.#release()
  }

  #attempt<Result>(work: Work<Result>, mayWait: boolean): Result | typeof LOCKED {
    try {
      return work(this.#currentTable())
    } catch (error) {
      if (mayWait && isLocked(error)) return LOCKED
      // The next operation then finds a file that was mended, or became writable, meanwhile.
      if (isDamaged(error) || isUnwritable(error)) this.#release()
      throw new SqliteStoreError(this.#settings.path, error)
    }
  }

  #currentTable(): Table {
    if (this.#files && performance.now() - this.#verifiedAt >= VERIFY_EVERY_MS) {
      if (!this.#files.verify()) this.#release()
      this.#verifiedAt = performance.now()
    }
    if (this.#table) return this.#table
    try {
      return this.#open(openDatabase)
    } catch (error) {
      if (!isUnwritable(error)) throw error
      try {
        return this.#open(openSnapshot)
      } catch {
        throw error
      }
    }
  }

  #open(open: typeof openDatabase): Table {
    const { path, maxBytes } = this.#settings
    try {
      this.#database = open(this.#Database, path)
      const table = new Table(this.#database, maxBytes)
      if (path !== IN_MEMORY) this.#files = new OpenFiles(path, open === openSnapshot)
      return (this.#table = table)
    } catch (error) {
      this.#release()
      throw error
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
    this.#database = this.#table = this.#files = undefined
    database?.close()
  }
}
