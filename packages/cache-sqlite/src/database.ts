import { closeSync, mkdirSync, openSync } from 'node:fs'
import { dirname } from 'node:path'
import type { DatabaseSync } from 'node:sqlite'
import { IN_MEMORY } from './options.ts'

/** What a row's key, its resource and its three index records take, roughly. */
export const ROW_BYTES = 320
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

/**
 * SQLite would let everyone read the file, and gives its mode to the -wal and -shm files. An existing file is not
 * opened here: closing it would release the POSIX locks of this process's other connections.
 */
function createPrivately(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
  try {
    closeSync(openSync(path, 'wx', 0o600))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
  }
}
