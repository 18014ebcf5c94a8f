import { FileFormatError } from '@undici-layers/core'

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }
/** A keyword of the format, or the start of a comment. */
const NO_VALUE = /^(?:#|(?:machine|default|login|password|macdef)$)/i

/** Takes the words of a .netrc one by one. */
export class Words {
  line = 1
  readonly #text: string
  readonly #file: string
  #at = 0

  constructor(text: string, file: string) {
    this.#text = text
    this.#file = file
  }

  /** A comment can begin only where a keyword can, because a password may begin with # too. */
  keyword(): string | undefined {
    do this.#take(/\s*/y)
    while (this.#take(/#[^\n]*/y))
    return this.#take(/\S+/y)?.toLowerCase()
  }

  /** A value may stand on the next line, but a keyword or a comment there means that it was left out. */
  value(): string | undefined {
    const { line } = this
    this.#take(/\s*/y)
    if (this.#text[this.#at] !== '"') {
      return this.line > line && NO_VALUE.test(this.#peek(/\S+/y) ?? '') ? undefined : this.#take(/\S+/y)
    }
    const quoted = this.#take(/"(?:[^"\\\n]|\\[^\n])*"/y)
    // This fails the file, as it does in curl: nothing shows where the next entry begins.
    if (quoted === undefined) {
      throw new FileFormatError(this.#file, this.line, 'a quoted value must end with a quote, on the same line.')
    }
    return quoted.slice(1, -1).replace(/\\(.)/gs, (_escape, character: string) => ESCAPES[character] ?? character)
  }

  /** The next two words of this line in lower case, as far as a keyword or a comment. It takes neither. */
  ahead(): string[] {
    const words =
      this.#peek(/(?:[^\S\n]*\S+){0,2}/y)
        ?.toLowerCase()
        .match(/\S+/g) ?? []
    const end = words.findIndex((word) => NO_VALUE.test(word))
    return words.slice(0, end === -1 ? undefined : end)
  }

  /** Whether the last value ended with a quote and then a space, so that what follows is no part of it. */
  get isAfterQuotes(): boolean {
    return this.#text[this.#at - 1] === '"' && this.#peek(/\S/y) === undefined
  }

  /** A macro, which is for ftp, runs to the next blank line. */
  skipMacro(): void {
    do this.#take(/[^\n]*\n?/y)
    while (this.#take(/[^\S\n]*(?:\n|$)/y) === undefined)
  }

  #peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at
    return pattern.exec(this.#text)?.[0]
  }

  #take(pattern: RegExp): string | undefined {
    const taken = this.#peek(pattern)
    if (taken === undefined) return undefined
    this.#at += taken.length
    this.line += taken.split('\n').length - 1
    return taken
  }
}
