import type { Awaitable } from '@undici-layers/core'
import type { EntryRecord } from './record.ts'

/**
 * How entries become bytes: a format, then any stages, in the order in which they write. Without a format the stages
 * work on the binary one.
 *
 * @example
 * const serializer: Serializer = [jsonFormat(), compression(), encryption({ secret })]
 */
export type Serializer = EntryFormat | SerializerStage | readonly (EntryFormat | SerializerStage)[]

/** The start of a pipeline, which spells an entry out. */
export interface EntryFormat {
  /** A string is stored as UTF-8. */
  serialize(record: EntryRecord): Awaitable<Uint8Array | string>
  /** Gives the record back, with `body` as bytes. The cache checks its version and the type of each field. */
  deserialize(bytes: Buffer): unknown
}

/** A step from bytes to bytes. `key` is the one under which the store keeps them. */
export interface SerializerStage {
  encode(bytes: Buffer, key: string): Awaitable<Uint8Array>
  /** Undoes `encode` without changing `bytes`, or throws to make the entry a miss. */
  decode(bytes: Buffer, key: string): Awaitable<Uint8Array>
}
