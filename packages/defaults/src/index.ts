export { defaults } from './defaults.ts'
export type { DefaultsOptions, DefaultValue } from './options.ts'
