export { OAuth2Error } from './errors.ts'
export { oauth2 } from './oauth2.ts'
export type { OAuth2Options, OAuth2Token } from './options.ts'
