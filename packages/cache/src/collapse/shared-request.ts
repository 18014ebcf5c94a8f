import type { Duplex } from 'node:stream'
import {
  ChunkQueue,
  type HeaderMap,
  isOutage,
  type Receiver,
  type ResponseHead,
  type Source,
} from '@undici-layers/core'
import type { CacheEntry } from '../entry/entry.ts'
import { silenceLimit } from '../policy/patience.ts'

/** An entry, word that the origin is failing or that the URL has changed, or nothing that another request may have. */
export type SharedResult = CacheEntry | 'disconnected' | 'server-error' | 'outdated' | undefined

/** A caller that waits for the response to another's request. */
export interface Waiter {
  /** Waits for this request too, and takes the result of whichever settles first. */
  join(shared: SharedRequest): void
  /** Sends another request for all who wait. */
  sendBackup(): void
  onSettled(result: SharedResult): void
}

/** Who sent it: a caller, the cache to refresh a stale entry, or the cache because an earlier request seems stuck. */
export type Sender = Receiver | 'refresh' | 'backup'

/**
 * A request that others wait for. It stands between the response and the caller that sent it, so that while anyone
 * waits, that caller's abort does not stop the response and its slowness does not hold it back.
 * It settles before more than `maxEntryBytes` have arrived, which bounds what is queued for a slow caller.
 */
export class SharedRequest implements Receiver, Source {
  source: Source | undefined
  /** The queue in front of the caller that sent it, while there is such a caller. */
  receiver: Receiver
  paused: boolean
  /** Set once it has fallen silent or a caller has given up on it. It may be stuck, so no new caller waits for it. */
  suspect = false
  /** How many requests in a row seemed stuck before this one. */
  readonly round: number
  readonly #waiters = new Set<Waiter>()
  readonly #collapseTimeout: number
  readonly #onSettled: () => void
  readonly #isRefresh: boolean
  #settled = false
  #hasSuccessor = false
  #hasHead = false
  #onEndless: (() => void) | undefined
  #timer: NodeJS.Timeout | undefined

  constructor(sender: Sender, round: number, collapseTimeout: number, onSettled: () => void) {
    this.receiver = typeof sender === 'string' ? NOBODY : new ChunkQueue(sender)
    if (this.receiver !== NOBODY) this.receiver.source = this
    this.paused = this.receiver.paused
    this.round = round
    this.#isRefresh = sender === 'refresh'
    this.#collapseTimeout = collapseTimeout
    this.#onSettled = onSettled
    this.#restartTimer()
  }

  add(waiter: Waiter): void {
    if (this.#waiters.add(waiter).size === 1) this.#restartTimer()
    this.#steer()
  }

  remove(waiter: Waiter): void {
    if (!this.#waiters.delete(waiter)) return
    if (this.#waiters.size === 0) this.#restartTimer()
    this.#steer()
  }

  /** A caller has aborted. Only a timeout is evidence enough to send another request for those who remain. */
  noteAbort(reason: unknown): void {
    this.suspect = true
    if (isOutage(reason) || (reason as Error | undefined)?.name === 'TimeoutError') this.askForBackup()
  }

  askForBackup(): void {
    this.suspect = true
    const [waiter] = this.#waiters
    if (!this.#hasSuccessor) waiter?.sendBackup()
  }

  /** Those who wait stay here as well, because this request may only be slow. */
  shareWaitersWith(successor: SharedRequest): void {
    this.#hasSuccessor = true
    this.#restartTimer()
    for (const waiter of Array.from(this.#waiters)) waiter.join(successor)
  }

  /** The body has no stated length. `onEndless` runs once others have waited `collapseTimeout` for its end. */
  limitWait(onEndless: () => void): void {
    this.#onEndless = onEndless
  }

  /** Lets the waiters go, and takes no more. */
  settle(result?: SharedResult): void {
    if (this.#settled) return
    this.#settled = true
    this.#onSettled()
    const waiters = this.#waiters.size === 0 ? [] : [...this.#waiters]
    // Clearing makes a new table, even for an empty set.
    if (waiters.length > 0) this.#waiters.clear()
    this.#restartTimer()
    this.#steer()
    for (const waiter of waiters) waiter.onSettled(result)
  }

  head(head: ResponseHead): void {
    this.#hasHead = true
    this.#restartTimer()
    this.receiver.head(head)
  }

  data(chunk: Buffer): void {
    if (this.#onEndless === undefined || this.#waiters.size === 0) this.#timer?.refresh()
    this.receiver.data(chunk)
  }

  end(trailers: HeaderMap): void {
    this.#finish().end(trailers)
  }

  error(error: unknown): void {
    this.#finish().error(error)
  }

  upgrade(head: ResponseHead, socket: Duplex): void {
    this.#finish().upgrade(head, socket)
  }

  pause(): void {
    this.#steer()
  }

  resume(): void {
    this.#steer()
  }

  abort(reason: unknown): void {
    this.receiver = NOBODY
    this.noteAbort(reason)
    this.#steer(reason)
  }

  #finish(): Receiver {
    this.source = undefined
    this.settle()
    return this.receiver
  }

  #restartTimer(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    const awaited = this.#waiters.size > 0
    if (this.#settled || this.#hasSuccessor || !(awaited || this.#isRefresh)) return
    this.#timer =
      awaited && this.#onEndless
        ? setTimeout(this.#onEndless, this.#collapseTimeout)
        : setTimeout(() => this.askForBackup(), silenceLimit(this.#hasHead, this.round, this.#collapseTimeout))
    if (!awaited) this.#timer.unref()
  }

  /** Brings the flow of the response into line with who wants it now. */
  #steer(reason?: unknown): void {
    const awaited = this.#waiters.size > 0
    if (this.receiver === NOBODY && !awaited && (this.#settled || !this.#isRefresh)) {
      const { source } = this
      this.source = undefined
      source?.abort(reason)
      return this.settle()
    }
    const paused = this.receiver.paused && !awaited
    if (paused === this.paused) return
    this.paused = paused
    if (paused) this.source?.pause()
    else this.source?.resume()
  }
}

const ignore = (): void => {}
const NOBODY: Receiver = {
  source: undefined,
  paused: false,
  head: ignore,
  data: ignore,
  end: ignore,
  error: ignore,
  upgrade: (_head, socket) => void socket.destroy(),
}
