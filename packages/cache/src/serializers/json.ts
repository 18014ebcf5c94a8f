import { isUtf8 } from 'node:buffer'
import { crc32 } from 'node:zlib'
import { isPlainObject } from '@undici-layers/core'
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
    const record = parse(textOf(bytes))
    if (!isPlainObject(record) || record.version !== FORMAT_VERSION) return record
    const { body: text, bodyEncoding, bodyChecksum, ...head } = record
    if (typeof text !== 'string') return head
    if (bodyEncoding !== 'utf8' && bodyEncoding !== 'base64') {
      throw new TypeError(`the entry's "bodyEncoding" is neither "utf8" nor "base64"`)
    }
    const body = Buffer.from(text, bodyEncoding)
    if (bodyChecksum !== undefined && bodyChecksum !== checksumOf(body)) {
      throw new TypeError(`the entry's body does not match its "bodyChecksum". Remove that field to edit the body.`)
    }
    return { ...head, body }
  },
}

/**
 * A format that people can read: indented JSON, with the body as text where it is text, and in base64 where not.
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

/** An editor may have saved the file with a byte-order mark, or as UTF-16, where one byte of the `{` is zero. */
function textOf(bytes: Buffer): string {
  const [first, second] = bytes
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new TypeError(
      'the entry is not text in UTF-8 or UTF-16: save it as UTF-8, unless another serializer wrote it',
    )
  }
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
