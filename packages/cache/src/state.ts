import { Flights } from './flow/flights.ts'
import type { CacheStats } from './outcome.ts'
import { Catalogue } from './storage/catalogue.ts'
import { GuardedShelf } from './storage/guarded-shelf.ts'
import { Invalidations } from './storage/invalidations.ts'
import type { Shelf } from './storage/shelf.ts'

/** What all the requests through one cache share. */
export interface CacheState {
  readonly shelf: GuardedShelf
  readonly catalogue: Catalogue
  readonly invalidations: Invalidations
  readonly flights: Flights
  readonly stats: CacheStats
}

export function createState(unguarded: Shelf): CacheState {
  const stats = { hits: 0, misses: 0, revalidated: 0, stale: 0, bypassed: 0, stored: 0, storeErrors: 0 }
  const shelf = new GuardedShelf(unguarded, stats)
  const invalidations = new Invalidations()
  return { shelf, catalogue: new Catalogue(shelf), invalidations, flights: new Flights(invalidations), stats }
}
