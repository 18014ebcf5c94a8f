import { isIP } from 'node:net'
import { andThen, type Awaitable, headerOf, isThenable, type LayerRequest } from '@undici-layers/core'
import { canonicalDomain, type Cookie, cookieCompare, CookieJar, MemoryCookieStore } from 'tough-cookie'
import { CookieStoreError } from './errors.ts'
import { readSetCookie, surplusOf } from './policy.ts'

type Callback<Value> = (error: Error | null, value?: Value) => void

const NO_COOKIES: readonly Cookie[] = Object.freeze([])

/** A request to an IP address, as one to its Host. A DNS interceptor gives many hosts the same address. */
export function asAddressed(request: LayerRequest): LayerRequest {
  const { origin, path, headers } = request
  const host = headerOf(headers, 'host')
  if (host === undefined || isIP(hostOf(origin)) === 0) return request
  const url = origin.slice(0, origin.indexOf('//') + 2) + host
  return URL.canParse(url) ? request.with({ url, path }) : request
}

/** The cookies for a request, in the order of RFC 6265 §5.4. */
export function cookiesFor(jar: CookieJar, request: LayerRequest): Awaitable<readonly Cookie[]> {
  if (hasNothingFor(jar, request.origin)) return NO_COOKIES
  const found = ask<Cookie[]>('read', request, (done) => jar.getCookies(request.url, done))
  return andThen(found, (cookies) => cookies?.toSorted(cookieCompare) ?? NO_COOKIES)
}

/** Stores the lines of Set-Cookie in their order, skipping bad ones, and then trims the host's cookies to `max`. */
export function keep(jar: CookieJar, request: LayerRequest, lines: readonly string[], max: number): Awaitable<unknown> {
  const now = Date.now()
  const { store, enableLooseMode } = jar as unknown as { store: CookieJar['store']; enableLooseMode?: boolean }
  const cookies = lines.flatMap((line) => readSetCookie(line, enableLooseMode === true, now) ?? [])
  const stored = writeEach(cookies, request, (cookie, done) =>
    // Another copy of tough-cookie refuses this copy's class.
    jar.setCookie(jar instanceof CookieJar ? cookie : cookie.toString(), request.url, { ignoreError: true }, done),
  )
  const host = canonicalDomain(hostOf(request.origin))
  const held = andThen(stored, () =>
    ask<Cookie[]>('read', request, (done) => store.findCookies(host, null, true, done)),
  )
  return andThen(held, (all) =>
    writeEach(surplusOf(all ?? [], max, now), request, ({ domain, path, key }, done) =>
      store.removeCookie(domain, path, key, done),
    ),
  )
}

/** Every lookup in tough-cookie parses the URL and makes promises. Its memory store can say "none" without either. */
function hasNothingFor({ store }: CookieJar, origin: string): boolean {
  if (store.constructor !== MemoryCookieStore) return false
  const { idx: byDomain } = store as Partial<MemoryCookieStore>
  const host = hostOf(origin)
  if (byDomain === undefined) return false
  for (let at = 0; !(host.slice(at) in byDomain);) {
    at = host.indexOf('.', at) + 1
    if (at === 0) return true
  }
  return false
}

/** With no port, and no brackets around an IPv6 address. */
function hostOf(origin: string): string {
  const start = origin.indexOf('//') + 2
  if (origin[start] === '[') return origin.slice(start + 1, origin.indexOf(']'))
  const end = origin.indexOf(':', start)
  return end === -1 ? origin.slice(start) : origin.slice(start, end)
}

export function writeEach(
  cookies: readonly Cookie[],
  request: LayerRequest | undefined,
  write: (cookie: Cookie, done: Callback<unknown>) => unknown,
): Awaitable<unknown> {
  return cookies.reduce<Awaitable<unknown>>(
    (before, cookie) => andThen(before, () => ask('write', request, (done) => write(cookie, done))),
    undefined,
  )
}

/** Calls tough-cookie with a callback, and gives the outcome at once if the store had it at once. */
export function ask<Value>(
  action: 'read' | 'write',
  request: LayerRequest | undefined,
  start: (done: Callback<Value>) => unknown,
): Awaitable<Value | undefined> {
  let outcome: { error: unknown; value?: Value | undefined } | undefined
  let wake: (() => void) | undefined
  const settle = (error: unknown, value?: Value): void => {
    outcome ??= { error, value }
    wake?.()
  }
  const read = (): Value | undefined => {
    if (outcome?.error) throw new CookieStoreError(action, outcome.error, request)
    return outcome?.value
  }
  try {
    const started = start(settle)
    // A store that is an async function may reject and never call back.
    if (outcome === undefined && isThenable(started)) started.then(undefined, settle)
  } catch (error) {
    settle(error)
  }
  return outcome ? read() : new Promise<void>((resolve) => (wake = resolve)).then(read)
}
