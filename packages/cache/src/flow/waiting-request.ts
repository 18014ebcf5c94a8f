import { performance } from 'node:perf_hooks'
import { debug, isDebugging, type Receiver, Relay } from '@undici-layers/core'
import type { SharedRequest, SharedResult, Waiter } from '../collapse/shared-request.ts'
import type { CacheEntry } from '../entry/entry.ts'
import { Outcome } from '../entry/outcome.ts'
import { trustLimit } from '../policy/patience.ts'
import { Forward } from './forward.ts'
import { isSafe } from './invalidate.ts'
import { Lookup } from './lookup.ts'

type Proceed = (waiting: WaitingRequest, result: SharedResult) => void

/** A request that waits for the response to another, and to a later one if the first seems stuck. */
export class WaitingRequest extends Relay implements Waiter {
  readonly lookup: Lookup
  readonly stored: CacheEntry | undefined
  readonly #group: string
  readonly #proceed: Proceed
  /** The request that it found under way, and the latest that followed. Two bound the connections that it holds. */
  #first: SharedRequest | undefined
  #latest: SharedRequest | undefined
  #timer: NodeJS.Timeout | undefined

  constructor(lookup: Lookup, receiver: Receiver, stored: CacheEntry | undefined, group: string, proceed: Proceed) {
    super(receiver)
    this.lookup = lookup
    this.stored = stored
    this.#group = group
    this.#proceed = proceed
  }

  start(shared: SharedRequest): void {
    const { lookup } = this
    const { call } = lookup.request
    if (isDebugging) debug('cache', lookup.request, 'waits for the same request, which is under way', 'cache.collapse')
    lookup.waits++
    call.cache = new Outcome('miss', lookup.unused, lookup.address.key)
    if (call.deadline) {
      this.#timer = setTimeout(() => shared.askForBackup(), trustLimit(call.deadline.at, performance.now()))
    }
    this.#first = shared
    shared.add(this)
  }

  join(shared: SharedRequest): void {
    const previous = this.#latest
    this.#latest = shared
    shared.add(this)
    previous?.remove(this)
  }

  sendBackup(): void {
    if (!isSafe(this.lookup.method)) return this.#sendOwn()
    this.#resume(() => {
      const { state, request, next, settings, expiry, unused } = this.lookup
      const lookup = new Lookup(state, request.detach(), next, settings, expiry)
      lookup.unused = unused
      lookup.metNewerFormat = this.lookup.metNewerFormat
      const backup = state.sharedRequests.start(this.#group, 'backup', settings.collapseTimeout)
      new Forward(lookup, backup, this.stored, backup, true).start()
    })
  }

  onSettled(result: SharedResult): void {
    if (this.#first === undefined) return
    this.#stopWaiting()
    this.#resume(() => this.#proceed(this, result))
  }

  protected override onClose(_outcome: string, reason?: unknown): void {
    const first = this.#first
    this.#stopWaiting()
    first?.noteAbort(reason)
  }

  /** After a copy in the background, an unstorable response would have this caller's POST sent a second time. */
  #sendOwn(): void {
    const { lookup } = this
    this.#stopWaiting()
    this.#resume(() => {
      const own = lookup.state.sharedRequests.start(this.#group, this, lookup.settings.collapseTimeout)
      new Forward(lookup, own, this.stored, own).start()
    })
  }

  #resume(work: () => void): void {
    this.lookup.request.call.run(() => this.wait(undefined, work))
  }

  #stopWaiting(): void {
    const joined = [this.#first, this.#latest]
    this.#first = this.#latest = undefined
    clearTimeout(this.#timer)
    for (const shared of joined) shared?.remove(this)
  }
}
