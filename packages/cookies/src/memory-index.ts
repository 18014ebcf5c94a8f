import { type CookieJar, type Cookie, MemoryCookieStore } from 'tough-cookie'
import { isExpired } from './policy.ts'

/** How tough-cookie's memory store files its cookies: by domain, then path, then name. */
type Index = Record<string, Record<string, Record<string, Cookie>> | undefined>

/** By its shape, because the store may be a subclass, or come from another copy of tough-cookie. */
function indexOf({ store }: CookieJar): Index | undefined {
  const { idx } = store as { idx?: unknown }
  if (typeof idx !== 'object' || idx === null) return undefined
  for (let type: unknown = store.constructor; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    if (type === MemoryCookieStore || type.name.endsWith('MemoryCookieStore')) return idx as Index
  }
  return undefined
}

/** The domains that the latest host lies in. V8 is slow to look a new string up as a key. */
let latest = { host: '', domains: [''] }

/** Every lookup in tough-cookie parses the URL and makes promises. Its memory store can say "none" without either. */
export function hasNothingFor({ store }: CookieJar, host: string): boolean {
  if (store.constructor !== MemoryCookieStore) return false
  const { idx: byDomain } = store as Partial<MemoryCookieStore>
  if (byDomain === undefined) return false
  if (host !== latest.host)
    latest = { host, domains: host.split('.').map((_label, at, all) => all.slice(at).join('.')) }
  return !latest.domains.some((domain) => domain in byDomain)
}

/** The cookies of these domains and their subdomains. Undefined if the jar is not in memory. */
export function cookiesUnder(jar: CookieJar, domains: readonly string[]): Cookie[] | undefined {
  if (jar.store.constructor !== MemoryCookieStore) return undefined
  const index = indexOf(jar) ?? {}
  const names = Object.keys(index).filter((name) => domains.some((domain) => `.${name}`.endsWith(`.${domain}`)))
  return names.flatMap((name) => Object.values(index[name] ?? {}).flatMap((named) => Object.values(named)))
}

/**
 * Forgets the paths and domains of a host that have no cookie left. The memory store never does, and walks them all for
 * each request. Given `now`, it drops the expired cookies first, which is how the store holds a deleted one.
 */
export function prune(jar: CookieJar, host: string, now?: number): void {
  const index = indexOf(jar)
  if (index === undefined) return
  let at = 0
  do {
    const domain = host.slice(at)
    const paths = index[domain]
    for (const path in paths) {
      const named = paths[path] ?? {}
      if (now !== undefined)
        for (const cookie of Object.values(named)) if (isExpired(cookie, now)) delete named[cookie.key]
      if (isEmpty(named)) delete paths[path]
    }
    if (paths && isEmpty(paths)) delete index[domain]
    at = host.indexOf('.', at) + 1
  } while (at > 0)
}

function isEmpty(record: object): boolean {
  for (const _ in record) return false
  return true
}
