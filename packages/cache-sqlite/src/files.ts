import { closeSync, existsSync, mkdirSync, openSync, rmSync, statSync } from 'node:fs'
import { dirname } from 'node:path'

/** SQLite keeps the log and its index beside the database, and finds them by name alone. */
const LOG_SUFFIXES = ['-wal', '-shm']

/** Which files a connection has open. SQLite would go on in files that were deleted, where no other process sees it. */
export class OpenFiles {
  readonly #path: string
  readonly #isSnapshot: boolean
  readonly #identities: (string | undefined)[]

  /** A snapshot takes no locks, so any change to the files outdates it. */
  constructor(path: string, isSnapshot: boolean) {
    this.#path = path
    this.#isSnapshot = isSnapshot
    this.#identities = this.#identify()
  }

  /** Whether the path still leads to them. If the database alone is gone, it removes the log, which would damage the next. */
  verify(): boolean {
    const [database, ...logs] = this.#identify().map((identity, at) => identity === this.#identities[at])
    if (!database && !this.#isSnapshot) removeLogs(this.#path, logs)
    return database === true && logs.every(Boolean)
  }

  #identify(): (string | undefined)[] {
    return ['', ...LOG_SUFFIXES].map((suffix) => {
      const stats = statSync(this.#path + suffix, { throwIfNoEntry: false })
      return stats && `${stats.dev} ${stats.ino} ${this.#isSnapshot ? `${stats.size} ${stats.mtimeMs}` : ''}`
    })
  }
}

/**
 * SQLite would let everyone read the file, and gives its mode to the -wal and -shm files. An existing file is not
 * opened here: closing it would release the POSIX locks of this process's other connections.
 */
export function createPrivately(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
  // A log that was there before the database is that of one which was deleted.
  const orphaned = LOG_SUFFIXES.map((suffix) => existsSync(path + suffix))
  try {
    closeSync(openSync(path, 'wx', 0o600))
    removeLogs(path, orphaned)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
  }
}

export function hasLog(path: string): boolean {
  return (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0) > 0
}

function removeLogs(path: string, chosen: readonly boolean[]): void {
  LOG_SUFFIXES.forEach((suffix, at) => chosen[at] && rmSync(path + suffix, { force: true }))
}
