export type { AttemptInfo, ConnectionInfo, TimedHop, Timeline, Timings } from '../../call/timeline.ts'
export { sentHeadersOf } from './sent-headers.ts'
export { type Opening, openingOf, watchOpenings } from './socket-opening.ts'
export { type UploadListener, UploadWatch } from './upload-watch.ts'
