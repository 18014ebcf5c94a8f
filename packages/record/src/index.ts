export { NotRecordedError } from './errors.ts'
export type { RecordMatchOptions, RecordMode, RecordOptions, RecordRedactOptions } from './options.ts'
export { record, type RecordLayer } from './record.ts'
