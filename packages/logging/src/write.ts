import { debug, isDebugging, isPlainObject, isThenable, type LayerRequest, notify, refuse } from '@undici-layers/core'
import type { LogLevel } from './logger.ts'
import type { LogObscurer, Settings } from './options.ts'
import type { LogRecord, LogRecordKind } from './record.ts'

/** Filters a record, obscures it and writes it. Whatever throws on the way becomes a warning, and the call goes on. */
export function write(
  kind: LogRecordKind,
  level: LogLevel,
  record: LogRecord,
  request: LayerRequest,
  settings: Settings,
): void {
  const { logger, filter, obscure, context } = settings
  if (context !== undefined) record.context = context
  let wanted = true
  if (filter) notify('logging.filter', request, () => (wanted = filter(record, kind)))
  if (isDebugging) {
    const decision = wanted ? `writes a ${kind} record at level ${level}` : `the filter drops a ${kind} record`
    debug('logging', request, decision, 'logging.filter')
  }
  if (!wanted) return

  let http = obscure.length === 0 ? record : undefined
  // A record that could not be obscured is dropped, since it may hold what was to be hidden.
  if (!http) notify('logging.obscure', request, () => (http = obscured(record, kind, obscure)))
  if (http) notify('logging.logger', request, () => logger[level]({ http }, kind))
}

function obscured(record: LogRecord, kind: LogRecordKind, obscurers: readonly LogObscurer[]): LogRecord {
  let current = copyOf(record, new Map()) as LogRecord
  for (const obscurer of obscurers) {
    const result: unknown = obscurer(current, kind)
    if (isThenable(result)) result.then(undefined, () => {})
    if (isPlainObject(result)) current = result
    else if (result !== undefined) refuse('its result', result, 'a record or nothing')
  }
  return current
}

/** Unlike structuredClone, it lets functions and class instances in a context through. */
function copyOf(value: unknown, copies: Map<object, object>): unknown {
  if (!Array.isArray(value) && !isPlainObject(value)) return value
  if (copies.has(value)) return copies.get(value)
  const copy = Array.isArray(value) ? [...(value as unknown[])] : { ...value }
  copies.set(value, copy)
  for (const [key, item] of Object.entries(copy)) Reflect.set(copy, key, copyOf(item, copies))
  return copy
}
