import { performance } from 'node:perf_hooks'
import { setImmediate as nextTurn } from 'node:timers/promises'

/** Two slices can lie between one run of the timers and the next. */
const SLICE_MS = 4
const SORTED_AT_ONCE = 2048

/**
 * Lets the event loop turn during a long iteration, which a store that answers at once would never do. It pauses before
 * it takes the next item, so that what was read from a store is used at once.
 */
export async function* paced<Item>(items: Iterable<Item> | AsyncIterable<Item>): AsyncGenerator<Item> {
  let since = performance.now()
  for await (const item of items) {
    yield item
    if (performance.now() - since < SLICE_MS) continue
    await nextTurn()
    since = performance.now()
  }
}

/** A merge sort that lets the event loop turn. */
export async function sortPaced(texts: string[]): Promise<string[]> {
  if (texts.length <= SORTED_AT_ONCE) return texts.sort()
  await nextTurn()
  const left = await sortPaced(texts.slice(0, texts.length >> 1))
  const right = await sortPaced(texts.slice(left.length))
  for (let at = 0, taken = 0; at < texts.length; at++) {
    if (at % SORTED_AT_ONCE === 0) await nextTurn()
    const [one, other] = [left[taken], right[at - taken]]
    const isLeft = one !== undefined && (other === undefined || one <= other)
    texts[at] = (isLeft ? one : other) as string
    if (isLeft) taken++
  }
  return texts
}
