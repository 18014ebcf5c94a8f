import type { Duplex } from 'node:stream'
import type { HeaderMap, Receiver, ResponseHead, Source } from '@undici-layers/core'
import type { CacheEntry } from '../entry/entry.ts'

/** What a shared brought: an entry, word that the origin is failing, or nothing that another request may have. */
export type SharedResult = CacheEntry | 'disconnected' | 'server-error' | undefined

export type Waiter = (result: SharedResult) => void

/**
 * A request that others wait for. It stands between the response and the caller that sent it, the leader, so that
 * while anyone waits, the leader's abort does not stop the response and its slowness does not hold it back.
 * It lands before more than `maxEntryBytes` have arrived, which bounds what it keeps for a slow leader.
 */
export class SharedRequest implements Receiver, Source {
  source: Source | undefined
  /** The leader. A shared in the background, and one whose leader has left, feeds nobody. */
  receiver: Receiver
  paused = false
  readonly #waiters = new Set<Waiter>()
  readonly #onSettled: () => void
  readonly #background: boolean
  #settled = false
  #leaderPaused: boolean
  #backlog: Buffer[] = []
  #taken = 0
  #ending: (() => void) | undefined
  #flushing = false
  /** How long to wait for the body, once it has turned out to have no known end. */
  #patience: { ms: number; onTimeout: () => void } | undefined
  #timer: NodeJS.Timeout | undefined

  constructor(leader: Receiver | undefined, onSettled: () => void) {
    this.receiver = leader ?? NOBODY
    this.#background = leader === undefined
    this.#leaderPaused = this.receiver.paused
    this.#onSettled = onSettled
    if (leader) leader.source = this
    this.#steer()
  }

  join(waiter: Waiter): void {
    this.#waiters.add(waiter)
    this.#steer()
  }

  part(waiter: Waiter): void {
    if (this.#waiters.delete(waiter)) this.#steer()
  }

  /** The body has no stated length and may never end. `onTimeout` runs once others have waited this long for it. */
  limitWait(ms: number, onTimeout: () => void): void {
    this.#patience = { ms, onTimeout }
    this.#steer()
  }

  /** Lets the waiters go, and takes no more. */
  settle(result?: SharedResult): void {
    if (this.#settled) return
    this.#settled = true
    this.#onSettled()
    this.#release(result)
  }

  head(head: ResponseHead): void {
    this.receiver.head(head)
  }

  data(chunk: Buffer): void {
    this.#backlog.push(chunk)
    this.#flush()
  }

  end(trailers: HeaderMap): void {
    this.#finish(() => this.receiver.end(trailers))
  }

  error(error: unknown): void {
    this.#backlog = []
    this.#finish(() => this.receiver.error(error))
  }

  upgrade(head: ResponseHead, socket: Duplex): void {
    this.#finish(() => this.receiver.upgrade(head, socket))
  }

  pause(): void {
    this.#leaderPaused = true
    this.#steer()
  }

  resume(): void {
    this.#leaderPaused = false
    this.#flush()
    this.#steer()
  }

  abort(reason: unknown): void {
    this.receiver = NOBODY
    this.#leaderPaused = false
    this.#flush()
    this.#steer(reason)
  }

  #finish(ending: () => void): void {
    this.source = undefined
    this.#ending = ending
    this.settle()
    this.#flush()
  }

  #release(result: SharedResult): void {
    const waiters = [...this.#waiters]
    this.#waiters.clear()
    this.#steer()
    for (const waiter of waiters) waiter(result)
  }

  #flush(): void {
    if (this.#flushing) return
    this.#flushing = true
    for (let chunk; !this.#leaderPaused && (chunk = this.#backlog[this.#taken]);) {
      this.#taken++
      this.receiver.data(chunk)
    }
    this.#flushing = false
    if (this.#taken < this.#backlog.length) return
    this.#backlog.length = this.#taken = 0
    const ending = this.#ending
    this.#ending = undefined
    ending?.()
  }

  /** Brings the timer and the flow of the response into line with who wants it now. */
  #steer(reason?: unknown): void {
    const awaited = this.#waiters.size > 0
    if (!awaited) {
      clearTimeout(this.#timer)
      this.#timer = undefined
    } else if (this.#patience !== undefined) {
      this.#timer ??= setTimeout(this.#patience.onTimeout, this.#patience.ms)
    }

    if (this.receiver === NOBODY && !awaited && (this.#settled || !this.#background)) {
      const { source } = this
      this.source = undefined
      source?.abort(reason)
      return this.settle()
    }
    const paused = this.#leaderPaused && !awaited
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
