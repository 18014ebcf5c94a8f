export const QUOTE = 0x22
const BACKSLASH = 0x5c
const SLASH = 0x2f
const LETTER_U = 0x75

/** A place in valid JSON and a place in its copy, and the copying of strings from the one to the other. */
export class JsonCopier {
  protected readonly source: Buffer
  /** Escaping at most doubles the length, and as much again is room for reordering. */
  protected readonly out: Buffer
  protected at = 0
  protected end = 0
  readonly #sourceWords: DataView
  readonly #outWords: DataView

  constructor(source: Buffer) {
    this.source = source
    this.out = Buffer.allocUnsafe(source.length * 4)
    this.#sourceWords = new DataView(source.buffer, source.byteOffset, source.length)
    this.#outWords = new DataView(this.out.buffer, this.out.byteOffset, this.out.length)
  }

  /** Copies the string that begins at `at`, spelled as `JSON.stringify` spells it, and escaped once more. */
  protected copyString(): void {
    const { source, out } = this
    let at = this.at + 1
    let end = this.end
    out[end++] = BACKSLASH
    out[end++] = QUOTE
    for (let byte = source[at] as number; byte !== QUOTE; byte = source[at] as number) {
      if (byte !== BACKSLASH) {
        const length = this.#copyPlain(at, end)
        at += length
        end += length
      } else if (source[at + 1] === LETTER_U) {
        const point = codePointAt(source, at)
        at += point > 0xffff ? 12 : 6
        end = writeCodePoint(out, end, point)
      } else {
        end = writeEscape(out, end, source[at + 1] as number)
        at += 2
      }
    }
    out[end++] = BACKSLASH
    out[end++] = QUOTE
    this.at = at + 1
    this.end = end
  }

  /** Copies some bytes that come before the next quote or backslash, four at a time, and says how many. */
  #copyPlain(from: number, to: number): number {
    const source = this.#sourceWords
    const out = this.#outWords
    const last = this.source.length - from - 4
    let length = 0
    for (; length <= last; length += 4) {
      const word = source.getInt32(from + length, true)
      // What lies past the quote or backslash is overwritten later.
      out.setInt32(to + length, word, true)
      const marks = zeroBytesIn(word ^ 0x22222222) | zeroBytesIn(word ^ 0x5c5c5c5c)
      if (marks !== 0) return length + ((31 - Math.clz32(marks & (~marks + 1))) >> 3)
    }
    return length || this.source.copy(this.out, to, from, from + 1)
  }
}

/** Sets the top bit of the lowest byte that is zero, and no bit below it. */
function zeroBytesIn(word: number): number {
  return ((word - 0x01010101) | 0) & ~word & (0x80808080 | 0)
}

/** Writes the escape of two characters that ends in `letter`, and gives the new end. */
function writeEscape(out: Buffer, start: number, letter: number): number {
  let at = start
  if (letter !== SLASH) out[at++] = out[at++] = BACKSLASH
  if (letter === QUOTE || letter === BACKSLASH) out[at++] = BACKSLASH
  out[at] = letter
  return at + 1
}

/** Reads the `\u` escape at `at`, together with the next one if the two are a surrogate pair. */
function codePointAt(source: Buffer, at: number): number {
  const high = codeUnitAt(source, at)
  if (high >> 10 !== 0x36 || source[at + 6] !== BACKSLASH || source[at + 7] !== LETTER_U) return high
  const low = codeUnitAt(source, at + 6)
  return low >> 10 === 0x37 ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : high
}

function codeUnitAt(source: Buffer, at: number): number {
  let unit = 0
  for (let place = at + 2; place < at + 6; place++) {
    const digit = source[place] as number
    unit = unit * 16 + (digit & 0xf) + (digit > 0x39 ? 9 : 0)
  }
  return unit
}

/** Writes UTF-8, or the escape for what JSON has to escape, and gives the new end. */
function writeCodePoint(out: Buffer, at: number, point: number): number {
  const isLoneSurrogate = point >> 11 === 0x1b
  if (point < 0x20 || point === QUOTE || point === BACKSLASH || isLoneSurrogate) {
    return at + out.write(JSON.stringify(JSON.stringify(String.fromCharCode(point))).slice(3, -3), at)
  }
  const more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3
  out[at] = more === 0 ? point : (0xff80 >> more) | (point >> (6 * more))
  for (let next = 1; next <= more; next++) out[at + next] = 0x80 | ((point >> (6 * (more - next))) & 0x3f)
  return at + more + 1
}
