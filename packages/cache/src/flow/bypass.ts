import {
  type HeaderMap,
  isDebugging,
  type LayerRequest,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import { explain, explainEntry } from './explain.ts'
import { Lookup, methodOf } from './lookup.ts'
import { Outcome, withCacheStatus } from '../entry/outcome.ts'
import { directivesOf, requestDirectivesOf } from '../policy/directives.ts'
import { explicitLifetime } from '../policy/freshness.ts'
import type { BypassReason } from '../entry/reasons.ts'
import { expiryFor, type Settings } from '../options/settings.ts'
import type { CacheState } from './state.ts'
import { type StoreUser, unrefStoreTimers } from '../storage/store-user.ts'
import { type PendingEntry, pendingEntryOf } from './pending-entry.ts'
import { invalidateThen, isSafe, sameOriginUrl } from './invalidate.ts'
import { serveGatewayTimeout } from './serve.ts'

/** A request that the cache does not answer, but whose effect on stored responses it has to follow. */
export class Bypass extends Relay implements StoreUser {
  readonly request: LayerRequest
  readonly settings: Settings
  storeFailed = false
  storeTimers: StoreUser['storeTimers'] = undefined
  readonly #state: CacheState
  readonly #next: Send
  readonly #sentAt = Date.now()
  #reason: BypassReason = 'method'
  #pending: PendingEntry | undefined

  constructor(state: CacheState, request: LayerRequest, receiver: Receiver, next: Send, settings: Settings) {
    super(receiver)
    this.#state = state
    this.request = request
    this.#next = next
    this.settings = settings
  }

  start(reason: BypassReason): void {
    if (this.settings.onlyIfCached || requestDirectivesOf(this.request.headers).onlyIfCached) {
      this.#state.stats.misses++
      return serveGatewayTimeout(this.request, this.leave(), 'only-if-cached')
    }
    if (isDebugging) explain(this.request, 'bypass', reason)
    this.#reason = reason
    this.#state.stats.bypassed++
    this.request.call.cache = new Outcome('bypass', reason, undefined)
    this.#next(this.request, this)
  }

  protected override onHead(head: ResponseHead): void {
    const marked = withCacheStatus(head, this.#reason === 'method' ? 'fwd=method' : 'fwd=bypass')
    if (isSafe(methodOf(this.request))) return this.passAll(marked)
    invalidateThen(this, this.#state, this, head, () => {
      if (this.#reason === 'method' && this.#answersGet(head)) this.#pending = this.#entryForGet(head)
      this.passHead(marked)
    })
  }

  protected override onData(chunk: Buffer): void {
    if (this.#pending?.append(chunk) === false) this.#pending = undefined
    this.passData(chunk)
  }

  protected override onEnd(trailers: HeaderMap): void {
    if (this.#pending === undefined) this.passEnd(trailers)
    else this.#store(this.#pending, trailers)
  }

  #store(pending: PendingEntry, trailers: HeaderMap): void {
    this.wait(pending.finish(), (result) => {
      if (isDebugging && typeof result === 'object') explainEntry(pending.lookup, 'stored for a later GET', result)
      this.passEnd(trailers)
    })
  }

  protected override onClose(): void {
    unrefStoreTimers(this)
    if (this.#pending) unrefStoreTimers(this.#pending.lookup)
  }

  /** RFC 9110 §9.3.3: a response to POST that is explicitly fresh and names its own URL can answer a later GET. */
  #answersGet(head: ResponseHead): boolean {
    const { request, settings } = this
    const { status, headers } = head
    if (status !== 200 || request.method !== 'POST' || head.request.method !== 'POST') return false
    if (sameOriginUrl(head, 'content-location') !== request.url || requestDirectivesOf(request.headers).noStore)
      return false
    const lifetime = explicitLifetime(headers, directivesOf(headers), settings.mode === 'shared', Date.now())
    return Boolean(lifetime) && settings.allowableMethods.includes('GET')
  }

  #entryForGet(head: ResponseHead): PendingEntry | undefined {
    const expiry = expiryFor(this.request.url, this.settings)
    if (expiry === false) return undefined
    const asGet = { method: 'GET', body: null }
    const lookup = new Lookup(this.#state, this.request.with(asGet), this.#next, this.settings, expiry)
    const sendTime = { sentAt: this.#sentAt, sentAtTick: this.#state.timeline.tick() }
    const pending = pendingEntryOf(lookup, { ...head, request: head.request.with(asGet) }, sendTime, 'GET')
    return typeof pending === 'string' ? undefined : pending
  }
}
