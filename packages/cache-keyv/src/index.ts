export { KeyvStoreError } from './errors.ts'
export type { KeyvStoreClient } from './keyv.ts'
export { keyvStore } from './keyv-store.ts'
export type { KeyvStoreOptions } from './options.ts'
