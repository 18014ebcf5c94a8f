import type { DatabaseSync } from 'node:sqlite'
import { pathToFileURL } from 'node:url'
import { createPrivately, hasLog } from './files.ts'
import { IN_MEMORY } from './options.ts'

/** What a row's key, its resource and its three index records take, roughly. */
export const ROW_BYTES = 320
const UNLOCKED = process.platform === 'win32' ? 'win32-none' : 'unix-none'
const MAX_IDLE_WAL_BYTES = 4 * 1024 * 1024

// Format 1. `turn` orders rows for eviction. `value` comes last, so that the other columns are read without it.
// Triggers keep the total, which is therefore right whichever process writes, and however it ends.
const SCHEMA = `
  CREATE TABLE IF NOT EXISTS undici_layers_entries (
    turn INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    resource TEXT NOT NULL,
    keep_until INTEGER,
    value BLOB NOT NULL
  ) STRICT;
  CREATE INDEX IF NOT EXISTS undici_layers_by_resource ON undici_layers_entries (resource);
  CREATE INDEX IF NOT EXISTS undici_layers_by_expiry ON undici_layers_entries (keep_until);
  CREATE TABLE IF NOT EXISTS undici_layers_usage AS SELECT 0 AS bytes;
  CREATE TRIGGER IF NOT EXISTS undici_layers_inserted AFTER INSERT ON undici_layers_entries BEGIN
    UPDATE undici_layers_usage SET bytes = bytes + length(new.value) + ${ROW_BYTES};
  END;
  CREATE TRIGGER IF NOT EXISTS undici_layers_deleted AFTER DELETE ON undici_layers_entries BEGIN
    UPDATE undici_layers_usage SET bytes = bytes - length(old.value) - ${ROW_BYTES};
  END;
  CREATE TRIGGER IF NOT EXISTS undici_layers_updated AFTER UPDATE OF value ON undici_layers_entries BEGIN
    UPDATE undici_layers_usage SET bytes = bytes + length(new.value) - length(old.value);
  END;
`

/** Opens the database, and makes what is missing. One that is already set up is opened without a write lock. */
export function openDatabase(Database: typeof DatabaseSync, path: string): DatabaseSync {
  if (path !== IN_MEMORY) createPrivately(path)
  const database = new Database(path)
  try {
    // SQLite would wait for a lock by putting the thread to sleep.
    database.exec('PRAGMA busy_timeout = 0')
    const names = database.prepare('SELECT name FROM sqlite_schema').all()
    if (names.length === 0) database.exec('PRAGMA auto_vacuum = INCREMENTAL')
    database.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = NORMAL;
      PRAGMA journal_size_limit = ${MAX_IDLE_WAL_BYTES};
    `)
    if (!names.some(({ name }) => name === 'undici_layers_entries'))
      inTransaction(database, () => database.exec(SCHEMA))
    return database
  } catch (error) {
    database.close()
    throw error
  }
}

/**
 * Opens a database beside which no file can be made, as in a read-only folder. WAL mode needs two such files even to
 * read, so this goes without locks and shared memory, and sees the database as it is now.
 */
export function openSnapshot(Database: typeof DatabaseSync, path: string): DatabaseSync {
  // `immutable` would overlook the log that a process leaves when it ends without closing the database.
  const database = new Database(`${pathToFileURL(path).href}?${hasLog(path) ? `vfs=${UNLOCKED}` : 'immutable=1'}`, {
    readOnly: true,
  })
  database.exec('PRAGMA locking_mode = EXCLUSIVE')
  return database
}

export function inTransaction(database: DatabaseSync, work: () => void): void {
  database.exec('BEGIN IMMEDIATE')
  try {
    work()
    database.exec('COMMIT')
  } catch (error) {
    try {
      database.exec('ROLLBACK')
    } catch {
      // After some failures, such as a full disk, SQLite has rolled back by itself.
    }
    throw error
  }
}
