import type { Recorded } from '../har/read.ts'
import { maskBody } from '../masking/body.ts'
import { maskHeaders, maskRequest, typeOf } from '../masking/message.ts'
import type { Secrets } from '../masking/secrets.ts'
import type { Asked } from '../message.ts'
import type { Match } from '../options.ts'
import { differences, fitsMasks, type Key, keyOf } from './key.ts'
import { describeNearest } from './miss.ts'

const CONDITIONS = ['if-none-match', 'if-modified-since']

const isSame = (a: string, b: string): boolean => a === b

/** A 304 that a cache's condition drew has no body for a caller who has no copy. */
function canAnswer({ head, request, isOwn }: Recorded, asked: Asked): boolean {
  const hasCondition = ({ headers }: Asked): boolean => CONDITIONS.some((name) => headers[name] !== undefined)
  return head?.status !== 304 || hasCondition(asked) || (isOwn && !hasCondition(request))
}

/** The entries of a file, and which of them have been replayed. */
export class Playlist {
  readonly #entries: readonly Recorded[]
  /** Has learnt from every call so far, so that an error shows none of their secrets. */
  readonly #secrets: Secrets
  readonly #played = new Set<Recorded>()
  readonly #keys = new WeakMap<Match, Key[]>()
  #hasLearntFile = false

  constructor(entries: readonly Recorded[], secrets: Secrets) {
    this.#entries = entries
    this.#secrets = secrets
  }

  /** Whether any entry could match, whatever the body is. */
  mayHave(asked: Asked, match: Match): boolean {
    return this.#matching(asked, { ...match, body: false }, match).length > 0
  }

  /** The first match that has not been replayed. With `repeat`, the last one after that. */
  take(asked: Asked, match: Match, repeat: boolean): Recorded | undefined {
    maskRequest(asked, this.#secrets)
    const matching = this.#matching(asked, match).filter((each) => canAnswer(each, asked))
    const entry = matching.find((each) => !this.#played.has(each)) ?? (repeat ? matching.at(-1) : undefined)
    if (entry) this.#played.add(entry)
    return entry
  }

  /** Why `take` gave nothing. */
  explain(asked: Asked, match: Match): string {
    const all = this.#matching(asked, match)
    const matching = all.filter((each) => canAnswer(each, asked))
    const last = matching.at(-1)
    if (all[0] && !last) {
      return `log.entries[${all[0].index}] is a 304, and this request has no condition. Record it again with an empty cache.`
    }
    if (last) {
      const times = matching.length === 1 ? 'once' : `${matching.length} times`
      return `It was recorded ${times}, last as log.entries[${last.index}], and has been replayed as often. See record.repeat.`
    }
    // Another program's file has its secrets in it.
    for (const { request, head, body } of this.#hasLearntFile ? [] : this.#entries) {
      maskRequest(request, this.#secrets)
      if (head) maskHeaders(head.headers, this.#secrets)
      if (head && body) maskBody(body, typeOf(head.headers), this.#secrets)
    }
    this.#hasLearntFile = true
    return describeNearest(asked, this.#entries, match, this.#secrets)
  }

  #matching(asked: Asked, match: Match, keyedBy = match): Recorded[] {
    let keys = this.#keys.get(keyedBy)
    if (!keys) this.#keys.set(keyedBy, (keys = this.#entries.map(({ request }) => this.#maskedKey(request, keyedBy))))
    // Unmasked too, since a value that is a secret only now may have been an ordinary word in the recording.
    const live = [this.#maskedKey(asked, match), keyOf(asked, match, this.#secrets)]
    const fits = (recorded: Key, key: Key, isEqual = isSame): boolean =>
      // Most entries have another path, and this saves comparing the rest of them.
      isEqual(recorded.path ?? '', key.path ?? '') &&
      differences(recorded, key, isEqual).every((part) => part === 'body' && !match.body)
    const having = (isEqual?: typeof isSame): Recorded[] =>
      this.#entries.filter((_entry, at) => live.some((key) => fits(keys[at] as Key, key, isEqual)))
    const equal = having()
    if (equal.length > 0) return equal
    // A short secret is known as one only from an earlier call.
    live.push(keyOf(maskRequest(asked, this.#secrets), match, this.#secrets))
    return having(fitsMasks)
  }

  /** Masked by what the request itself gives away, so that the key does not depend on the order of calls. */
  #maskedKey(request: Asked, match: Match): Key {
    const secrets = this.#secrets.withoutValues()
    maskRequest(request, secrets)
    return keyOf(maskRequest(request, secrets), match, secrets)
  }
}
