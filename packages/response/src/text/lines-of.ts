import { TextError } from '../errors.ts'
import { type LinesOfOptions, parseLinesOf } from '../options.ts'
import { type AnyResponse, checkResponse, requestOf } from '../response.ts'
import { chunksOf } from './body.ts'
import { chosenEncoding, declaredEncoding, decoderFor, isUndecided } from './charset.ts'
import { LineSplitter } from './line-splitter.ts'

/**
 * Streams the lines of a body, without their endings: LF, CRLF or CR. The charset comes from a byte-order mark, then
 * Content-Type, and is otherwise UTF-8. Leaving the loop closes the body.
 *
 * @example
 * for await (const line of linesOf(await request(url))) console.log(JSON.parse(line))
 */
export function linesOf(response: AnyResponse, options: LinesOfOptions = {}): AsyncGenerator<string, void> {
  checkResponse(response, 'linesOf')
  const { encoding, maxLineLength } = parseLinesOf(options)
  return lines(response, encoding, maxLineLength)
}

async function* lines(response: AnyResponse, label: string | undefined, max: number): AsyncGenerator<string, void> {
  const splitter = new LineSplitter()
  let number = 1
  const checked = (line: string): string => {
    if (line.length <= max) return line
    const message = `line ${number} is longer than ${max} characters. Raise linesOf.maxLineLength to read it.`
    throw new TextError(message, { code: 'ERR_LAYER_TEXT_LINE_TOO_LONG', request: requestOf(response) })
  }

  try {
    for await (const piece of piecesOf(response, await chosenEncoding(label, 'linesOf.encoding'))) {
      for (const line of splitter.push(piece)) {
        yield checked(line)
        number++
      }
      checked(splitter.rest)
    }
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException | null)?.code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw cause
    const message =
      `the body names no charset, and is not UTF-8 at or after line ${number}. ` +
      'Pass linesOf an encoding, or let textOf() detect one.'
    throw new TextError(message, { code: 'ERR_LAYER_TEXT_ENCODING', request: requestOf(response), cause })
  }
  if (splitter.rest !== '') yield splitter.rest
}

async function* piecesOf(response: AnyResponse, chosen: string | undefined): AsyncGenerator<string, void> {
  const chunks = chunksOf(response)
  try {
    const start = await startOf(chunks)
    const encoding = chosen ?? (await declaredEncoding(response, start))
    // A guess from the first line of a stream would often be wrong, and could not be taken back.
    const decoder = encoding ? await decoderFor(encoding, response) : new TextDecoder('utf-8', { fatal: true })
    yield decoder.decode(start, { stream: true })
    for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true })
    yield decoder.decode()
  } finally {
    await chunks.return()
  }
}

/** The first chunk, and more only while it could be the start of a byte-order mark or of UTF-16. */
async function startOf(chunks: AsyncGenerator<Buffer, void>): Promise<Buffer> {
  let start = Buffer.alloc(0)
  while (isUndecided(start)) {
    const next = await chunks.next()
    if (next.done) break
    start = Buffer.concat([start, next.value])
  }
  return start
}
