import { JsonCopier, QUOTE } from './json-copier.ts'
import { inNameOrder } from './url.ts'

const MAX_DEPTH = 64
const COMMA = 0x2c
const COLON = 0x3a
const OPEN_ARRAY = 0x5b
const CLOSE_ARRAY = 0x5d
const OPEN_OBJECT = 0x7b
const CLOSE_OBJECT = 0x7d
const NOT_PLAIN = /[\\\x80-\xff]/

/** The names of an object's members as they were written, and the order in which those members count. */
interface Shape {
  readonly names: readonly string[]
  readonly order: readonly number[]
}

/**
 * JSON without its white space, with members in order of their names, and without the ignored ones at the top. Numbers
 * keep their digits, which `JSON.parse` would round, and strings are spelled as `JSON.stringify` spells them.
 *
 * It gives that text as the inside of a JSON string, so with each quote and backslash escaped, which is the form that
 * keys are made from. Undefined for UTF-8 that is not JSON or is nested too deep.
 */
export function normaliseJson(body: Buffer, ignored: readonly string[]): Buffer | undefined {
  // One character for each byte. JSON's grammar is all ASCII, so this text is valid exactly if the decoded one is.
  const text = body.toString('latin1')
  try {
    JSON.parse(text)
    return new Normaliser(body, text, ignored).run()
  } catch {
    return undefined
  }
}

/** Copies valid JSON from bytes to bytes. A string for each token would take many times as long. */
class Normaliser extends JsonCopier {
  /** The source, with one character for each byte. */
  readonly #text: string
  readonly #ignored: readonly string[]
  /** By first name. The objects in a large body mostly repeat a few shapes. */
  readonly #shapes = new Map<string, Shape>()

  constructor(source: Buffer, text: string, ignored: readonly string[]) {
    super(source)
    this.#text = text
    this.#ignored = ignored
  }

  run(): Buffer {
    this.#value(0)
    return this.out.subarray(0, this.end)
  }

  /** The first byte of the next token. Commas and colons are skipped: in valid JSON they tell nothing. */
  #peek(): number {
    let byte = this.source[this.at] as number
    while (isSeparator(byte)) byte = this.source[++this.at] as number
    return byte
  }

  #value(depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError('nested too deep')
    const first = this.#peek()
    if (first === QUOTE) this.copyString()
    else if (first === OPEN_OBJECT) this.#object(depth)
    else if (first === OPEN_ARRAY) this.#array(depth)
    else this.#literal()
  }

  #literal(): void {
    const source = this.source
    const out = this.out
    let at = this.at
    let end = this.end
    for (; at < source.length; at++) {
      const byte = source[at] as number
      if (isSeparator(byte) || byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) break
      out[end++] = byte
    }
    this.at = at
    this.end = end
  }

  #array(depth: number): void {
    this.at++
    this.out[this.end++] = OPEN_ARRAY
    while (this.#peek() !== CLOSE_ARRAY) {
      this.#value(depth + 1)
      this.out[this.end++] = COMMA
    }
    this.#close(CLOSE_ARRAY)
  }

  #object(depth: number): void {
    this.at++
    this.out[this.end++] = OPEN_OBJECT
    const names: string[] = []
    const bounds = [this.end]
    while (this.#peek() !== CLOSE_OBJECT) {
      const start = this.at + 1
      this.copyString()
      names.push(this.#text.slice(start, this.at - 1))
      this.out[this.end++] = COLON
      this.#value(depth + 1)
      this.out[this.end++] = COMMA
      bounds.push(this.end)
    }
    if (depth === 0) this.#reorder(bounds, orderOf(names, this.#ignored))
    else if (names.length > 1) this.#reorder(bounds, this.#shapeOf(names).order)
    this.#close(CLOSE_OBJECT)
  }

  #close(bracket: number): void {
    this.at++
    if (this.out[this.end - 1] === COMMA) this.end--
    this.out[this.end++] = bracket
  }

  #shapeOf(names: string[]): Shape {
    const first = names[0] as string
    const known = this.#shapes.get(first)
    if (known?.names.length === names.length && names.every((name, at) => name === known.names[at])) return known
    const shape = { names, order: orderOf(names, []) }
    this.#shapes.set(first, shape)
    return shape
  }

  /** Member `n` lies between `bounds[n]` and `bounds[n + 1]`. */
  #reorder(bounds: readonly number[], order: readonly number[]): void {
    if (order.length === bounds.length - 1 && order.every((member, at) => member === at)) return
    const out = this.out
    const start = bounds[0] as number
    let end = this.end
    for (const member of order) {
      const from = bounds[member] as number
      const to = bounds[member + 1] as number
      out.copyWithin(end, from, to)
      end += to - from
    }
    out.copyWithin(start, this.end, end)
    this.end = start + end - this.end
  }
}

function isSeparator(byte: number): boolean {
  return byte <= 0x20 || byte === COMMA || byte === COLON
}

function orderOf(written: readonly string[], ignored: readonly string[]): number[] {
  const members = written.map((name, at) => ({
    name: NOT_PLAIN.test(name) ? (JSON.parse(`"${Buffer.from(name, 'latin1').toString()}"`) as string) : name,
    at,
  }))
  return inNameOrder(members, ignored).map(({ at }) => at)
}
