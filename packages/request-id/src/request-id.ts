import { randomUUID } from 'node:crypto'
import {
  check,
  debug,
  defineLayer,
  headerOf,
  invoke,
  isDebugging,
  isThenable,
  type Layer,
  type LayerRequest,
  refuse,
} from '@undici-layers/core'
import { parse, type RequestIdOptions, type Settings } from './options.ts'

const RESULT = 'its result'

/**
 * Gives each call one id for all its hops and attempts, unless the caller set one. It can also name this service in
 * x-source, and pass on an x-correlation-id.
 *
 * @example
 * new Agent().compose(requestId({ source: 'billing', correlationId: () => storage.getStore()?.id }))
 */
export function requestId(options: RequestIdOptions = {}): Layer {
  return defineLayer({
    name: 'requestId',
    options,
    parse,
    upgrades: true,
    handle: (request, receiver, next, settings) => next(identify(request, settings), receiver),
  })
}

function identify(request: LayerRequest, { header, generate, source, correlationId }: Settings): LayerRequest {
  const { call, headers } = request
  const given = headerOf(headers, header.name)
  call.requestId = given || (call.requestId ?? (generate ? generateWith(generate, request) : randomUUID()))

  const added: Record<string, string | undefined> = {}
  if (!given) added[header.spelling] = call.requestId
  if (source && !headers['x-source']) added['x-source'] = source
  if (correlationId && !headers['x-correlation-id']) {
    added['x-correlation-id'] ??= call.memo(correlationId, () => correlateWith(correlationId, request))
  }
  if (isDebugging) explain(request, added, given ? header.name : undefined)
  return request.with({ headers: added })
}

function explain(request: LayerRequest, added: Record<string, string | undefined>, kept: string | undefined): void {
  if (kept) debug('requestId', request, `makes no id, because the request has ${kept}`, 'requestId.header')
  const names = Object.keys(added).filter((name) => added[name] !== undefined)
  if (names.length > 0) debug('requestId', request, `adds ${names.join(', ')}`, 'layers.requestId')
}

function generateWith(generate: () => unknown, request: LayerRequest): string {
  return invoke('requestId.generate', request, () => check.text.parse(headerValueOf(generate()), RESULT))
}

function correlateWith(correlationId: () => unknown, request: LayerRequest): string | undefined {
  return invoke('requestId.correlationId', request, () => headerValueOf(correlationId() ?? '') || undefined)
}

function headerValueOf(result: unknown): string {
  if (!isThenable(result)) return check.headerValue.parse(result, RESULT)
  // The call fails for the promise itself. Its rejection must not crash the process as well.
  result.then(undefined, () => {})
  return refuse(RESULT, result, 'a string, given without waiting')
}
