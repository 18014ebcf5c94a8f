import { isUint8Array } from 'node:util/types'
import { andThen, type Awaitable, Check, OptionError, refuse } from '@undici-layers/core'
import type { CacheEntry } from '../entry/entry.ts'
import { binaryFormat } from './binary.ts'
import { bufferOf } from './bytes.ts'
import { entryOf, recordOf } from './record.ts'
import type { EntryFormat, Serializer, SerializerStage } from './serializer.ts'

const STEP = 'a format such as jsonFormat() or a stage such as compression()'

/** A pipeline that is ready to run. It makes no promise unless one of its steps does. `key` is the store's key. */
export interface Codec {
  encode(entry: CacheEntry, key: string): Awaitable<Uint8Array>
  /** Gives undefined for an entry of a later format, and fails for one that is damaged. */
  decode(bytes: Uint8Array, key: string): Awaitable<CacheEntry | undefined>
}

/** Reads a `serializer` option, and gives it back as it is. */
export const checkSerializer = new Check<Serializer | undefined>(
  STEP,
  () => true,
  (serializer: Serializer | undefined, path) => (codecOf(serializer, path), serializer),
)

export function codecOf(serializer: unknown, path: string): Codec {
  const steps: unknown[] = serializer === undefined ? [] : [serializer].flat()
  const format = isFormat(steps[0]) ? steps[0] : binaryFormat()
  steps.forEach((step, at) => {
    if (step === format && at === 0) return
    if (isFormat(step))
      throw new OptionError(`${path}[${at}] is a format. A pipeline takes one format, and takes it first.`)
    if (!isStage(step)) refuse(Array.isArray(serializer) ? `${path}[${at}]` : path, step, STEP)
  })
  const stages = steps.filter((step) => step !== format) as SerializerStage[]
  const reversed = stages.toReversed()
  const read = (bytes: Uint8Array): Awaitable<CacheEntry | undefined> =>
    andThen(format.deserialize(bufferOf(bytes)), entryOf)

  return {
    encode(entry, key) {
      let result = andThen(format.serialize(recordOf(entry)), bytesOf)
      for (const stage of stages) result = andThen(result, (bytes) => andThen(stage.encode(bytes, key), bytesOf))
      return result
    },
    decode(stored, key) {
      let result: Awaitable<Uint8Array> = stored
      for (const stage of reversed) result = andThen(result, (bytes: Uint8Array) => stage.decode(bufferOf(bytes), key))
      return andThen(result, read)
    },
  }
}

function bytesOf(written: unknown): Buffer {
  if (isUint8Array(written)) return bufferOf(written)
  if (typeof written === 'string') return Buffer.from(written)
  throw new TypeError(`a serializer must give bytes or a string, but gave a value of type ${typeof written}`)
}

function isFormat(step: unknown): step is EntryFormat {
  const { serialize, deserialize } = Object(step) as Record<string, unknown>
  return typeof serialize === 'function' && typeof deserialize === 'function'
}

function isStage(step: unknown): step is SerializerStage {
  const { encode, decode } = Object(step) as Record<string, unknown>
  return typeof encode === 'function' && typeof decode === 'function'
}
