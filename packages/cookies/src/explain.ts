import { debug, type LayerRequest } from '@undici-layers/core'
import type { Cookie } from 'tough-cookie'
import { isExpired } from './policy.ts'

// The lines of NODE_DEBUG. They name cookies, and never show a value.

const named = (cookie: Cookie | undefined): string => (cookie?.key ? `the cookie ${cookie.key}` : 'a cookie')

export function explainSent(request: LayerRequest, stored: readonly Cookie[], hasOwn: boolean): void {
  const own = hasOwn ? ", unless the request's own Cookie header has that name" : ''
  const decision =
    stored.length > 0
      ? `sends ${stored.map(named).join(', ')} from the jar${own}`
      : 'adds no cookie, because the jar has none for this host, path and scheme'
  debug('cookies', request, decision, 'cookies.jar')
}

export function explainSkipped(request: LayerRequest, cookie: Cookie | undefined, reason: string): void {
  debug('cookies', request, `skips ${named(cookie)}, because ${reason}`)
}

export function explainKept(request: LayerRequest, cookie: Cookie, isKept: boolean, now: number): void {
  if (!isKept) explainSkipped(request, cookie, 'this host may not set its Domain, or it breaks the rules of its prefix')
  else if (isExpired(cookie, now)) debug('cookies', request, `deletes ${named(cookie)}, because it has expired`)
  else debug('cookies', request, `keeps ${named(cookie)}, because the response set it`, 'cookies.jar')
}

export function explainDropped(request: LayerRequest, cookie: Cookie, max: number): void {
  debug(
    'cookies',
    request,
    `drops ${named(cookie)}, because the host has more than ${max}`,
    'cookies.maxCookiesPerHost',
  )
}
