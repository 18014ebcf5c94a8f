import type { LayerRequest } from '@undici-layers/core'

/** How many attempts with a span are waiting for a connection, by method and URL. */
const waiting = new Map<string, number>()

/** Makes `isTraced` know a request, until the returned function is called. */
export function markTraced({ method, url }: LayerRequest): () => void {
  const key = `${method} ${url}`
  waiting.set(key, (waiting.get(key) ?? 0) + 1)
  return () => {
    const left = (waiting.get(key) ?? 0) - 1
    if (left > 0) waiting.set(key, left)
    else waiting.delete(key)
  }
}

/**
 * Whether `telemetry()` has a span for a request that undici is making. It keeps @opentelemetry/instrumentation-undici
 * from making a second one, and leaves it the requests that do not pass the layer.
 *
 * @example
 * new UndiciInstrumentation({ ignoreRequestHook: isTraced })
 */
export function isTraced(request: { origin: string; method: string; path: string }): boolean {
  const { method, path } = request
  // A proxy is sent the absolute URL.
  if (!path.startsWith('/')) return waiting.has(`${method} ${path}`)
  const { origin, protocol } = new URL(request.origin)
  // A DNS interceptor puts an address in the origin, and the name in Host.
  const { host } = request as { host?: string | null }
  return waiting.has(`${method} ${origin}${path}`) || waiting.has(`${method} ${protocol}//${host}${path}`)
}
