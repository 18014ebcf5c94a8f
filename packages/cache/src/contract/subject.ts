import type { Awaitable } from '@undici-layers/core'
import type { CacheStore } from '../store/store.ts'

/** A store, as the contract needs to know it. */
export interface StoreSubject {
  /** Opens the name of each case. */
  name: string
  /** Makes an empty store with room for a few megabytes. The contract closes it. */
  create(): Awaitable<CacheStore>
}

export type Cases = Record<string, (store: CacheStore) => Promise<void>>
