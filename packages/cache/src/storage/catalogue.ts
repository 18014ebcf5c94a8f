import { andThen, type Awaitable, type HeaderMap } from '@undici-layers/core'
import { LRUCache } from 'lru-cache'
import { digest } from '../key/digest.ts'
import type { Lookup } from '../lookup.ts'
import { bindingDirectives } from '../policy/freshness.ts'
import { isForEveryone } from '../policy/storability.ts'
import { type Selection, selectionOf, selects } from '../policy/vary.ts'
import type { CacheEntry } from '../store.ts'
import type { GuardedShelf } from './guarded-shelf.ts'

export type UnkeyedEntry = Omit<CacheEntry, 'key'>

const MAX_REMEMBERED_KEYS = 4096

/**
 * Knows under which key each response lies. The first variant of a URL takes the request's own key, and tells by its
 * `vary` how the keys of the others are made. The answer to a HEAD and a partial response have keys of their own.
 */
export class Catalogue {
  readonly #shelf: GuardedShelf
  /** What chose the first variant under each key, so that one read finds any other. */
  readonly #firstVariants = new LRUCache<string, Selection>({ max: MAX_REMEMBERED_KEYS })

  constructor(shelf: GuardedShelf) {
    this.#shelf = shelf
  }

  /** The stored response that a request selects, fresh or not. */
  find(lookup: Lookup): Awaitable<CacheEntry | undefined> {
    const { key, commonKey } = lookup.address
    const own = this.#findAnyKind(key, lookup)
    if (commonKey === undefined) return own
    return andThen(
      own,
      (entry) => entry ?? andThen(this.#findAnyKind(commonKey, lookup), (common) => forAll(common, lookup)),
    )
  }

  /** Gives a new response its key. */
  file(response: UnkeyedEntry, { address, request }: Lookup): CacheEntry {
    const { method, status, headers, vary } = response
    const common = !('set-cookie' in headers) && isForEveryone(bindingDirectives(response), request.headers)
    const key = (common ? (address.commonKey ?? address.key) : address.key) + kindOf(method, status === 206)
    const first = this.#firstVariants.get(key)
    const names = Object.keys(vary)
    if (first !== undefined && names.join() === Object.keys(first).join() && !selects(request.headers, first)) {
      return { ...response, key: variantKey(key, first, request.headers) }
    }
    this.#remember(key, vary)
    return { ...response, key }
  }

  /** One name for the requests that, as far as is known, one response will answer. */
  groupOf({ address, request }: Lookup): string {
    const key = address.key + kindOf(request.method, false)
    const first = this.#firstVariants.size === 0 ? undefined : this.#firstVariants.get(key)
    return first === undefined ? key : variantKey(key, first, request.headers)
  }

  #findAnyKind(key: string, lookup: Lookup): Awaitable<CacheEntry | undefined> {
    const { method, headers } = lookup.request
    const whole = this.#findVariant(key, lookup)
    const kind = kindOf(method, headers.range !== undefined)
    return kind === '' ? whole : andThen(whole, (entry) => entry ?? this.#findVariant(key + kind, lookup))
  }

  #findVariant(key: string, lookup: Lookup): Awaitable<CacheEntry | undefined> {
    const first = this.#firstVariants.size === 0 ? undefined : this.#firstVariants.get(key)
    if (first === undefined || selects(lookup.request.headers, first)) return this.#findFromFirst(key, lookup)
    const tried = variantKey(key, first, lookup.request.headers)
    return andThen(this.#shelf.get(tried, lookup), (entry) => entry ?? this.#findFromFirst(key, lookup, tried))
  }

  #findFromFirst(key: string, lookup: Lookup, tried?: string): Awaitable<CacheEntry | undefined> {
    return andThen(this.#shelf.get(key, lookup), (first) => {
      this.#remember(key, first?.vary)
      const { headers } = lookup.request
      if (first === undefined || selects(headers, first.vary, first)) return first
      lookup.unused = 'vary-mismatch'
      const other = variantKey(key, first.vary, headers)
      return other === tried ? undefined : this.#shelf.get(other, lookup)
    })
  }

  #remember(key: string, selection: Selection | undefined): void {
    if (selection !== undefined && Object.keys(selection).length > 0) this.#firstVariants.set(key, selection)
    else if (this.#firstVariants.size > 0) this.#firstVariants.delete(key)
  }
}

function kindOf(method: string, partial: boolean): string {
  if (method === 'HEAD') return ' head'
  return partial ? ' part' : ''
}

function variantKey(key: string, first: Selection, request: HeaderMap): string {
  return `${key} vary=${digest(JSON.stringify(selectionOf(Object.keys(first), request)))}`
}

/** What a stranger was sent answers a request with credentials only if it says that it is for everyone. */
function forAll(entry: CacheEntry | undefined, { request }: Lookup): CacheEntry | undefined {
  return entry && isForEveryone(bindingDirectives(entry), request.headers) ? entry : undefined
}
