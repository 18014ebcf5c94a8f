import type { DatabaseSync, StatementSync } from 'node:sqlite'
import type { StoreDetails } from '@undici-layers/cache'
import { inTransaction, ROW_BYTES } from './database.ts'

const MAX_REMEMBERED_READS = 10_000
/** Bounds the work of one write when every entry has been read. */
const MAX_SPARED_PER_WRITE = 64
/** What one step of clearing does, so that it takes a few milliseconds. */
const ROWS_PER_STEP = 100
const PAGES_PER_STEP = 250

const TABLE = 'undici_layers_entries'
const QUERIES = {
  get: `SELECT value FROM ${TABLE} WHERE key = ?`,
  next: `SELECT key, value FROM ${TABLE} WHERE key > ? ORDER BY key LIMIT 1`,
  insert: `INSERT INTO ${TABLE} (key, resource, keep_until, value) VALUES (?, ?, ?, ?)`,
  delete: `DELETE FROM ${TABLE} WHERE key = ?`,
  findResource: `SELECT 1 FROM ${TABLE} WHERE resource = ? LIMIT 1`,
  deleteResource: `DELETE FROM ${TABLE} WHERE resource = ?`,
  listResource: `SELECT key FROM ${TABLE} WHERE resource = ?`,
  deleteSome: `DELETE FROM ${TABLE} WHERE turn IN (SELECT turn FROM ${TABLE} ORDER BY turn LIMIT ${ROWS_PER_STEP})`,
  freePages: 'PRAGMA freelist_count',
  usage: 'SELECT bytes FROM undici_layers_usage',
  useless: `SELECT key FROM ${TABLE} WHERE keep_until <= ? ORDER BY keep_until LIMIT 1`,
  oldest: `SELECT key FROM ${TABLE} ORDER BY turn LIMIT 1`,
  spare: `UPDATE ${TABLE} SET turn = (SELECT max(turn) + 1 FROM ${TABLE}) WHERE key = ?`,
}

type Statements = Record<keyof typeof QUERIES, StatementSync>

/** The entries of an open database. Each method finishes at once or throws, also when it meets a lock. */
export class Table {
  readonly #database: DatabaseSync
  readonly #statements: Statements
  readonly #maxBytes: number
  /** Keys that get a second chance at eviction. Recording hits in the database would make each of them a write. */
  readonly #read = new Set<string>()

  constructor(database: DatabaseSync, maxBytes: number) {
    this.#database = database
    this.#maxBytes = maxBytes
    const statements = Object.entries(QUERIES).map(([name, query]) => [name, database.prepare(query)])
    this.#statements = Object.fromEntries(statements) as Statements
  }

  get(key: string): Uint8Array | undefined {
    const row = this.#statements.get.get(key)
    if (row === undefined) return undefined
    if (this.#read.size === MAX_REMEMBERED_READS) this.#read.clear()
    this.#read.add(key)
    return row.value as Uint8Array
  }

  /** The entry whose key follows this one. No cursor stays open, which would keep the WAL from being emptied. */
  after(key: string): [string, Uint8Array] | undefined {
    const row = this.#statements.next.get(key)
    return row && [row.key as string, row.value as Uint8Array]
  }

  set(key: string, value: Uint8Array, { resource, keepUntil }: StoreDetails): void {
    const room = this.#maxBytes - value.length - ROW_BYTES
    inTransaction(this.#database, () => {
      this.delete(key)
      if (room < 0) return
      this.#shrinkTo(room)
      this.#statements.insert.run(key, resource, Number.isSafeInteger(keepUntil) ? keepUntil : null, value)
    })
  }

  delete(key: string): void {
    this.#statements.delete.run(key)
  }

  invalidate(resource: string): void {
    // Looking takes no lock, and mostly finds nothing.
    if (this.#statements.findResource.get(resource)) this.#statements.deleteResource.run(resource)
  }

  listResource(resource: string): string[] {
    return this.#statements.listResource.all(resource).map(({ key }) => key as string)
  }

  /** Removes some rows, and says whether there may be more. */
  deleteSome(): boolean {
    return Number(this.#statements.deleteSome.run().changes) === ROWS_PER_STEP
  }

  /** Gives some free pages back to the file system, and says whether there may be more. */
  shrinkSome(): boolean {
    const free = (): number => Number(this.#statements.freePages.get()?.freelist_count)
    const before = free()
    this.#database.exec(`PRAGMA incremental_vacuum(${PAGES_PER_STEP})`)
    return before - free() >= PAGES_PER_STEP
  }

  #shrinkTo(bytes: number): void {
    const { usage, useless, oldest, spare } = this.#statements
    for (let spared = 0; Number(usage.get()?.bytes) > bytes;) {
      const expired = useless.get(Date.now())
      const key = (expired ?? oldest.get())?.key as string | undefined
      if (key === undefined) return
      if (this.#read.delete(key) && !expired && spared++ < MAX_SPARED_PER_WRITE) spare.run(key)
      else this.delete(key)
    }
  }
}
