import { FileFormatError } from '@undici-layers/core'

export interface NetrcEntry {
  /** A host as `URL` writes it, then a colon and a port if it names one. Undefined for the default entry. */
  readonly machine: string | undefined
  readonly line: number
  login?: string
  password?: string
  account?: string
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' }

/** Reads a .netrc whose lines end in `\n`. An error quotes no word of it, since any word may be part of a password. */
export function parseNetrc(text: string, file: string): NetrcEntry[] {
  const words = new Words(text, file)
  const entries: NetrcEntry[] = []
  for (let keyword; (keyword = words.keyword()) !== undefined;) {
    const { line } = words
    if (keyword === 'machine') {
      const machine =
        machineOf(words.value(keyword)) ?? words.fail('machine takes a host name, with no scheme or path.')
      entries.push({ machine, line })
    } else if (keyword === 'default') {
      entries.push({ machine: undefined, line })
    } else if (keyword === 'macdef') {
      words.skipMacro()
    } else if (keyword === 'login' || keyword === 'user' || keyword === 'password' || keyword === 'account') {
      const field = keyword === 'user' ? 'login' : keyword
      const entry = entries.at(-1) ?? words.fail(`${field} comes before any machine.`)
      if (entry[field] !== undefined) words.fail(`the entry that begins on line ${entry.line} has a second ${field}.`)
      entry[field] = words.value(field)
    } else {
      words.fail('expected machine, default, login, password, account or macdef. Put a value with spaces in "quotes".')
    }
  }
  return entries
}

function machineOf(word: string): string | undefined {
  const [, host = '', port = ''] = /^([^:/\\@?#]+|\[[^\]]+\])(:\d+)?$/.exec(word) ?? ['', `[${word}]`]
  return URL.canParse(`http://${host}`) ? new URL(`http://${host}`).hostname + port : undefined
}

class Words {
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

  value(keyword: string): string {
    const { line } = this
    this.#take(/\s*/y)
    const isQuoted = this.#text[this.#at] === '"'
    const word = this.#take(isQuoted ? /"(?:[^"\\\n]|\\[^\n])*"(?!\S)/y : /\S+/y)
    if (isQuoted) {
      const quoted = word ?? this.fail('a quoted value must end with a quote and then a space, on the same line.')
      return quoted.slice(1, -1).replace(/\\(.)/gs, (_escape, character: string) => ESCAPES[character] ?? character)
    }
    // A value may stand on the next line, but a keyword or a comment there means that it was left out.
    if (word === undefined || (this.line > line && /^(?:#|(?:machine|default|login|password|macdef)$)/i.test(word))) {
      this.fail(`${keyword} has no value. Write "" for an empty one.`, line)
    }
    return word
  }

  /** A macro, which is for ftp, runs to the next blank line. */
  skipMacro(): void {
    do this.#take(/[^\n]*\n?/y)
    while (this.#take(/[^\S\n]*(?:\n|$)/y) === undefined)
  }

  fail(problem: string, line = this.line): never {
    throw new FileFormatError(this.#file, line, problem)
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at
    const taken = pattern.exec(this.#text)?.[0]
    if (taken === undefined) return undefined
    this.#at += taken.length
    this.line += taken.split('\n').length - 1
    return taken
  }
}
