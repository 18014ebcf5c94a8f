import { printable } from '@undici-layers/core'
import type { Recorded } from '../har/read.ts'
import { maskRequest } from '../masking/message.ts'
import type { Secrets } from '../masking/secrets.ts'
import type { Asked } from '../message.ts'
import type { Match } from '../options.ts'
import { differences, fitsMasks, type Key, keyOf, PARTS } from './key.ts'

const SHOWN_BEFORE = 30
const SHOWN_AFTER = 50

/** Names the entry that is nearest to a request, and how it differs. `secrets` has learnt from both by now. */
export function describeNearest(asked: Asked, entries: readonly Recorded[], match: Match, secrets: Secrets): string {
  const live = keyOf(maskRequest(asked, secrets), match, secrets)
  const candidates = entries.map(({ index, request }) => {
    const masked = maskRequest(request, secrets)
    const key = keyOf(masked, match, secrets)
    const parts = differences(key, live, fitsMasks)
    // Each part outweighs all that follow it, and one that begins alike weighs a little less.
    const weigh = (part: keyof Key): number =>
      2 ** -PARTS.indexOf(part) * (1 + 1 / (4 + sharedLength(key[part], live[part])))
    return { index, masked, key, parts, distance: parts.reduce((sum, part) => sum + weigh(part), 0) }
  })
  const [nearest] = candidates.toSorted((a, b) => a.distance - b.distance)
  if (nearest === undefined) return 'It has no entries.'
  const { index, masked, key, parts } = nearest
  const lines = parts.map((part) => {
    const at = sharedLength(key[part], live[part])
    return `\n  ${part}: recorded ${excerpt(key[part], at)}, but got ${excerpt(live[part], at)}`
  })
  return `The nearest is log.entries[${index}], ${printable(`${masked.method} ${masked.url}`)}${lines.join('')}`
}

function sharedLength(a = '', b = ''): number {
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return length
}

function excerpt(text: string | undefined, at: number): string {
  if (text === undefined) return 'one that is larger than record.maxBodyBytes or cannot be decoded'
  if (text === '') return 'none'
  const [start, end] = [Math.max(0, at - SHOWN_BEFORE), at + SHOWN_AFTER]
  return printable(`${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`)
}
