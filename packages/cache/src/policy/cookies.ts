import { type HeaderMap, headerLinesOf } from '@undici-layers/core'

/** The `name=value` pairs that a request sends (RFC 6265 §4.2.1). */
export function cookiesIn(headers: HeaderMap): { name: string; pair: string }[] {
  const pairs = headerLinesOf(headers, 'cookie').flatMap((line) => line.split(';').map((pair) => pair.trim()))
  return pairs.filter(Boolean).map((pair) => ({ name: pair.slice(0, Math.max(0, pair.indexOf('='))).trimEnd(), pair }))
}

/** With no cookie left there is no Cookie header, so a first visit, which has none yet, counts as the same request. */
export function withoutCookies(headers: HeaderMap, ignored: readonly (string | RegExp)[]): HeaderMap {
  if (ignored.length === 0 || headers.cookie === undefined) return headers
  const isIgnored = (name: string): boolean =>
    ignored.some((one) => (typeof one === 'string' ? one === name : name.search(one) !== -1))
  const kept = cookiesIn(headers).filter(({ name }) => !isIgnored(name))
  const { cookie: _all, ...others } = headers
  return kept.length === 0 ? others : { ...others, cookie: kept.map(({ pair }) => pair).join('; ') }
}
