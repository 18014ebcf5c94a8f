import { type Context, propagation } from '@opentelemetry/api'
import { debug, isDebugging, type LayerRequest, type Origins } from '@undici-layers/core'

/** The headers that carry a trace to the request's origin: none, if that is not among `allowed`. */
export function traceHeadersFor(
  request: LayerRequest,
  context: Context,
  allowed: Origins | undefined,
): Record<string, string> | undefined {
  if (allowed?.has(request.origin) === false) {
    if (isDebugging) debug('telemetry', request, 'no traceparent for this origin', 'telemetry.propagateTo')
    return undefined
  }
  const headers: Record<string, string> = {}
  propagation.inject(context, headers)
  if (isDebugging) {
    const names = Object.keys(headers).join(', ') || 'no header, because the propagator gave none'
    debug('telemetry', request, `adds ${names}`, 'telemetry.propagateTo')
  }
  // A layer further in may move the request, as redirect() does when this one is composed by hand outside it.
  if (allowed) request.call.onMove((moved) => (allowed.has(moved.origin) ? moved : without(moved, headers)))
  return headers
}

function without(request: LayerRequest, added: Record<string, string>): LayerRequest {
  const names = Object.keys(added).filter((name) => request.headers[name.toLowerCase()] === added[name])
  return request.with({ headers: Object.fromEntries(names.map((name) => [name, null])) })
}
