import { randomBytes } from 'node:crypto'

/** A Blob or File of any implementation. */
export interface BlobLike {
  readonly size: number
  readonly type: string
  readonly name?: string
  stream?(): unknown
  arrayBuffer(): Promise<ArrayBuffer>
}

/** Bytes that are not Node's Blobs, and so can only be read as they are sent. */
export interface SizedChunks {
  readonly size: number
  readonly type: string
  readonly chunks: AsyncIterable<string | Uint8Array>
}

type Form = Iterable<[string, string | BlobLike]>

/** Node's FormData and undici's are different classes. The form-data package uses the name too, for a stream. */
export function isFormData(value: unknown): value is Form {
  return tagOf(value) === 'FormData' && typeof (value as { getAll?: unknown }).getAll === 'function'
}

export function isBlobLike(value: unknown): value is BlobLike {
  const tag = tagOf(value)
  return (tag === 'Blob' || tag === 'File') && typeof (value as BlobLike).arrayBuffer === 'function'
}

/**
 * Encodes a form as the HTML standard's multipart/form-data. A Blob refers to its files without reading them, so the
 * result has a known length, can be sent any number of times, and is the same each time. It keeps the boundary
 * of a Content-Type that is already set, as one is when fetch hands a MockAgent the form itself.
 */
export function encodeForm(form: Form, contentType = ''): Blob | SizedChunks {
  // Lower case only: a Blob folds its type, and the boundary with it.
  const boundary = /; *boundary="?([^";]+)/i.exec(contentType)?.[1] ?? `----formdata-${randomBytes(16).toString('hex')}`
  const parts: (string | BlobLike)[] = []
  for (const [name, value] of form) {
    const opening = `--${boundary}\r\nContent-Disposition: form-data; name="${escape(withCrlf(name))}"`
    if (isBlobLike(value)) {
      const [filename, type] = [
        escape(value.name ?? 'blob'),
        escape(value.type || 'application/octet-stream', /[\r\n]/g),
      ]
      parts.push(`${opening}; filename="${filename}"\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n')
    } else {
      parts.push(`${opening}\r\n\r\n${withCrlf(value)}\r\n`)
    }
  }
  return join([...parts, `--${boundary}--\r\n`], `multipart/form-data; boundary=${boundary}`)
}

/** A Blob, unless a part is another library's file, which a Blob would turn into the text "[object File]". */
export function join(parts: readonly (string | BlobLike)[], type: string): Blob | SizedChunks {
  if (parts.every((part) => typeof part === 'string' || part instanceof Blob)) return new Blob([...parts], { type })
  const size = parts.reduce((sum, part) => sum + (typeof part === 'string' ? Buffer.byteLength(part) : part.size), 0)
  return { size, type, chunks: chunksOf(parts) }
}

async function* chunksOf(parts: readonly (string | BlobLike)[]): AsyncGenerator<string | Uint8Array> {
  for (const part of parts) {
    if (typeof part === 'string') yield part
    else if (part.stream) yield* part.stream() as AsyncIterable<Uint8Array>
    else yield new Uint8Array(await part.arrayBuffer())
  }
}

const tagOf = (value: unknown): unknown => (value as { [Symbol.toStringTag]?: unknown } | null)?.[Symbol.toStringTag]
const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n')
const escape = (text: string, unsafe = /["\r\n]/g): string => text.replace(unsafe, encodeURIComponent)
