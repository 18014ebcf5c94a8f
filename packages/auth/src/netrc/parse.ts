import { FileFormatError } from '@undici-layers/core'
import { Words } from './words.ts'

export interface NetrcEntry {
  /** A host as `URL` writes it, then a colon and a port if it names one. Undefined for the default entry. */
  readonly machine: string | undefined
  readonly line: number
  login?: string
  password?: string
  /** From the keyword `port`, which other programs write. */
  port?: string
  /** The first thing that is wrong with it. It matters only to a request that would use this entry. */
  fault?: { readonly line: number; readonly problem: string }
}

/** Other programs' keywords, which are not the rest of a password when they follow one. */
const FOREIGN = /^(?:user|account|port|protocol|scheme|path|method|auth|smtp-auth|force|ssl|tls)$/

/**
 * Reads a .netrc whose lines end in `\n`. Programs share the file, so as in curl, what is not understood in one entry
 * does not spoil another. An error quotes no word of it, since any word may be part of a password.
 */
export function parseNetrc(text: string, file: string): NetrcEntry[] {
  const words = new Words(text, file)
  const entries: NetrcEntry[] = []
  let entry: NetrcEntry | undefined
  let strayLine: number | undefined
  for (let keyword; (keyword = words.keyword()) !== undefined;) {
    const { line } = words
    if (keyword === 'macdef') {
      words.skipMacro()
    } else if (keyword === 'machine' || keyword === 'default') {
      entry = { machine: keyword === 'default' ? undefined : machineOf(words.value() ?? ''), line }
      entries.push(entry)
    } else {
      if (entry === undefined) strayLine ??= line
      const into = entry ?? { machine: '', line }
      const problem = readField(keyword, words, into)
      if (problem) into.fault ??= { line, problem }
    }
  }
  if (entries.length > 0 || strayLine === undefined) return entries
  throw new FileFormatError(file, strayLine, 'this comes before any machine, and the file names none.')
}

/** Reads the value of a keyword into its entry, and gives what is wrong with it. */
function readField(keyword: string, words: Words, entry: NetrcEntry): string | undefined {
  const field = keyword === 'user' ? 'login' : keyword
  if (field !== 'login' && field !== 'password') {
    const value = field === 'account' || words.ahead().length > 0 ? words.value() : undefined
    if (field === 'port' && value !== undefined) entry.port ??= value
    return undefined
  }
  const value = words.value()
  // curl takes the first login of a machine that lists several.
  if (entry.login !== undefined && entry.password !== undefined) return undefined
  if (value === undefined) return `${field} has no value. Write "" for an empty one.`
  if (entry[field] !== undefined) return `the entry that begins on line ${entry.line} has a second ${field}.`
  entry[field] = value
  if (value.includes('\uFFFD')) return `the ${field} is neither UTF-8 nor UTF-16 text. Save the file as UTF-8.`
  return goesOn(field, words) ? `an unknown word follows the ${field}. Put a value with spaces in "quotes".` : undefined
}

/** Whether a value may have spaces in it. curl would send its first word alone. */
function goesOn(field: 'login' | 'password', words: Words): boolean {
  const [next, afterNext] = words.ahead()
  if (next === undefined || FOREIGN.test(next) || words.isAfterQuotes) return false
  return field === 'password' || afterNext === undefined
}

/** Empty for what is no host, such as a URL, which matches no request in curl either. */
function machineOf(word: string): string {
  const [, host = '', port = ''] = /^([^:/\\@?#]+|\[[^\]]+\])(:\d+)?$/.exec(word) ?? ['', `[${word}]`]
  return URL.canParse(`http://${host}`) ? new URL(`http://${host}`).hostname + port : ''
}
