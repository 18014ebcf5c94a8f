import { type Serializer, storeChecks } from '@undici-layers/cache'
import { check, type Size } from '@undici-layers/core'

/** The options of `fileStore()`. */
export interface FileStoreOptions {
  /**
   * The folder, which is made with its parents on the first write. `~` is the home folder. Other files in it are safe.
   * @default 'undici-layers/files' in the OS cache folder
   */
  path?: string | URL | Buffer | undefined
  /**
   * The most that the entries may take together. The store measures the folder in the background after its first write,
   * and each time it has written a tenth of this size. It records the last use of an entry to the minute.
   * @default '1gb'
   */
  maxBytes?: Size | undefined
  /**
   * How entries become bytes. `jsonFormat()` gives `.json` files that people can read.
   * @default binaryFormat()
   */
  serializer?: Serializer | undefined
}

export const parseOptions = check.options('fileStore', {
  path: storeChecks.path('files'),
  maxBytes: check.sizeWithin(1).default('1gb'),
  serializer: storeChecks.serializer,
})
