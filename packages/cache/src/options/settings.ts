import { isDate, isMap, isRegExp } from 'node:util/types'
import { Check, check, isPlainObject, MAX_REPLAY_BYTES, mergeOptions, OptionError, refuse } from '@undici-layers/core'
import type { CacheOptions } from './options.ts'
import { compileGlob, type UrlPattern } from './url-pattern.ts'
import type { CacheStore } from '../store/store.ts'

/** Milliseconds from arrival, a moment, or `false` for "do not cache". */
export type Expiry = number | Date | false

type Callback<Name extends keyof CacheOptions> = Extract<CacheOptions[Name], (...args: never[]) => unknown>

const STORE_METHODS = ['get', 'set', 'delete', 'invalidate', 'entries', 'clear'] as const
/** Marks options whose `expireAfter` came with the request. */
const kPerRequest = Symbol('perRequest')

const date = check
  .where<Date>('a Date', (value) => isDate(value) && !Number.isNaN(value.getTime()))
  .map((given) => new Date(given))
export const lifetimeCheck: Check<number | Date> = check.either(check.duration, date)
const expiry: Check<Expiry> = check.either(lifetimeCheck, check.oneOf(false))

export const regExp: Check<RegExp> = check.where('a RegExp', isRegExp)
const cookieName = check.where<string>(
  'the name of a cookie',
  (value) => typeof value === 'string' && /^[^\s;=]+$/.test(value),
)

const patternCheck: Check<UrlPattern> = check.either(
  check.text.map(compileGlob),
  // Unlike `test`, `search` keeps no state in a global RegExp.
  regExp.map((pattern) => (url: string) => url.search(pattern) !== -1),
)

const urlRules = new Check(
  'an object, a Map or a list of [pattern, expiry] pairs',
  (value) => isPlainObject(value) || Array.isArray(value) || isMap(value),
  (given: Record<string, unknown> | Iterable<unknown>, path) =>
    Array.from(isPlainObject(given) ? Object.entries(given) : given, (pair, index) => {
      const at = `${path}[${index}]`
      if (!Array.isArray(pair) || pair.length !== 2) refuse(at, pair, 'a [pattern, expiry] pair')
      return { matches: patternCheck.parse(pair[0], `the pattern of ${at}`), expiry: expiry.parse(pair[1], at) }
    }),
)

export const storeCheck: Check<CacheStore> = check.where(`a store, with ${STORE_METHODS.join(', ')}`, (value) =>
  STORE_METHODS.every((method) => typeof (value as Partial<CacheStore> | null)?.[method] === 'function'),
)

/** Gives how long past its expiry a response may be served. */
const staleWindow = check
  .either(check.boolean, check.duration)
  .map((value) => (value === true ? Infinity : Number(value)))
  .default(false)

const parseOptions = check.options('cache', {
  mode: check.oneOf('private', 'shared').default('private'),
  store: storeCheck.optional(),
  serializer: check.anything,
  maxEntryBytes: check.size.default(5 * 1024 * 1024),
  maxReplayBytes: check.size.default(MAX_REPLAY_BYTES),
  expireAfter: expiry.optional(),
  urlsExpireAfter: urlRules.optional(),
  cacheControl: check.boolean.default(false),
  maxHeuristicAge: check.duration.default('1d'),
  allowableCodes: check.list(check.status).optional(),
  allowableMethods: check.list(check.method).default(['GET', 'HEAD']),
  filter: check.callback<Callback<'filter'>>().optional(),
  storeSetCookie: check.boolean.default(false),
  ignoredParameters: check.list(check.text).default([]),
  ignoredCookies: check.list(check.either(cookieName, regExp)).default([]),
  matchHeaders: check.either(check.boolean, check.list(check.headerName)).default(false),
  key: check.callback<Callback<'key'>>().optional(),
  partition: check.either(check.text, check.oneOf(false), check.callback<Callback<'partition'>>()).optional(),
  staleIfError: staleWindow,
  staleWhileRevalidate: staleWindow,
  whenDisconnected: check.oneOf('throw', 'stale').default('throw'),
  keepStale: check.duration.optional(),
  refresh: check.boolean.default(false),
  onlyIfCached: check.boolean.default(false),
  readOnly: check.boolean.default(false),
  collapse: check.boolean.default(true),
  collapseTimeout: check.delay.default('1s'),
  storeTimeout: check.delay.default(250),
  onStoreError: check.callback<Callback<'onStoreError'>>().optional(),
})

export type Settings = ReturnType<typeof parseOptions> & {
  readonly expiryIsPerRequest: boolean
  /** `ignoredParameters` as header names. */
  readonly ignoredHeaders: readonly string[]
}

export function parseSettings(options: CacheOptions): Settings {
  const parsed = parseOptions(options)
  if (parsed.refresh && parsed.onlyIfCached) {
    throw new OptionError('cache.refresh needs the network, and cache.onlyIfCached forbids it. Turn one of them off.')
  }
  return {
    ...parsed,
    expiryIsPerRequest: kPerRequest in options,
    ignoredHeaders: parsed.ignoredParameters.map((name) => name.toLowerCase()),
  }
}

export function mergeOverride(options: CacheOptions, override: CacheOptions): CacheOptions {
  for (const name of ['store', 'serializer'] as const) {
    if (override[name] === undefined) continue
    throw new OptionError(`cache.${name} cannot be changed for one request. Make another cache() with it.`)
  }
  const merged = mergeOptions(options, override)
  return override.expireAfter === undefined ? merged : Object.assign(merged, { [kPerRequest]: true })
}

/** What the program says of a URL: the request's word, else that of the first pattern that matches, else the layer's. */
export function expiryFor(
  url: string,
  { expireAfter, urlsExpireAfter, expiryIsPerRequest }: Settings,
): Expiry | undefined {
  if (urlsExpireAfter === undefined || expiryIsPerRequest) return expireAfter
  return urlsExpireAfter.find(({ matches }) => matches(url))?.expiry ?? expireAfter
}
