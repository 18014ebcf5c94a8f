import { performance } from 'node:perf_hooks'
import type { TLSSocket } from 'node:tls'
import { type Attributes, context, type Span, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api'
import {
  type Connection,
  type ConnectionGuard,
  type LayerRequest,
  messageOf,
  notify,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import { errorTypeOf, isFailure, redacted, spanAttributesOf, spanNameOf, type Target, targetOf } from './conventions.ts'
import type { Settings } from './options.ts'
import { traceHeadersFor } from './propagate.ts'
import type { Sdk } from './sdk.ts'
import { markTraced } from './traced.ts'

/** The CLIENT span and the duration of one attempt. As a guard that never refuses, it is shown the connection. */
export class TracedAttempt extends Relay implements ConnectionGuard {
  readonly passive = true
  readonly #request: LayerRequest
  readonly #settings: Settings
  readonly #sdk: Sdk
  readonly #target: Target
  /** What both the span and the metric say about the response. */
  readonly #outcome: Attributes = {}
  readonly #startedAt = performance.now()
  #span: Span | undefined
  #status: number | undefined
  #pausedAt = 0
  #unmark: (() => void) | undefined

  constructor(receiver: Receiver, request: LayerRequest, settings: Settings, sdk: Sdk) {
    super(receiver)
    this.#request = request
    this.#settings = settings
    this.#sdk = sdk
    this.#target = targetOf(request, settings)
  }

  start(next: Send): void {
    const request = this.#request
    const attributes = spanAttributesOf(request, this.#target, this.#settings)
    const resends = request.call.memo(this.constructor, () => ({ count: 0 })).count++
    if (resends > 0) attributes['http.request.resend_count'] = resends
    const parent = context.active()
    // The SDK lets the error of a sampler or a span processor through, and that must not fail the call.
    notify('telemetry.tracerProvider', request, () => {
      this.#span = this.#sdk.tracer.startSpan(spanNameOf(this.#target), { kind: SpanKind.CLIENT, attributes }, parent)
    })
    const current = this.#span ? trace.setSpan(parent, this.#span) : parent
    const headers = traceHeadersFor(request, current, this.#settings.propagateTo)
    next(request.with({ headers, guard: this }), this)
  }

  covers(request: LayerRequest): boolean {
    this.#mark(this.closed ? undefined : request)
    return false
  }

  inspect({ socket }: Connection): void {
    this.#mark(undefined)
    if (this.closed) return
    this.#outcome['network.protocol.version'] = (socket as TLSSocket).alpnProtocol === 'h2' ? '2' : '1.1'
    this.#span?.setAttributes({ 'network.peer.address': socket.remoteAddress, 'network.peer.port': socket.remotePort })
  }

  unseen(): void {}

  protected override onHead(head: ResponseHead): void {
    this.#outcome['http.response.status_code'] = this.#status = head.status
    this.#pausedAt = performance.now()
    this.passHead(head)
  }

  protected override onPause(): void {
    this.#pausedAt = performance.now()
    super.onPause()
  }

  protected override onClose(outcome: 'ended' | 'failed' | 'aborted', reason: unknown): void {
    this.#mark(undefined)
    const status = this.#status
    const isErrorStatus = status !== undefined && status >= 400
    const failed = isFailure(outcome, reason) && !(isErrorStatus && outcome === 'aborted')
    const errorType = failed ? errorTypeOf(reason) : isErrorStatus ? String(status) : undefined
    // A body that is left unread is cleaned up much later, which is no part of the request's duration.
    const isAbandoned = outcome === 'aborted' && !failed && this.paused && status !== undefined
    const endedAt = isAbandoned ? this.#pausedAt : performance.now()

    const span = this.#span?.setAttributes(this.#outcome)
    if (errorType !== undefined) {
      // The error itself is not recorded, because its stack and its fields are not redacted.
      const message = failed ? { message: redacted(messageOf(reason), this.#settings) } : undefined
      span?.setAttribute('error.type', errorType).setStatus({ code: SpanStatusCode.ERROR, ...message })
    }
    span?.end(isAbandoned ? endedAt : undefined)
    const { metrics } = this.#sdk
    metrics?.attempt(
      { ...metrics.bounded(this.#target, this.#settings.maxOrigins), ...this.#outcome },
      endedAt - this.#startedAt,
      errorType,
    )
  }

  #mark(request: LayerRequest | undefined): void {
    this.#unmark?.()
    this.#unmark = request && markTraced(request)
  }
}
