import { SharedRequests } from '../collapse/shared-requests.ts'
import type { CacheStats } from '../entry/outcome.ts'
import { VariantIndex } from '../storage/variant-index.ts'
import { GuardedStore } from '../storage/guarded-store.ts'
import { EntryWriter } from '../storage/entry-writer.ts'
import type { PendingRemovals } from '../storage/pending-removals.ts'
import type { Timeline } from '../storage/timeline.ts'
import type { EntryStore } from '../storage/entry-store.ts'

/** What all the requests through one cache share. */
export interface CacheState {
  readonly store: GuardedStore
  readonly writer: EntryWriter
  readonly removals: PendingRemovals
  readonly variants: VariantIndex
  readonly timeline: Timeline
  readonly sharedRequests: SharedRequests
  readonly stats: CacheStats
}

export function createState(entryStore: EntryStore, removals: PendingRemovals, timeline: Timeline): CacheState {
  const stats = { hits: 0, misses: 0, revalidated: 0, stale: 0, bypassed: 0, stored: 0, storeErrors: 0 }
  const store = new GuardedStore(entryStore, removals, stats)
  const writer = new EntryWriter(store, timeline)
  const sharedRequests = new SharedRequests(timeline)
  return { store, writer, removals, variants: new VariantIndex(store), timeline, sharedRequests, stats }
}
