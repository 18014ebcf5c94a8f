/** Cuts text that comes in pieces into lines. */
interface Splitter {
  /** The start of a line that has not ended yet. */
  readonly rest: string
  /** How much of `rest` is sure to be in the line. */
  readonly length: number
  /** The lines that end in this piece. */
  push(piece: string): string[]
}

/** Cuts at each LF, CRLF or CR. */
export class LineSplitter implements Splitter {
  rest = ''
  #afterCr = false

  get length(): number {
    return this.rest.length
  }

  /** A CR ends a line at once, so that a live stream never waits for a possible LF. */
  push(piece: string): string[] {
    if (piece === '') return []
    const lines = (this.#afterCr && piece.startsWith('\n') ? piece.slice(1) : piece).split(/\r\n?|\n/)
    this.#afterCr = piece.endsWith('\r')
    lines[0] = this.rest + lines[0]
    this.rest = lines.pop() ?? ''
    return lines
  }
}

/** Cuts at one string, as `split` would cut the whole text. */
export class DelimiterSplitter implements Splitter {
  readonly #delimiter: string
  #line = ''
  /** The last characters, in which a delimiter may have begun. Only these are searched again. */
  #tail = ''

  constructor(delimiter: string) {
    this.#delimiter = delimiter
  }

  get rest(): string {
    return this.#line + this.#tail
  }

  get length(): number {
    return this.#line.length
  }

  push(piece: string): string[] {
    const lines = (this.#tail + piece).split(this.#delimiter)
    const open = lines.pop() ?? ''
    if (lines.length > 0) {
      lines[0] = this.#line + lines[0]
      this.#line = ''
    }
    const sure = Math.max(0, open.length - this.#delimiter.length + 1)
    this.#line += open.slice(0, sure)
    this.#tail = open.slice(sure)
    return lines
  }
}
