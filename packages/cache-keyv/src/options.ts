import { type Serializer, storeChecks } from '@undici-layers/cache'
import { check } from '@undici-layers/core'
import { isKeyv, type KeyvStoreClient } from './keyv.ts'

/** The options of `keyvStore()`. */
export interface KeyvStoreOptions {
  /** A Keyv (5.5 or later) over any adapter. Its `namespace` keeps caches apart. You disconnect it. Required. */
  keyv: KeyvStoreClient
  /**
   * How entries become bytes.
   * @default binaryFormat()
   */
  serializer?: Serializer | undefined
}

export const parseOptions = check.options('keyvStore', {
  // A connection URL given here by mistake may hold a password.
  keyv: check.where<KeyvStoreClient>('a Keyv of version 5.5 or later, as in new Keyv(adapter)', isKeyv).secret(),
  serializer: storeChecks.serializer,
})
