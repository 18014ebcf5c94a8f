export type { Progress, ProgressOptions } from './options.ts'
export { progress } from './progress.ts'
