import { type LayerRequest, mayGetCredentials, type Origins } from '@undici-layers/core'
import { mayGet } from './later-secrets.ts'
import type { Default, Settings } from './options.ts'
import { fieldsOf, nameOf, valueOf, withFields } from './query.ts'

/** What fetch writes, before any layer runs, where the caller wrote nothing. */
const FETCH_FALLBACKS = new Map([
  ['accept', ['*/*']],
  ['accept-encoding', ['gzip, deflate', 'br, gzip, deflate', 'br, gzip, deflate, zstd']],
  ['accept-language', ['*']],
  ['content-type', ['text/plain;charset=UTF-8']],
  ['sec-fetch-mode', ['cors']],
  ['user-agent', ['node', 'undici']],
])

/** What becomes of a default: it is sent, it is left out, or the caller's `null` for it is taken away as well. */
export type Verdict = 'add' | 'skip' | 'remove'

export function judgeHeader({ name, confined }: Default, request: LayerRequest, origins: Origins | undefined): Verdict {
  const { call, headers } = request
  const own = Object.hasOwn(headers, name) ? headers[name] : undefined
  if ((own === '' || call.redirects.length > 0) && call.gaveNull('headers', name)) return 'remove'
  if (own !== undefined && !(call.caller !== 'dispatch' && FETCH_FALLBACKS.get(name)?.includes(own as string))) {
    return 'skip'
  }
  // A redirect that dropped the body dropped what describes it.
  if (call.redirects.length > 0 && request.body === null && name.startsWith('content-')) return 'skip'
  const isGuarded = confined || call.isSecretHeader(name)
  return !isGuarded || mayGet('header', name, request, origins) ? 'add' : 'skip'
}

/** A header may be declared secret after it was added, as by redirect's `sensitiveHeaders`. It then needs `origins` too. */
export function refuseLateSecrets(request: LayerRequest, { openHeaders }: Settings): void {
  const { call, headers } = request
  if (call.caller !== 'fetch') return
  const hasSecret = openHeaders.some(({ name }) => call.isSecretHeader(name) && Object.hasOwn(headers, name))
  if (hasSecret) mayGetCredentials(request, undefined, 'defaults')
}

export function judgeParameter(
  { name, confined }: Default,
  request: LayerRequest,
  ownNames: readonly string[],
  origins: Origins | undefined,
): Verdict {
  if (ownNames.includes(name)) return request.call.gaveNull('query', name) ? 'remove' : 'skip'
  return !confined || mayGet('parameter', name, request, origins) ? 'add' : 'skip'
}

/** The confined defaults that were put on a request. */
export interface Lent {
  readonly headers: readonly string[]
  readonly query: readonly (readonly [name: string, value: string])[]
}

/** Takes confined defaults off a request that moves abroad, even those that a server copied into its Location. */
export function takeBack(moved: LayerRequest, lent: Lent, { origins }: Settings): LayerRequest {
  if (origins ? origins.has(moved.origin) : moved.origin === moved.call.origin) return moved
  const fields = fieldsOf(moved.path)
  const kept = fields.filter(
    (field) => !lent.query.some(([name, value]) => name === nameOf(field) && value === valueOf(field)),
  )
  return moved.with({
    headers: Object.fromEntries(lent.headers.map((name) => [name, null])),
    path: kept.length < fields.length ? withFields(moved.path, kept) : undefined,
  })
}
