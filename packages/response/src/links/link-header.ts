import { isUtf8 } from 'node:buffer'

/** One element of a Link header. */
export interface LinkValue {
  /** As written. Undefined for an element that does not open with `<…>`. */
  target: string | undefined
  /** In lower case. */
  relations: string[]
  /** By lower-case name, without `rel`. */
  params: Record<string, string>
}

const SEPARATORS = /[\s,]*/y
const TARGET = /<([^<>]*)>/y
const STRAY = /[^;,]*/y
const NAME = /;([^=;,]*)/y
const EQUALS = /=\s*/y
const OPENING_QUOTE = /"/y
const QUOTED_PART = /([^"\\]+)|\\(.)/sy

/** RFC 8288 Appendix B.2, but going on after a malformed element. It never throws, and reads each character once. */
export function parseLinkHeader(header: string): LinkValue[] {
  const scanner = new Scanner(asText(header))
  const values: LinkValue[] = []
  for (scanner.take(SEPARATORS); !scanner.done; scanner.take(SEPARATORS)) {
    const target = scanner.take(TARGET)?.[1]?.trim()
    scanner.take(STRAY)
    const params = paramsFrom(scanner)
    const relations = params.rel?.toLowerCase().match(/\S+/g) ?? []
    delete params.rel
    values.push({ target, relations, params })
  }
  return values
}

function paramsFrom(scanner: Scanner): Record<string, string> {
  const params = Object.create(null) as Record<string, string>
  const extended = Object.create(null) as Record<string, string | undefined>
  for (let match; (match = scanner.take(NAME));) {
    const name = (match[1] ?? '').trim().toLowerCase()
    const value = scanner.take(EQUALS) ? valueFrom(scanner) : ''
    if (name.endsWith('*')) extended[name.slice(0, -1)] ??= decodeExtended(value)
    else if (name !== '') params[name] ??= value
  }
  // §3.4.1: `title*` wins over `title`, in whichever order they come.
  for (const [name, value] of Object.entries(extended)) if (value !== undefined) params[name] = value
  return params
}

function valueFrom(scanner: Scanner): string {
  if (!scanner.take(OPENING_QUOTE)) return scanner.take(STRAY)?.[0].trim() ?? ''
  let value = ''
  for (let part; (part = scanner.take(QUOTED_PART));) value += part[1] ?? part[2]
  scanner.take(STRAY)
  return value
}

/** RFC 8187 §3.2, which requires UTF-8. */
function decodeExtended(value: string): string | undefined {
  const encoded = /^utf-8'[^']*'(.*)$/is.exec(value)?.[1]
  try {
    return encoded && decodeURIComponent(encoded)
  } catch {
    return undefined
  }
}

/** Headers are read as Latin-1, and servers that leave a URL unescaped write UTF-8. */
function asText(header: string): string {
  const bytes = Buffer.from(header, 'latin1')
  return isUtf8(bytes) && bytes.toString('latin1') === header ? bytes.toString() : header
}

class Scanner {
  readonly #text: string
  #at = 0

  constructor(text: string) {
    this.#text = text
  }

  get done(): boolean {
    return this.#at === this.#text.length
  }

  /** Moves past a sticky pattern, if it comes next. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at
    const match = pattern.exec(this.#text)
    if (match) this.#at = pattern.lastIndex
    return match
  }
}
