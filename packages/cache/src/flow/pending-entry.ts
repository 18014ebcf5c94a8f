import { andThen, type Awaitable, headerOf, type LayerRequest, type ResponseHead } from '@undici-layers/core'
import { addressOf } from '../policy/address.ts'
import type { Lookup } from './lookup.ts'
import { judge } from '../policy/storability.ts'
import { headersToStore } from '../policy/stored-headers.ts'
import { selectingNames, selectionOf, selects } from '../policy/vary.ts'
import type { UnstoredReason } from '../entry/reasons.ts'
import type { UnkeyedEntry } from '../storage/variant-index.ts'
import type { CacheEntry } from '../entry/entry.ts'

/** When a request left. */
export interface SendTime {
  readonly sentAt: number
  /** By the clock of the invalidations. */
  readonly sentAtTick: number
}

const FIRST_CAPACITY = 16 * 1024
const NO_BYTES = Buffer.alloc(0)

/** Starts an entry for a response, or says why there will be none. `method` is that of the request that got its body. */
export function pendingEntryOf(
  lookup: Lookup,
  head: ResponseHead,
  sendTime: SendTime,
  method: string,
): PendingEntry | UnstoredReason {
  const { request, settings, address } = lookup
  const { status, statusText } = head
  const freshness = judge(lookup, status, head.headers, sendTime.sentAt)
  if (typeof freshness === 'string') return freshness
  if (lookup.metNewerFormat) return 'newer-format'
  if (status === 206 && (method !== 'GET' || request.headers.range === undefined)) return 'status'
  const length = method === 'HEAD' || status === 204 ? 0 : Number(headerOf(head.headers, 'content-length'))
  if (length > settings.maxEntryBytes) return 'too-large'
  const names = selectingNames(status, head.headers, settings.ignoredHeaders)
  if (head.request !== request && differs(head, lookup, names)) return 'request-changed'

  const headers = headersToStore(head.headers, request.call, settings, freshness.createdAt)
  const vary = selectionOf(names, request.headers)
  const response = { method, url: address.url, vary, status, statusText, headers, body: NO_BYTES, ...freshness }
  return new PendingEntry(lookup, response, length >= 0 ? length : undefined, sendTime)
}

/** A response that will be stored if its body arrives whole. */
export class PendingEntry {
  readonly response: UnkeyedEntry
  /** The length of the body, if the response states it. */
  readonly length: number | undefined
  readonly #lookup: Lookup
  readonly #sendTime: SendTime
  #bytes: Buffer = NO_BYTES
  #size = 0

  constructor(lookup: Lookup, response: UnkeyedEntry, length: number | undefined, sendTime: SendTime) {
    this.#lookup = lookup
    this.response = response
    this.length = length
    this.#sendTime = sendTime
  }

  /** Copies a chunk, since the caller may change it. False once the body is too large. */
  append(chunk: Buffer): boolean {
    const { maxEntryBytes } = this.#lookup.settings
    const size = this.#size + chunk.length
    if (size > maxEntryBytes) return false
    if (size > this.#bytes.length) {
      const wanted = Math.min(Math.max(size * 2, FIRST_CAPACITY), maxEntryBytes, this.length ?? Infinity)
      this.#resize(Math.max(size, wanted))
    }
    this.#size += chunk.copy(this.#bytes, this.#size)
    return true
  }

  /** Stores it with the body that was appended. */
  finish(): Awaitable<CacheEntry | UnstoredReason> {
    if (this.length !== undefined && this.length !== this.#size) return 'incomplete'
    if (this.#size < this.#bytes.length) this.#resize(this.#size)
    return this.commit(this.#bytes)
  }

  /** Gives the entry even if the store failed to take it, for it can still answer those who wait. */
  commit(body: Uint8Array): Awaitable<CacheEntry | UnstoredReason> {
    const lookup = this.#lookup
    const { variants, timeline, store, stats } = lookup.state
    const entry = variants.withKey({ ...this.response, body }, lookup)
    return andThen(lookup.accepts(entry), (accepted): Awaitable<CacheEntry | UnstoredReason> => {
      if (!accepted) return 'filter'
      const { sentAtTick } = this.#sendTime
      if (timeline.touched(entry.url, sentAtTick)) return 'invalidated'
      return andThen(store.set(entry, lookup), (): Awaitable<CacheEntry | UnstoredReason> => {
        // An invalidation may have overtaken a slow write, and found nothing to remove.
        if (timeline.touched(entry.url, sentAtTick))
          return andThen(store.delete(entry.key, lookup), () => 'invalidated' as const)
        if (!lookup.storeFailed) stats.stored++
        return entry
      })
    })
  }

  /** Outside Node's buffer pool, a slab of which a small body would keep alive. */
  #resize(capacity: number): void {
    const bytes = Buffer.allocUnsafeSlow(capacity)
    this.#bytes.copy(bytes, 0, 0, this.#size)
    this.#bytes = bytes
  }
}

/** Whether layers inside the cache, such as a redirect or auth, had another request answered than the one it keyed. */
function differs({ request: answered, headers }: ResponseHead, lookup: Lookup, names: readonly string[]): boolean {
  const { request, settings, address } = lookup
  if (answered.method !== request.method || answered.url !== request.url) return true
  if (answered.headers === request.headers && answered.body === request.body) return false
  if (settings.mode === 'shared' && answered.headers.authorization !== request.headers.authorization) return true
  if (isUnread(answered) || addressOf(answered, settings).key !== address.key) return true
  // A body without a coding suits every caller, whatever a decompress layer further in asked for.
  const selecting = names.filter((name) => name !== 'accept-encoding' || 'content-encoding' in headers)
  return !selects(answered.headers, selectionOf(selecting, request.headers))
}

function isUnread({ body }: LayerRequest): boolean {
  return body !== null && body.bytes === undefined
}
