import type { Awaitable, ResponseHead } from '@undici-layers/core'
import type { Lookup } from './lookup.ts'
import { initialAgeOf } from '../policy/freshness.ts'
import { updateHeaders } from '../policy/stored-headers.ts'
import type { UnstoredReason } from '../entry/reasons.ts'
import type { CacheEntry } from '../entry/entry.ts'
import type { SendTime } from '../storage/entry-writer.ts'
import { pendingEntryOf } from './pending-entry.ts'

interface Renewal {
  /** What the caller gets, which has the headers of the origin's answer that are not stored. */
  shown: CacheEntry
  saved: Awaitable<CacheEntry | UnstoredReason>
}

/** Updates a stored response that the origin has confirmed (RFC 9111 §4.3.4). */
export function renew(lookup: Lookup, stored: CacheEntry, answer: ResponseHead, sendTime: SendTime): Renewal {
  const { status, statusText, method, body } = stored
  const headers = updateHeaders(stored.headers, answer.headers)
  const pending = pendingEntryOf(lookup, { status, statusText, headers, request: answer.request }, sendTime, method)
  // A cookie jar takes whatever comes with a revalidated response, so an old cookie must not.
  const { 'set-cookie': _old, ...withoutCookies } = headers
  const shownHeaders = 'set-cookie' in answer.headers ? headers : withoutCookies
  if (typeof pending !== 'string') {
    return { shown: { ...pending.response, key: stored.key, headers: shownHeaders, body }, saved: pending.commit(body) }
  }
  const now = Date.now()
  const initialAge = initialAgeOf(headers, sendTime.sentAt, now)
  return { shown: { ...stored, headers: shownHeaders, createdAt: now, initialAge, expiresAt: now }, saved: pending }
}
