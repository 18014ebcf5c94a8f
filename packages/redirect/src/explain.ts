import { debug, type LayerRequest, type RequestLine } from '@undici-layers/core'

/** The option that would let a refused redirect be followed. */
const OPTIONS: Record<string, string> = { downgrade: 'redirect.allowDowngrade', scheme: 'redirect.beforeRedirect' }

export function explainRefusal(request: RequestLine, reason: string, why: string): void {
  debug('redirect', request, `not followed, because ${why}`, OPTIONS[reason])
}

export function explainHop(request: LayerRequest, status: number, following: LayerRequest): void {
  const dropped = Object.keys(request.headers).filter((name) => following.headers[name] === undefined)
  const without = dropped.length > 0 ? ` without ${dropped.join(', ')}` : ''
  const decision = `follows the ${status} with ${following.method} ${following.url}${without}`
  debug('redirect', request, decision, 'redirect.beforeRedirect')
}
