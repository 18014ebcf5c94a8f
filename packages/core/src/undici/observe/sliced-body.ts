import { shareClass } from '../../shared.ts'

/** Small enough for a smooth count on a slow line, and large enough to keep a fast one busy. */
const SLICE_BYTES = 64 * 1024

/** Follows one writing of a body. */
export interface SliceReader {
  /** Whether the rest is wanted in one piece. */
  readonly isRushed: boolean
  /** The connection has taken this many more bytes. */
  count(bytes: number): void
  /** The writing is over, with or without the whole body. */
  finish(isWhole: boolean): void
}

type Chunks = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>

/** Takes the place of the body in undici's own request, and gives it the same bytes in slices. */
export type SlicedBody = SlicedBlob | SlicedStream

/** Undefined for a body that is sliced already, or is of a kind that core does not send. */
export function sliced(body: unknown): SlicedBody | undefined {
  if (typeof body !== 'object' || body === null || isSliced(body)) return undefined
  if (Buffer.isBuffer(body) || body instanceof Blob) return new SlicedBlob(body)
  return Array.isArray(body) || (Symbol.asyncIterator in body && !('pipe' in body))
    ? new SlicedStream(body as Chunks)
    : undefined
}

export function isSliced(body: unknown): body is SlicedBody {
  return body instanceof SlicedBlob || body instanceof SlicedStream
}

/** A Blob to undici, which so states its length, reads it by `stream()`, and may send it again after a GOAWAY. */
class SlicedBlob extends Blob {
  static {
    shareClass(this, 'SlicedBlob')
  }

  reader: SliceReader | undefined
  readonly content: Buffer | Blob

  constructor(content: Buffer | Blob) {
    const isBuffer = Buffer.isBuffer(content)
    super([], { type: isBuffer ? '' : content.type })
    this.content = content
    Object.defineProperties(this, {
      size: { value: isBuffer ? content.length : content.size },
      stream: { value: () => slices(isBuffer ? [content] : content.stream(), this) },
    })
  }
}

class SlicedStream {
  static {
    shareClass(this, 'SlicedStream')
  }

  reader: SliceReader | undefined
  readonly content: Chunks & { read?: (size: number) => void }

  constructor(content: Chunks) {
    this.content = content
  }

  /** See `measureUploads`. */
  read(size: number): void {
    this.content.read?.(size)
  }

  [Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    return slices(this.content, this)
  }
}

/** undici asks for the next slice when the connection has room, so the one before has gone by then. */
async function* slices(chunks: Chunks, { reader }: SlicedBody): AsyncGenerator<Uint8Array> {
  let isWhole = false
  try {
    for await (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk
      for (let offset = 0; offset < bytes.length;) {
        const slice = bytes.subarray(offset, reader?.isRushed === false ? offset + SLICE_BYTES : undefined)
        yield slice
        offset += slice.length
        reader?.count(slice.length)
      }
    }
    isWhole = true
  } finally {
    reader?.finish(isWhole)
  }
}
