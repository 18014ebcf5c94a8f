export type { TelemetryOptions } from './options.ts'
export { telemetry } from './telemetry.ts'
export { isTraced } from './traced.ts'
