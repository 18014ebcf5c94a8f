import { debug, defineLayer, isDebugging, type Layer } from '@undici-layers/core'
import { LoggedHop } from './logged-hop.ts'
import { isEnabled } from './logger.ts'
import { type LoggingOptions, merge, parse, type Settings } from './options.ts'

/**
 * Writes a structured record, with secrets masked, for each request, response, retry and failure.
 *
 * @example
 * new Agent().compose(logging({ logger, filter: (http) => (http.response_status ?? 500) >= 400 }))
 */
export function logging(options: LoggingOptions = {}): Layer {
  const written = new WeakSet<object>()
  return defineLayer({
    name: 'logging',
    options,
    parse,
    merge,
    handle(request, receiver, next, settings) {
      if (!isSilent(settings)) return new LoggedHop(receiver, request, settings, written).start(next)
      if (isDebugging) debug('logging', request, 'no records, because the logger has their levels off', 'logging.level')
      next(request, receiver)
    },
  })
}

function isSilent({ logger, level }: Settings): boolean {
  return !(
    isEnabled(logger, level.error) ||
    isEnabled(logger, level.retry) ||
    isEnabled(logger, level.response) ||
    isEnabled(logger, level.request)
  )
}
