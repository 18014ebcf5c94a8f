/** Why the cache stood aside for a request. */
export type BypassReason =
  | 'method'
  | 'disabled'
  | 'request-no-store'
  | 'precondition'
  | 'range-unit'
  | 'request-body-too-large'

/** Why a stored response was not used as it was. */
export type UnusedReason =
  | 'expired'
  | 'vary-mismatch'
  | 'refresh'
  | 'request-no-cache'
  | 'request-freshness'
  | 'filter'
  | 'store-error'
  | 'only-if-cached'

/** Why a response was not stored. */
export type UnstoredReason =
  | 'no-store'
  | 'private'
  | 'authorization'
  | 'status'
  | 'no-freshness'
  | 'vary-star'
  | 'event-stream'
  | 'too-large'
  | 'incomplete'
  | 'secret-in-response'
  | 'request-changed'
  | 'invalidated'
  | 'read-only'
  | 'newer-format'
  | 'filter'
  | 'store-error'

/** What allowed a stale response to be served. */
export type StaleReason = 'max-stale' | 'stale-while-revalidate' | 'stale-if-error' | 'disconnected'

/** The values of `infoOf(response).cache.reason`. */
export type CacheReason = BypassReason | UnusedReason | UnstoredReason | StaleReason
