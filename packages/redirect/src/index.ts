export { type RedirectRefusal, RedirectRefusedError, TooManyRedirectsError } from './errors.ts'
export type { RedirectChanges, RedirectHop, RedirectOptions } from './options.ts'
export { redirect } from './redirect.ts'
