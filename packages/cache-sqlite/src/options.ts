import { type Serializer, storeChecks } from '@undici-layers/cache'
import { check, type Duration, type Size } from '@undici-layers/core'

export const IN_MEMORY = ':memory:'

/** The options of `sqliteStore()`. */
export interface SqliteStoreOptions {
  /**
   * The database file, which is made with its parent folders on first use. `~` is the home folder, and `':memory:'`
   * makes no file.
   *
   * The store checks before each operation, at most once a millisecond, whether the file was deleted or replaced.
   * @default 'undici-layers/cache.sqlite' in the OS cache folder
   */
  path?: string | URL | Buffer | undefined
  /**
   * The most that the entries may take together. Each counts 320 extra bytes for its keys.
   * @default '1gb'
   */
  maxBytes?: Size | undefined
  /**
   * How long an operation keeps trying while another process has the database locked. It waits on timers, so it never
   * blocks the event loop. A request waits no longer than the cache's `storeTimeout`, but its write stays queued, in
   * order.
   * @default '2s'
   */
  lockTimeout?: Duration | undefined
  /**
   * How entries become bytes.
   * @default binaryFormat()
   */
  serializer?: Serializer | undefined
}

const file = storeChecks.path('cache.sqlite')

export const parseOptions = check.options('sqliteStore', {
  path: check.anything.map((path, name) => (path === IN_MEMORY ? path : file.parse(path, name))),
  maxBytes: check.sizeWithin(1).default('1gb'),
  lockTimeout: check.delay.default('2s'),
  serializer: storeChecks.serializer,
})
