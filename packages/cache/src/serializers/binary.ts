import { crc32 } from 'node:zlib'
import { FORMAT_VERSION } from './record.ts'
import type { EntryFormat } from './serializer.ts'

/*
 * Numbers are big-endian. The first three fields are the same in every version, which tells a later entry from a
 * damaged one.
 *
 *   'ULC' | CRC-32 of the rest (4) | version (1) | length of the head (4) | head, a JSON array in UTF-8 | body
 */
const MAGIC = 0x554c43
const CHECKSUM_AT = 3
const VERSION_AT = 7
const LENGTH_AT = 8
const HEAD_AT = 12

const format: EntryFormat = {
  serialize(record) {
    const { key, method, url, vary, status, statusText, headers, body } = record
    const times = [record.createdAt, record.initialAge, record.expiresAt, record.expiresBy]
    const head = Buffer.from(JSON.stringify([key, method, url, vary, status, statusText, headers, ...times]))
    const bytes = Buffer.concat([Buffer.alloc(HEAD_AT), head, body])
    bytes.writeUIntBE(MAGIC, 0, CHECKSUM_AT)
    bytes.writeUInt8(record.version, VERSION_AT)
    bytes.writeUInt32BE(head.length, LENGTH_AT)
    bytes.writeUInt32BE(crc32(bytes.subarray(VERSION_AT)), CHECKSUM_AT)
    return bytes
  },

  deserialize(bytes) {
    if (bytes.length < HEAD_AT || bytes.readUIntBE(0, CHECKSUM_AT) !== MAGIC) {
      throw new TypeError('the entry is not in the binary format: it is damaged, or another serializer wrote it')
    }
    if (bytes.readUInt32BE(CHECKSUM_AT) !== crc32(bytes.subarray(VERSION_AT))) {
      throw new TypeError('the entry does not match its checksum')
    }
    const version = bytes[VERSION_AT]
    if (version !== FORMAT_VERSION) return { version }

    const bodyAt = HEAD_AT + bytes.readUInt32BE(LENGTH_AT)
    const head = JSON.parse(bytes.toString('utf8', HEAD_AT, bodyAt)) as unknown[]
    const [key, method, url, vary, status, statusText, headers, createdAt, initialAge, expiresAt, expiresBy] = head
    const body = bytes.subarray(bodyAt)
    return {
      version,
      key,
      method,
      url,
      vary,
      status,
      statusText,
      headers,
      createdAt,
      initialAge,
      expiresAt,
      expiresBy,
      body,
    }
  },
}

/**
 * The default format: compact, quick to read, and guarded by a checksum.
 *
 * @example
 * sqliteStore({ serializer: [binaryFormat(), compression()] })
 */
export function binaryFormat(): EntryFormat {
  return format
}
