export { decompress } from './decompress.ts'
export { DecompressError } from './errors.ts'
export type { DecompressOptions } from './options.ts'
