import { andThen, type Awaitable, isThenable, OptionError } from '@undici-layers/core'
import { sha256 } from '../key/digest.ts'
import { resourceOf } from '../key/url.ts'
import { type Codec, codecOf } from '../serializers/codec.ts'
import type { CacheEntry } from '../entry/entry.ts'
import type { CacheStore } from '../store/store.ts'
import { MemoryStore } from '../store/memory-store.ts'

/** A store, seen as entries under their own keys. */
export interface EntryStore {
  /** `newer-format` stands for an entry that a later release wrote. */
  get(key: string): Awaitable<CacheEntry | 'newer-format' | undefined>
  set(entry: CacheEntry, keepUntil: number): Awaitable<void>
  delete(key: string): Awaitable<void>
  invalidate(resource: string): Awaitable<void>
  /** Leaves out whatever cannot be read. */
  entries(): Iterable<CacheEntry> | AsyncIterable<CacheEntry>
}

/** Tells a value that cannot be read from a store that cannot be reached. */
export class UnreadableEntry extends Error {}

export function entryStoreOf(store: CacheStore, serializer: unknown): EntryStore {
  if (serializer !== undefined && store.serializer !== undefined) {
    throw new OptionError('cache.serializer was given to both cache() and its store. Give it to one of them.')
  }
  const chosen = serializer ?? store.serializer
  if (chosen === undefined && store instanceof MemoryStore) return liveEntryStore(store as MemoryStore<CacheEntry>)
  return new EncodedEntryStore(store, codecOf(chosen, 'cache.serializer'))
}

/** The entry under a key, unless it is damaged or of a later format. A failure of the store is still thrown. */
export function readIfWhole(store: EntryStore, key: string): Awaitable<CacheEntry | undefined> {
  try {
    const found = andThen(store.get(key), (entry) => (entry === 'newer-format' ? undefined : entry))
    return isThenable(found) ? found.then(undefined, ignoreUnreadable) : found
  } catch (error) {
    return ignoreUnreadable(error)
  }
}

function ignoreUnreadable(error: unknown): undefined {
  if (!(error instanceof UnreadableEntry)) throw error
}

function liveEntryStore(store: MemoryStore<CacheEntry>): EntryStore {
  return {
    get: (key) => store.get(key),
    set: (entry, keepUntil) => store.set(entry.key, entry, { resource: resourceOf(entry.url), keepUntil }),
    delete: (key) => store.delete(key),
    invalidate: (resource) => store.invalidate(resource),
    // Another cache, one with a serializer, may keep bytes in the same store.
    entries: () => store.entries().flatMap(([, value]) => (value instanceof Uint8Array ? [] : [value])),
  }
}

class EncodedEntryStore implements EntryStore {
  readonly #store: CacheStore
  readonly #codec: Codec

  constructor(store: CacheStore, codec: Codec) {
    this.#store = store
    this.#codec = codec
  }

  get(key: string): Awaitable<CacheEntry | 'newer-format' | undefined> {
    const storeKey = sha256(key)
    return andThen(this.#store.get(storeKey), (bytes) => {
      if (bytes == null) return undefined
      return andThen(this.#decode(bytes, storeKey), (entry) => {
        if (entry === undefined) return 'newer-format'
        return entry.key === key ? entry : unreadable('it belongs to another key')
      })
    })
  }

  set(entry: CacheEntry, keepUntil: number): Awaitable<void> {
    const storeKey = sha256(entry.key)
    const details = { resource: sha256(resourceOf(entry.url)), keepUntil }
    return andThen(this.#codec.encode(entry, storeKey), (bytes) => this.#store.set(storeKey, bytes, details))
  }

  delete(key: string): Awaitable<void> {
    return this.#store.delete(sha256(key))
  }

  invalidate(resource: string): Awaitable<void> {
    return this.#store.invalidate(sha256(resource))
  }

  async *entries(): AsyncGenerator<CacheEntry> {
    for await (const [key, bytes] of this.#store.entries()) {
      let entry: CacheEntry | undefined
      try {
        entry = await this.#codec.decode(bytes, key)
      } catch {
        continue
      }
      if (entry && sha256(entry.key) === key) yield entry
    }
  }

  #decode(bytes: Uint8Array, storeKey: string): Awaitable<CacheEntry | undefined> {
    try {
      const entry = this.#codec.decode(bytes, storeKey)
      return isThenable(entry) ? entry.then(undefined, unreadable) : entry
    } catch (error) {
      return unreadable(error)
    }
  }
}

function unreadable(cause: unknown): never {
  throw new UnreadableEntry('unreadable entry', { cause })
}
