import { check, isPlainObject, OptionError } from '@undici-layers/core'
import { type CacheEntry, isExpired, timeFor } from '../entry/entry.ts'
import { defaultCacheKey } from '../key/request-key.ts'
import { resourceOf, storedUrlsOf } from '../key/url.ts'
import { lifetimeCheck, regExp } from '../options/settings.ts'
import { compileGlob } from '../options/url-pattern.ts'

/** A default key, or any key with a partition, a scope or a variant. No URL has the space, so it is no glob. */
const WHOLE_KEY = /^[A-Z-]+ https?:\/\/| (?:partition|scope|vary)=[\da-f]{32}/

/** What a selector asks for, and where its entries lie. */
export interface Query {
  readonly test: (entry: CacheEntry) => boolean
  /** The keys to read first. */
  readonly keys: readonly string[]
  /** The resources that hold all the other entries. Undefined if they may be anywhere. */
  readonly resources: readonly string[] | undefined
}

export const EVERYTHING = scanning(() => true)

const conditions = check.object({
  expired: check.boolean.optional(),
  olderThan: lifetimeCheck.optional(),
  key: check.text.optional(),
})

export function parseSelector(selector: unknown, path: string, ignored: readonly string[]): Query {
  return check
    .either(
      check.text.map((text) => byText(text, ignored)),
      check.where<URL>('a URL', (value) => value instanceof URL).map((url) => byUrl(url, ignored)),
      regExp.map((pattern) => scanning(({ url }) => url.search(pattern) !== -1)),
      check.where('an object', isPlainObject).map((given) => byConditions(given, path)),
    )
    .parse(selector, path)
}

function scanning(test: Query['test']): Query {
  return { test, keys: [], resources: undefined }
}

function byUrl({ origin, pathname, search }: URL, ignoredParameters: readonly string[]): Query {
  const given = origin + pathname + search
  const urls = storedUrlsOf(given, ignoredParameters)
  // Most questions are about a plain GET, and one read answers those in a store without an index too.
  const keys = [defaultCacheKey({ method: 'GET', url: given, ignoredParameters })]
  return { test: ({ url }) => urls.includes(url), keys, resources: [...new Set(urls.map(resourceOf))] }
}

function byText(text: string, ignored: readonly string[]): Query {
  if (/^https?:\/\//i.test(text) && !text.includes('*') && URL.canParse(text)) {
    // It may also be a key of the user's making, or a URL as `urls()` shows it, with its secrets masked.
    const { test, keys, resources = [] } = byUrl(new URL(text), ignored)
    return {
      test: (entry) => entry.key === text || entry.url === text || test(entry),
      keys: [...keys, text],
      resources: [...new Set([...resources, resourceOf(text)])],
    }
  }
  if (WHOLE_KEY.test(text)) return { test: ({ key }) => key === text, keys: [text], resources: [] }
  const glob = compileGlob(text)
  return { test: ({ key, url }) => key === text || url === text || glob(url), keys: [text], resources: undefined }
}

function byConditions(given: unknown, path: string): Query {
  const { expired, olderThan, key } = conditions.parse(given, path)
  if (expired === undefined && olderThan === undefined && key === undefined) {
    throw new OptionError(`${path} has no condition. Give it expired, olderThan or key.`)
  }
  const isOld = (entry: CacheEntry, limit: number | Date): boolean =>
    typeof limit === 'number'
      ? timeFor(entry, Date.now()) - entry.createdAt >= limit
      : entry.createdAt < limit.getTime()
  const test = (entry: CacheEntry): boolean =>
    (key === undefined || entry.key === key) &&
    (expired === undefined || isExpired(entry, Date.now()) === expired) &&
    (olderThan === undefined || isOld(entry, olderThan))
  return key === undefined ? scanning(test) : { test, keys: [key], resources: [] }
}
