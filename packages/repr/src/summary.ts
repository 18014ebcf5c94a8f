import {
  type CacheInfo,
  type Call,
  type HeaderMap,
  headerOf,
  isSecretHeader,
  printable,
  redactHeaders,
  redactUrl,
  refuse,
  toHeaderMap,
} from '@undici-layers/core'

/** What is known of a response. Its texts are redacted, and their control characters escaped. */
export interface ResponseSummary {
  /** Undefined for a call that failed without a response. */
  readonly status?: number | undefined
  readonly method?: string | undefined
  /** The final URL. */
  readonly url?: string | undefined
  /** Those of the chosen headers that are there, by lower-case name. */
  readonly headers: Readonly<Record<string, string>>
  /** From the start of the call to its response headers. */
  readonly elapsedMs?: number | undefined
  readonly attempts?: number | undefined
  readonly cache?: CacheInfo['status'] | undefined
}

export function summariseCall(call: Call, names: readonly string[]): ResponseSummary {
  const { response, elapsedMs, attempts, cache } = call
  const request = response?.request ?? call.request
  const valueOf = (name: string): string | undefined =>
    headerOf(response?.headers ?? {}, name) || headerOf(request.headers, name)
  return {
    status: response?.status,
    method: printable(request.method),
    url: printable(redactUrl(request.url)),
    headers: pick(names, valueOf, (name) => call.isSecretHeader(name)),
    elapsedMs,
    attempts,
    cache: cache?.status,
  }
}

/** For a response that no layer has marked: a `request()` result, or a Response of any fetch. */
export function summariseResponse(response: unknown, names: readonly string[]): ResponseSummary {
  const { statusCode, status = statusCode, url, headers } = Object(response) as Record<string, unknown>
  if (typeof status !== 'number' || typeof headers !== 'object') {
    refuse('reprOf', response, 'a Response, a result of request(), or the error of a call that passed a layer')
  }
  const received: HeaderMap = toHeaderMap(headers)
  return {
    status,
    url: typeof url === 'string' && url !== '' ? printable(redactUrl(url)) : undefined,
    headers: pick(names, (name) => headerOf(received, name), isSecretHeader),
  }
}

export function lineOf({ status, method, url, headers, elapsedMs, attempts = 1, cache }: ResponseSummary): string {
  const words = [
    'Response',
    status !== undefined && `[${status}]`,
    method,
    url,
    ...Object.entries(headers).map(([name, value]) => `${name}=${value}`),
    elapsedMs !== undefined && `${Math.round(elapsedMs)}ms`,
    attempts > 1 && `attempts=${attempts}`,
    cache && `cache=${cache}`,
  ]
  return `<${words.filter(Boolean).join(' ')}>`
}

function pick(
  names: readonly string[],
  valueOf: (name: string) => string | undefined,
  isSecret: (name: string) => boolean,
): Record<string, string> {
  const found = Object.fromEntries(names.map((name) => [name, valueOf(name)] as const).filter(([, value]) => value))
  const redacted = Object.entries(redactHeaders(found, isSecret))
  return Object.fromEntries(redacted.map(([name, value]) => [name, printable(String(value))]))
}
