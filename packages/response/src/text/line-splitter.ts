/** Cuts text that comes in pieces at each LF, CRLF or CR. */
export class LineSplitter {
  /** The start of a line that has not ended yet. */
  rest = ''
  #afterCr = false

  /** The lines that end in this piece. A CR ends one at once, so that a live stream never waits for a possible LF. */
  push(piece: string): string[] {
    if (piece === '') return []
    const lines = (this.#afterCr && piece.startsWith('\n') ? piece.slice(1) : piece).split(/\r\n?|\n/)
    this.#afterCr = piece.endsWith('\r')
    lines[0] = this.rest + lines[0]
    this.rest = lines.pop() ?? ''
    return lines
  }
}
