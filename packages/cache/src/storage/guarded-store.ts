import { andThen, type Awaitable, isThenable, type LayerRequest, notify } from '@undici-layers/core'
import { CacheStoreError, type StoreFault, type StoreOperation } from '../store/errors.ts'
import type { CacheStats } from '../entry/outcome.ts'
import { keepUntilOf } from '../policy/freshness.ts'
import type { Settings } from '../options/settings.ts'
import type { CacheEntry } from '../entry/entry.ts'
import { type EntryStore, UnreadableEntry } from './entry-store.ts'

/** The request on whose behalf the store is used. */
export interface StoreUser {
  readonly request: LayerRequest
  readonly settings: Settings
  /** Set once the store has failed this request, which then does not wait for it again. */
  storeFailed: boolean
}

/** A store that never throws and never keeps a request waiting past `storeTimeout`. A failure gives undefined. */
export class GuardedStore {
  readonly #entryStore: EntryStore
  readonly #stats: CacheStats
  readonly #warned = new Set<string>()

  constructor(entryStore: EntryStore, stats: CacheStats) {
    this.#entryStore = entryStore
    this.#stats = stats
  }

  get(key: string, user: StoreUser & { metNewerFormat: boolean }): Awaitable<CacheEntry | undefined> {
    if (user.storeFailed) return undefined
    return andThen(
      this.#guard('get', user, () => this.#entryStore.get(key)),
      (found) => {
        if (found !== 'newer-format') return found
        user.metNewerFormat = true
        return undefined
      },
    )
  }

  set(entry: CacheEntry, user: StoreUser): Awaitable<void> {
    return this.#guard('set', user, () => this.#entryStore.set(entry, keepUntilOf(entry, user.settings)))
  }

  delete(key: string, user: StoreUser): Awaitable<void> {
    return this.#guard('delete', user, () => this.#entryStore.delete(key))
  }

  invalidate(resource: string, user: StoreUser): Awaitable<void> {
    return this.#guard('invalidate', user, () => this.#entryStore.invalidate(resource))
  }

  #guard<Value>(
    operation: StoreOperation,
    user: StoreUser,
    work: () => Awaitable<Value>,
  ): Awaitable<Value | undefined> {
    try {
      const result = work()
      if (!isThenable(result)) return result
      const bounded = this.#bound(operation, user, result)
      return user.storeFailed ? undefined : bounded
    } catch (error) {
      this.#report(operation, user, faultOf(error))
      return undefined
    }
  }

  #bound<Value>(operation: StoreOperation, user: StoreUser, result: PromiseLike<Value>): Promise<Value | undefined> {
    return new Promise((resolve) => {
      let settled = false
      const settle = (value: Value | undefined, fault?: StoreFault): void => {
        if (settled) return
        settled = true
        clearTimeout(timer)
        if (fault) this.#report(operation, user, fault)
        resolve(value)
      }
      const timer = setTimeout(settle, user.settings.storeTimeout, undefined, { kind: 'late' })
      if (user.storeFailed) timer.unref()
      Promise.resolve(result).then(settle, (error: unknown) => settle(undefined, faultOf(error)))
    })
  }

  #report(operation: StoreOperation, user: StoreUser, fault: StoreFault): void {
    if (fault.kind !== 'corrupt') user.storeFailed = true
    this.#stats.storeErrors++
    const error = new CacheStoreError(operation, fault, user.request)
    const { onStoreError } = user.settings
    if (onStoreError) return notify('cache.onStoreError', user.request, () => onStoreError(error, { operation }))
    if (!this.#warned.has(error.code)) process.emitWarning(error)
    this.#warned.add(error.code)
  }
}

function faultOf(error: unknown): StoreFault {
  return error instanceof UnreadableEntry ? { kind: 'corrupt', cause: error.cause } : { kind: 'failed', cause: error }
}
