import { type Logger, pino } from 'pino'
import pretty from 'pino-pretty'

const FIELDS = ['request_method', 'request_url', 'response_status', 'cache_status', 'error_code']

/** A pino logger for a terminal, which shows each record of the logging layer on one line. */
export function prettyLogger(): Logger {
  const line = (record: Record<string, unknown>): string => {
    const http = record.http as Record<string, string | undefined>
    const fields = [
      ...FIELDS.map((name) => http[name]),
      http.retry_reason && `(${http.retry_reason}, next in ${http.retry_delay_ms}ms)`,
    ]
    return [String(record.msg).padEnd(8), ...fields.filter(Boolean)].join(' ')
  }
  return pino(pretty({ sync: true, hideObject: true, ignore: 'pid,hostname', messageFormat: line }))
}
