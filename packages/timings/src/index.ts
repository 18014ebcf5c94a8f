export type { AttemptInfo, ConnectionInfo, Timings } from '@undici-layers/core'
export { timings, type TimingsOptions } from './timings.ts'
