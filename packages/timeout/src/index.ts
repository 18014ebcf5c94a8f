export { TimeoutError, type TimeoutPhase } from './errors.ts'
export type { TimeoutOptions } from './options.ts'
export { timeout } from './timeout.ts'
