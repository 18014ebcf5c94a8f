export { isPublicAddress } from './address.ts'
export { AddressRefusedError } from './errors.ts'
export type { PublicOnlyOptions } from './options.ts'
export { publicOnly } from './public-only.ts'
