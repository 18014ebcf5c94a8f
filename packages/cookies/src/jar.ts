import { isIP } from 'node:net'
import {
  andThen,
  type Awaitable,
  headerOf,
  isDebugging,
  isThenable,
  type LayerRequest,
  messageOf,
} from '@undici-layers/core'
import { type Cookie, cookieCompare, CookieJar } from 'tough-cookie'
import { CookieStoreError } from './errors.ts'
import { explainDropped, explainKept, explainSkipped } from './explain.ts'
import { cookiesUnder, hasNothingFor, prune } from './memory-index.ts'
import { readSetCookie, surplusOf } from './policy.ts'
import { feignsPrefix, isSecureOrigin, overlaysSecure } from './secure.ts'

type Callback<Value> = (error: Error | null, value?: Value) => void

/** The options of a jar, which its type keeps private. An older tough-cookie lacks some. */
type JarOptions = Partial<Record<'enableLooseMode' | 'allowSecureOnLocal' | 'enforceSecureOriginOnStorage', boolean>>

const FEIGNS_PREFIX = 'it has no name, and a value that could pass for a __Secure- or __Host- name'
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
  const host = hostOf(request.origin)
  if (hasNothingFor(jar, host)) return NO_COOKIES
  const found = ask<Cookie[]>('read', request, (done) => jar.getCookies(request.url, done))
  return andThen(found, (cookies) => {
    prune(jar, host)
    return cookies?.toSorted(cookieCompare) ?? NO_COOKIES
  })
}

/**
 * Stores the lines of Set-Cookie in their order, skipping bad ones, and then trims the host's cookies to `max`.
 * `onKept` is called with each cookie that the jar took.
 */
export function keep(
  jar: CookieJar,
  request: LayerRequest,
  lines: readonly string[],
  max: number,
  onKept: (cookie: Cookie) => void,
): Awaitable<unknown> {
  const now = Date.now()
  const { enableLooseMode = false, allowSecureOnLocal = false } = jar as unknown as JarOptions
  const isSecure = isSecureOrigin(new URL(request.origin), allowSecureOnLocal)
  const given = lines.flatMap((line) => {
    const cookie = readSetCookie(line, enableLooseMode, now)
    if (typeof cookie !== 'string' && !feignsPrefix(cookie)) return cookie
    if (isDebugging) explainSkipped(request, undefined, typeof cookie === 'string' ? cookie : FEIGNS_PREFIX)
    return []
  })
  if (given.length === 0) return undefined
  const stored = andThen(isSecure ? given : allowedInsecurely(jar, request, given, now), (cookies) =>
    writeEach(cookies, request, (cookie, done) => {
      // Another copy of tough-cookie refuses this copy's class.
      const accepted = jar instanceof CookieJar ? cookie : cookie.toString()
      return jar.setCookie(accepted, request.url, { ignoreError: true }, (error, kept) => {
        if (kept) onKept(kept)
        if (isDebugging && !error) explainKept(request, cookie, Boolean(kept), now)
        done(error)
      })
    }),
  )
  const held = andThen(stored, () => heldFor(jar, request))
  const trimmed = andThen(held, (all) =>
    writeEach(surplusOf(all, max, now, isSecure), request, (cookie, done) => {
      if (isDebugging) explainDropped(request, cookie, max)
      return jar.store.removeCookie(cookie.domain, cookie.path, cookie.key, done)
    }),
  )
  return andThen(trimmed, () => prune(jar, hostOf(request.origin), now))
}

/** Those of the cookies that a response over plain http may set. tough-cookie would let them replace Secure ones. */
function allowedInsecurely(jar: CookieJar, request: LayerRequest, given: Cookie[], now: number): Awaitable<Cookie[]> {
  const url = new URL(request.url)
  const takesSecure = (jar as unknown as JarOptions).enforceSecureOriginOnStorage === false
  // A cookie with a Domain is sent to other hosts too, where it would shadow their own.
  const domains = new Set(given.flatMap((cookie) => cookie.cdomain() ?? []))
  return andThen(heldFor(jar, request), (ofHost) =>
    andThen(heldUnder(jar, request, [...domains]), (ofDomains) => {
      const held = [...ofHost, ...ofDomains].filter((cookie) => cookie.secure)
      return given.filter((cookie) => {
        const isAllowed = (takesSecure || !cookie.secure) && !overlaysSecure(cookie, url, held, now)
        if (isDebugging && !isAllowed)
          explainSkipped(request, cookie, 'plain http cannot set or replace a Secure cookie')
        return isAllowed
      })
    }),
  )
}

/** The cookies of the request's host and of its parent domains, on every path. */
function heldFor({ store }: CookieJar, request: LayerRequest): Awaitable<readonly Cookie[]> {
  const found = ask<Cookie[]>('read', request, (done) => store.findCookies(hostOf(request.origin), null, true, done))
  return andThen(found, (cookies) => cookies ?? NO_COOKIES)
}

/** At least the cookies of these domains and their subdomains. Listing is optional for a store, and then gives none. */
function heldUnder(jar: CookieJar, request: LayerRequest, domains: string[]): Awaitable<readonly Cookie[]> {
  if (domains.length === 0 || typeof jar.store.getAllCookies !== 'function') return NO_COOKIES
  const inMemory = cookiesUnder(jar, domains)
  if (inMemory) return inMemory
  const found = ask<Cookie[]>('read', request, (done) => {
    try {
      return jar.store.getAllCookies(done)
    } catch (error) {
      if (!messageOf(error).includes('not implemented')) throw error
      return done(null)
    }
  })
  return andThen(found, (cookies) => cookies ?? NO_COOKIES)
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
