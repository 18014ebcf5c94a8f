import { REDACTED } from '@undici-layers/core'

const START_LENGTH = 8

/** Finds a value where it is not part of a longer word. An escape before it, such as `%20` or `\n`, is no part of one. */
export function wordPattern(value: string): RegExp {
  const literal = value.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
  return new RegExp(`(?<=^|[^a-zA-Z\\d]|%[\\dA-F]{2}|\\\\[nrt])${literal}(?![a-zA-Z\\d])`, 'g')
}

/** Strings to mask. They are kept by their first characters, so that a search takes no longer when there are many. */
export class Values {
  /** The longest first, because one may begin with another. */
  readonly #byStart = new Map<string, string[]>()
  readonly #short = new Set<string>()
  readonly #words = new Map<string, RegExp>()

  add(value: string): void {
    if (value.length < START_LENGTH) return void this.#short.add(value)
    if (this.has(value)) return
    const start = value.slice(0, START_LENGTH)
    this.#byStart.set(
      start,
      [...(this.#byStart.get(start) ?? []), value].toSorted((a, b) => b.length - a.length),
    )
  }

  /** For a value that is masked only as a whole word. */
  addWord(value: string): void {
    if (!this.#words.has(value)) this.#words.set(value, wordPattern(value))
  }

  has(value: string): boolean {
    return this.#short.has(value) || this.#byStart.get(value.slice(0, START_LENGTH))?.includes(value) === true
  }

  /** With `isCut`, the start of a value at the very end is masked too. */
  mask(text: string, maskOf: (value: string) => string = () => REDACTED, isCut = false): string {
    let masked = ''
    let copied = 0
    const beginsAt = (at: number, value: string): boolean =>
      text.startsWith(value, at) || (isCut && text.length - at < value.length && value.startsWith(text.slice(at)))
    for (let at = 0; this.#byStart.size > 0 && at <= text.length - START_LENGTH; at++) {
      const found = this.#byStart.get(text.slice(at, at + START_LENGTH))?.find((value) => beginsAt(at, value))
      if (found === undefined) continue
      masked += text.slice(copied, at) + maskOf(text.slice(at, at + found.length))
      copied = at + found.length
      at = copied - 1
    }
    masked += text.slice(copied)
    for (const value of this.#short) masked = masked.replaceAll(value, maskOf)
    for (const [value, pattern] of this.#words)
      if (masked.includes(value)) masked = masked.replace(pattern, (found) => maskOf(found))
    return masked
  }
}
