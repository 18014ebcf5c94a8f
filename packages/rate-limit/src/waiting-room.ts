import type { Account } from './account.ts'
import { type Place, Queue } from './queue.ts'

export interface Waiter<Self> {
  /** Its quota, with `quotaHeaders`. */
  readonly account: Account<Self> | undefined
  /** Where it waits, while it does. */
  place: Place<Self> | undefined
}

/**
 * The requests that wait at one key, in the order that they came. One whose quota has run out steps aside into the
 * queue of its account, so that it holds up no other credential, and goes first when that quota opens.
 */
export class WaitingRoom<Item extends Waiter<Item>> {
  readonly #queue = new Queue<Item>()
  /** The accounts that have waiters and may have opened. */
  #stirred: Set<Account<Item>> | undefined

  /** Whether nobody could be next. Requests may still be waiting for their quotas. */
  get isIdle(): boolean {
    return this.#queue.size === 0 && !this.#stirred?.size
  }

  /** How many wait in the queues that `item` would. */
  sizeFor({ account }: Item): number {
    return this.#queue.size + (account?.waiting.size ?? 0)
  }

  join(item: Item): void {
    item.place = this.#queue.join(item)
  }

  leave(item: Item): void {
    item.place?.queue.leave(item.place)
    item.place = undefined
    if (item.account?.waiting.size !== 0) return
    item.account.clearAlarm()
    this.#stirred?.delete(item.account)
  }

  /** Has `next` look at an account again. */
  stir(account: Account<Item>): void {
    if (account.waiting.size > 0) (this.#stirred ??= new Set()).add(account)
  }

  /** The first whose quota lets it start. `onDue` is called for an account that was passed over, when its wait ends. */
  next(onDue: (account: Account<Item>) => void): Item | undefined {
    for (const account of this.#stirred ?? []) {
      if (account.isOpen) return account.waiting.first
      this.#stirred?.delete(account)
      account.setAlarm(() => onDue(account))
    }
    for (let first; (first = this.#queue.first);) {
      const { account } = first
      if (account === undefined || (account.waiting.size === 0 && account.isOpen)) return first
      this.leave(first)
      first.place = account.waiting.join(first)
      if (account.waiting.size === 1) account.setAlarm(() => onDue(account))
    }
    return undefined
  }

  /** All but those who are known to wait for a quota. */
  toArray(): Item[] {
    return [...(this.#stirred ?? [])].flatMap(({ waiting }) => waiting.toArray()).concat(this.#queue.toArray())
  }
}
