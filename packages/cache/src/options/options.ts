import type { Awaitable, Duration, Size } from '@undici-layers/core'
import type { CachedResponse } from '../entry/cached-response.ts'
import type { CacheStoreError, StoreOperation } from '../store/errors.ts'
import type { CacheKeyRequest } from '../key/request-key.ts'
import type { Serializer } from '../serializers/index.ts'
import type { CacheStore } from '../store/store.ts'

/** How long a response is fresh: a duration, until a Date, `Infinity`, `0` (always revalidate) or `false` (do not cache). */
export type CacheExpiry = Duration | Date | false

/** Every option but `store` and `serializer` can also be given for one request. */
export interface CacheOptions {
  /** `shared` is for a cache that serves many users: it obeys `private` and `s-maxage`. @default 'private' */
  mode?: 'private' | 'shared' | undefined
  /** Where entries are kept. @default memoryStore() */
  store?: CacheStore | undefined
  /** How entries become bytes. Give it here or to the store. @default the store's, else binary */
  serializer?: Serializer | undefined
  /** The largest body that is stored. A larger one streams through. @default 5 MiB */
  maxEntryBytes?: Size | undefined
  /** The largest request body that is read to make a key. A larger one bypasses the cache. @default 1 MiB */
  maxReplayBytes?: Size | undefined

  /** Overrules the response's headers, `no-store` included. @default the headers decide */
  expireAfter?: CacheExpiry | undefined
  /**
   * An expiry for each URL pattern: a glob such as `'*.site.com/static'` or, in a list of pairs or a Map, a RegExp.
   * The first match wins. It beats the layer's `expireAfter`, and loses to a request's. @default none
   */
  urlsExpireAfter?:
    | Readonly<Record<string, CacheExpiry>>
    | readonly (readonly [string | RegExp, CacheExpiry])[]
    | ReadonlyMap<string | RegExp, CacheExpiry>
    | undefined
  /** Whether a response's Cache-Control and Expires come before the program's expiry. @default false */
  cacheControl?: boolean | undefined
  /** The longest freshness that is guessed from Last-Modified. @default '1d' */
  maxHeuristicAge?: Duration | undefined
  /** The statuses that are stored. @default [200] when the program sets the expiry, else all that RFC 9111 allows */
  allowableCodes?: readonly number[] | undefined
  /** The methods that are cached. X-HTTP-Method-Override counts as the method. @default ['GET', 'HEAD'] */
  allowableMethods?: readonly string[] | undefined
  /** Says whether a response may be stored, and again whether a stored one may be used. @default all may */
  filter?: ((response: CachedResponse) => Awaitable<boolean>) | undefined
  /** Whether Set-Cookie is stored and replayed. @default false: the response is stored without it */
  storeSetCookie?: boolean | undefined

  /** Query parameters, top-level body fields and headers to leave out of keys and entries. @default [] */
  ignoredParameters?: readonly string[] | undefined
  /**
   * Cookies to leave out of the partition, the key and `Vary: Cookie`, by name or RegExp. They are still sent. Never list
   * one that tells users apart.
   * @default []
   */
  ignoredCookies?: readonly (string | RegExp)[] | undefined
  /** Request headers that belong in the key, beyond those that Vary names, or `true` for all. @default false */
  matchHeaders?: readonly string[] | boolean | undefined
  /** Makes the key. The partition is added to it. @default defaultCacheKey */
  key?: ((request: CacheKeyRequest) => string) | undefined
  /** Whose entries these are: a name, a function that gives one, or `false` for everyone's. @default the credentials */
  partition?: string | false | ((request: CacheKeyRequest) => string | undefined) | undefined

  /** How long past its expiry a response may stand in for a network failure, a timeout or a 5xx. @default false */
  staleIfError?: boolean | Duration | undefined
  /** How long past its expiry a response may be served while it is refreshed in the background. @default false */
  staleWhileRevalidate?: boolean | Duration | undefined
  /** With `stale`, an unreachable origin gives a stale response where RFC 9111 allows it, else a 504. @default 'throw' */
  whenDisconnected?: 'throw' | 'stale' | undefined
  /**
   * How long past its expiry a store with native expiry, such as Redis, keeps an entry.
   * @default as long as it may be served stale, or '7d' if that has no limit; at least '7d' if it can be revalidated
   */
  keepStale?: Duration | undefined
  /** Asks the origin even when the stored response is fresh, conditionally if it can. @default false */
  refresh?: boolean | undefined
  /** Never uses the network: a miss is a 504. @default false */
  onlyIfCached?: boolean | undefined
  /** Reads the store and never changes it. @default false */
  readOnly?: boolean | undefined

  /** Whether concurrent misses for one key make one request. @default true */
  collapse?: boolean | undefined
  /**
   * How long collapsed requests wait for a body of unknown length, which may be endless. It is also how long their
   * shared request may be silent before a second one is sent, but the headers get at least three seconds.
   * @default '1s'
   */
  collapseTimeout?: Duration | undefined
  /** How long an asynchronous store has to answer. @default 250 */
  storeTimeout?: Duration | undefined
  /** Hears of each failure of the store. @default one process warning for each kind of failure */
  onStoreError?: ((error: CacheStoreError, context: { operation: StoreOperation }) => unknown) | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    cache: Omit<CacheOptions, 'store' | 'serializer'>
  }
}
