import type { Dispatcher } from 'undici'

/** undici's redirect handler, or a handler that wraps one. */
interface Wrapper {
  history?: URL[]
  handler?: Wrapper
}

/**
 * Where a call began, if this dispatch is a hop that undici's redirect interceptor makes. Its handler keeps a history.
 * Null where only the shape of the options shows the hop, because another interceptor hides that handler.
 */
export function firstOriginOf(options: Dispatcher.DispatchOptions, given: object): string | null | undefined {
  let handler = given as Wrapper | undefined
  for (let depth = 0; depth < 8 && handler != null; depth++, handler = handler.handler) {
    if (Array.isArray(handler.history)) return handler.history[0]?.origin
  }
  return options.query === null && Array.isArray(options.headers) ? null : undefined
}
