export { TlsIdentityError } from './errors.ts'
export type { TlsMaterial, TlsOptions } from './options.ts'
export { type TlsConnectOptions, tlsOptions } from './tls-options.ts'
