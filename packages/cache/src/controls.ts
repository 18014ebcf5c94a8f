import { check, type Duration } from '@undici-layers/core'
import { type CachedResponse, toCachedResponse } from './entry/cached-response.ts'
import { defaultCacheKey } from './key/request-key.ts'
import { normaliseUrl } from './key/url.ts'
import type { CacheStats } from './entry/outcome.ts'
import { deadlineOf, keepUntilOf } from './policy/freshness.ts'
import { compileGlob } from './options/url-pattern.ts'
import { lifetimeCheck, patternCheck, type Settings, storeCheck } from './options/settings.ts'
import type { CacheState } from './flow/state.ts'
import { type EntryStore, entryStoreOf, readIfWhole } from './storage/entry-store.ts'
import { type CacheEntry, isExpired } from './entry/entry.ts'
import type { CacheStore } from './store/store.ts'

/**
 * Picks entries: by key, by URL (for every method, user and variant), by a glob or a RegExp as in `urlsExpireAfter`,
 * or by whether they have expired.
 */
export type CacheSelector = string | URL | RegExp | { expired: boolean }

/** Looks inside a cache. All but `stats`, `clear` and `close` may read the whole store, and reject if it fails. */
export interface CacheControls {
  /** Whether any entry, fresh or expired, is selected. */
  has(selector: CacheSelector): Promise<boolean>
  /** The selected entries. @default all, fresh or expired */
  entries(selector?: CacheSelector): AsyncIterableIterator<CachedResponse>
  /** The URLs of the selected entries, each once, in order. */
  urls(selector?: CacheSelector): Promise<string[]>
  /** How many entries are selected. */
  size(selector?: CacheSelector): Promise<number>
  /** Removes the selected entries, and says how many there were. */
  delete(selector: CacheSelector): Promise<number>
  clear(): Promise<void>
  /** Gives the selected entries a new expiry, counted from now, and says how many there were. */
  resetExpiration(expireAfter: Duration | Date, selector?: CacheSelector): Promise<number>
  /** Copies every entry to another store, under that store's serializer or else that of `cache()`, and says how many. */
  copyTo(store: CacheStore): Promise<number>
  stats(): CacheStats
  /** Stops the refreshes in the background, tries once more any removal that the store failed, and closes the store. */
  close(): Promise<void>
}

type Test = (entry: CacheEntry) => boolean

export function controlsOf(
  store: CacheStore,
  entryStore: EntryStore,
  state: CacheState,
  settings: Settings,
): CacheControls {
  const selectorCheck = selectorCheckFor(settings)
  const testOf = (method: string, selector: unknown): Test =>
    selectorCheck.parse(selector, `the selector of cache.${method}()`)

  async function* select(method: string, selector: unknown): AsyncGenerator<CacheEntry> {
    const test = selector === undefined ? () => true : testOf(method, selector)
    for await (const entry of entryStore.entries()) if (test(entry)) yield entry
  }

  async function* servable(): AsyncGenerator<CacheEntry> {
    for await (const entry of entryStore.entries()) if (!state.removals.forbid(entry)) yield entry
  }

  async function forEach(entries: AsyncIterable<CacheEntry>, act: (entry: CacheEntry) => unknown): Promise<number> {
    let count = 0
    for await (const entry of entries) {
      await act(entry)
      count++
    }
    return count
  }

  return {
    async has(selector) {
      const test = testOf('has', selector)
      // Most questions are about a key, or the URL of a plain GET, and one read answers those.
      const key = likelyKeyOf(selector, settings)
      const likely = key === undefined ? undefined : await readIfWhole(entryStore, key)
      if (likely && test(likely)) return true
      for await (const entry of entryStore.entries()) if (test(entry)) return true
      return false
    },
    async *entries(selector) {
      for await (const entry of select('entries', selector)) yield toCachedResponse(entry)
    },
    async urls(selector) {
      const urls = new Set<string>()
      await forEach(select('urls', selector), ({ url }) => urls.add(url))
      return [...urls].sort()
    },
    size: (selector) => forEach(select('size', selector), () => {}),
    async delete(selector) {
      // Refuses undefined, which elsewhere selects everything.
      testOf('delete', selector)
      return forEach(select('delete', selector), ({ key }) => entryStore.delete(key))
    },
    async clear() {
      state.timeline.invalidateAll()
      await store.clear()
    },
    async resetExpiration(expireAfter, selector) {
      const expiresAt = deadlineOf(lifetimeCheck.parse(expireAfter, 'cache.resetExpiration()'), Date.now())
      return forEach(select('resetExpiration', selector), (entry) => {
        const changed: CacheEntry = { ...entry, expiresAt, expiresBy: 'program' }
        return entryStore.set(changed, keepUntilOf(changed, settings))
      })
    },
    async copyTo(other) {
      storeCheck.parse(other, 'cache.copyTo()')
      // The serializer of a cache holds for whichever store it writes to; that of a store is the store's own.
      const target = entryStoreOf(other, other.serializer ? undefined : settings.serializer)
      return forEach(servable(), (entry) => target.set(entry, keepUntilOf(entry, settings)))
    },
    stats: () => ({ ...state.stats }),
    async close() {
      state.sharedRequests.settleAll()
      await state.removals.close(settings.storeTimeout)
      await store.close?.()
    },
  }
}

function likelyKeyOf(selector: CacheSelector, { ignoredParameters }: Settings): string | undefined {
  if (typeof selector !== 'string' && !(selector instanceof URL)) return undefined
  const text = String(selector)
  return URL.canParse(text) ? defaultCacheKey({ method: 'GET', url: text, ignoredParameters }) : text
}

function selectorCheckFor({ ignoredParameters }: Settings) {
  const byUrl = ({ origin, pathname, search }: URL): Test => {
    const normalised = normaliseUrl(origin + pathname + search, ignoredParameters)
    return ({ url }) => url === normalised
  }
  const byText = (text: string): Test => {
    const isUrl = /^https?:\/\//i.test(text) && !text.includes('*') && URL.canParse(text)
    const glob = compileGlob(text)
    const test: Test = isUrl ? byUrl(new URL(text)) : ({ url }) => glob(url)
    return (entry) => entry.key === text || entry.url === text || test(entry)
  }
  return check.either(
    check.text.map(byText),
    check.where<URL>('a URL', (value) => value instanceof URL).map(byUrl),
    check
      .where('a RegExp', (value) => value instanceof RegExp)
      .map((pattern, path): Test => {
        const matches = patternCheck.parse(pattern, path)
        return ({ url }) => matches(url)
      }),
    check.object({ expired: check.boolean }).map(
      ({ expired }): Test =>
        (entry) =>
          isExpired(entry, Date.now()) === expired,
    ),
  )
}
