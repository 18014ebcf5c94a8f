export { SqliteStoreError, SqliteUnavailableError } from './errors.ts'
export type { SqliteStoreOptions } from './options.ts'
export { sqliteStore } from './sqlite-store.ts'
