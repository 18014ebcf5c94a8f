import { isUtf8 } from 'node:buffer'
import { crc32 } from 'node:zlib'
import { decodeTextFile, isPlainObject } from '@undici-layers/core'
import { bufferOf } from './bytes.ts'
import { FORMAT_VERSION } from './record.ts'
import type { EntryFormat } from './serializer.ts'

const format: EntryFormat = {
  serialize({ body, ...head }) {
    const bodyEncoding = isUtf8(body) && !body.includes(0) ? 'utf8' : 'base64'
    const record = {
      ...head,
      bodyEncoding,
      bodyChecksum: checksumOf(body),
      body: bufferOf(body).toString(bodyEncoding),
    }
    return `${JSON.stringify(record, undefined, 2)}\n`
  },

  deserialize(bytes) {
    const record = parse(decodeTextFile(bytes, { name: 'the entry' }))
    if (!isPlainObject(record) || record.version !== FORMAT_VERSION) return record
    const { body: text, bodyEncoding, bodyChecksum, ...head } = record
    if (typeof text !== 'string') return head
    if (bodyEncoding !== 'utf8' && bodyEncoding !== 'base64') {
      throw new TypeError(`the entry's "bodyEncoding" is neither "utf8" nor "base64"`)
    }
    const body = Buffer.from(text, bodyEncoding)
    if (bodyChecksum === undefined) return { ...head, headers: withLengthOf(body, head), body }
    if (bodyChecksum !== checksumOf(body)) {
      throw new TypeError(`the entry's body does not match its "bodyChecksum". Remove that field to edit the body.`)
    }
    return { ...head, body }
  },
}

/**
 * A format that people can read: indented JSON, with a CRC-32 over the body. A UTF-8 body is kept as a string, and any
 * other in base64, as is one that arrived compressed.
 *
 * To edit `body`, remove `bodyChecksum`. The cache then corrects Content-Length. Keep header names in lower case. Save
 * the file as UTF-8 or UTF-16, with any indentation, line ending or byte-order mark. In another encoding, such as
 * Windows-1252, it is a miss, with an error that names the line.
 *
 * @example
 * fileStore({ path: './responses', serializer: jsonFormat() })
 */
export function jsonFormat(): EntryFormat {
  return format
}

function checksumOf(body: Uint8Array): string {
  return crc32(body).toString(16).padStart(8, '0')
}

/** Whoever edits a body should not have to count its bytes. */
function withLengthOf(body: Buffer, { headers, method }: Record<string, unknown>): unknown {
  if (method === 'HEAD' || !isPlainObject(headers) || headers['content-length'] === undefined) return headers
  return { ...headers, 'content-length': String(body.length) }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    // The parser's own message quotes the text, which is part of a response.
    const place = / at position \d+.*$/.exec((error as Error).message)?.[0] ?? ''
    throw new SyntaxError(`the entry is not valid JSON${place}`)
  }
}
