import {
  type Awaitable,
  debug,
  headerOf,
  hold,
  isDebugging,
  isThenable,
  type Relay,
  type ResponseHead,
} from '@undici-layers/core'
import { resourceOf, storedUrlsOf } from '../key/url.ts'
import type { CacheState } from './state.ts'
import type { StoreUser } from '../storage/store-user.ts'

/** RFC 9110 §9.2.1, and the safe methods of WebDAV and of QUERY. An unknown method counts as unsafe. */
const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PROPFIND', 'REPORT', 'SEARCH', 'QUERY'])

/**
 * Holds a response until whatever its request has changed is out of the store (RFC 9111 §4.4), so that the caller's
 * next request cannot find it. `then` has to pass the head on.
 */
export function invalidateThen(
  relay: Relay,
  state: CacheState,
  user: StoreUser,
  head: ResponseHead,
  then: () => void,
): void {
  const { readOnly, ignoredParameters } = user.settings
  const urls = readOnly ? [] : changedUrls(user, head).flatMap((url) => storedUrlsOf(url, ignoredParameters))
  const pending = urls.map((url) => invalidate(state, user, url))
  if (!pending.some(isThenable)) return then()
  const held = hold(relay)
  relay.wait(Promise.all(pending.map((one) => Promise.resolve(one))), () => {
    then()
    held.release()
  })
}

export function isSafe(method: string): boolean {
  return SAFE_METHODS.has(method)
}

/** The URL that a header of a response names, if it is on the origin of the request. */
export function sameOriginUrl({ request, headers }: ResponseHead, name: string): string | undefined {
  const reference = headerOf(headers, name)
  if (reference === undefined || !URL.canParse(reference, request.url)) return undefined
  const { origin, pathname, search } = new URL(reference, request.url)
  return origin === request.origin ? origin + pathname + search : undefined
}

function changedUrls({ request }: StoreUser, head: ResponseHead): string[] {
  // After a redirect further in, the status is that of the last hop, and the first one succeeded.
  if (head.status >= 400) return head.request.url === request.url ? [] : [request.url]
  const urls = [request.url, head.request.url, sameOriginUrl(head, 'location'), sameOriginUrl(head, 'content-location')]
  return [...new Set(urls)].filter((url) => url !== undefined)
}

function invalidate({ store, timeline }: CacheState, user: StoreUser, url: string): Awaitable<void> {
  const resource = resourceOf(url)
  if (isDebugging) debug('cache', user.request, `removes the entries of ${url} because the request may have changed it`)
  timeline.invalidate(resource)
  return store.invalidate(resource, user)
}
