import { performance } from 'node:perf_hooks'
import { type Attributes, SpanKind } from '@opentelemetry/api'
import {
  type CacheInfo,
  type Call,
  type LayerRequest,
  type Receiver,
  Relay,
  type ResponseHead,
} from '@undici-layers/core'
import { spanAttributesOf, targetOf } from './conventions.ts'
import type { Metrics } from './metrics.ts'
import type { Settings } from './options.ts'
import type { Sdk } from './sdk.ts'

/** Reports what the layers between a hop and its attempts did: the cache, retries, the circuit and the queue. */
export class WatchedHop extends Relay {
  readonly #request: LayerRequest
  readonly #settings: Settings
  readonly #sdk: Sdk
  readonly #startedAt = performance.now()
  /** The outcome of an earlier hop, which this one leaves in place if it does not pass the cache. */
  readonly #earlier: CacheInfo | undefined
  #status: number | undefined

  constructor(receiver: Receiver, request: LayerRequest, settings: Settings, sdk: Sdk) {
    super(receiver)
    this.#request = request
    this.#settings = settings
    this.#sdk = sdk
    const { call } = request
    const { metrics } = sdk
    this.#earlier = call.cache
    if (metrics) call.memo(metrics, () => countEvents(call, metrics, settings))
  }

  protected override onHead(head: ResponseHead): void {
    this.#status = head.status
    this.passAll(head)
  }

  protected override onClose(): void {
    const request = this.#request
    const { cache } = request.call
    if (cache === undefined || cache === this.#earlier) return
    const { tracer, metrics } = this.#sdk
    const target = targetOf(request, this.#settings)
    metrics?.cache(metrics.bounded(target, this.#settings.maxOrigins), cache)
    if (cache.status !== 'hit' && cache.status !== 'stale') return
    const attributes = {
      ...spanAttributesOf(request, target, this.#settings),
      'http.response.status_code': this.#status,
      'undici_layers.cache.status': cache.status,
      'undici_layers.cache.reason': cache.reason,
    }
    tracer.startSpan(`cache ${cache.status}`, { kind: SpanKind.INTERNAL, startTime: this.#startedAt, attributes }).end()
  }
}

function countEvents(call: Call, metrics: Metrics, settings: Settings): void {
  const about = (request: LayerRequest): Attributes => metrics.bounded(targetOf(request, settings), settings.maxOrigins)
  call.on('retry', (event) => metrics.retry(about(event.request), event))
  call.on('circuit', (event) => metrics.circuit(about(event.request), event))
  call.on('queued', (event) => metrics.queued(about(event.request), event))
}
