import { type Logger, pino } from 'pino'
import pretty from 'pino-pretty'
import { wrap } from './columns.ts'

const FIELDS = ['request_method', 'request_url', 'response_status', 'cache_status', 'error_code']
/** The indent and the kind. */
const MARGIN = 11

/** A pino logger for a terminal, which shows each record of the logging layer on one line. */
export function prettyLogger(): Logger {
  const line = (record: Record<string, unknown>): string => {
    const http = record.http as Record<string, string | undefined>
    const fields = [
      ...FIELDS.map((name) => http[name]),
      http.cache_status && http.cache_reason && `(${http.cache_reason})`,
      http.retry_reason && `(${http.retry_reason}, next in ${http.retry_delay_ms}ms)`,
      http.no_retry_reason && `(not retried: ${http.no_retry_reason})`,
    ]
    return `  ${String(record.msg).padEnd(8)} ${wrap(fields.filter(Boolean).join(' '), MARGIN)}`
  }
  return pino(pretty({ sync: true, hideObject: true, ignore: 'pid,hostname,time,level', messageFormat: line }))
}
