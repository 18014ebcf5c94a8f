import { performance } from 'node:perf_hooks'
import {
  BodyPreview,
  type CallEvents,
  type LayerRequest,
  type Receiver,
  redactUrl,
  Relay,
  type RequestBody,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import { addErrorFields, addReasons, addResponseFields, addTimings, requestFields } from './fields.ts'
import { isEnabled } from './logger.ts'
import type { Settings } from './options.ts'
import type { LogRecord } from './record.ts'
import { RequestCopy } from './request-copy.ts'
import { write } from './write.ts'

/** One request's way through the layer. A record is built only once its level is known to be on. */
export class LoggedHop extends Relay {
  readonly #request: LayerRequest
  readonly #settings: Settings
  /** The events that the layer has written. Inside `retry` or `redirect`, several hops listen to one call. */
  readonly #written: WeakSet<object>
  readonly #startedAt = performance.now()
  #requestDue = true
  #requestFields: LogRecord | undefined
  #requestCopy: RequestCopy | undefined
  readonly #redirectsBefore: number
  #head: ResponseHead | undefined
  /** A RESPONSE record that waits for its body. */
  #pending: { record: LogRecord; preview: BodyPreview; request: LayerRequest } | undefined

  constructor(receiver: Receiver, request: LayerRequest, settings: Settings, written: WeakSet<object>) {
    super(receiver)
    this.#request = request
    this.#settings = settings
    this.#written = written
    this.#redirectsBefore = request.call.redirects.length
  }

  start(next: Send): void {
    const request = this.#request
    const { logger, level, requestBody } = this.#settings
    if (isEnabled(logger, level.retry)) request.call.on('retry', (event) => this.#writeRetry(event))
    if (this.#writesResponses) request.call.on('redirect', (event) => this.#writeRedirect(event))
    if (requestBody && request.body) return this.#sendCopying(request.body, next)
    this.#writeRequest()
    next(request, this)
  }

  protected override onHead(head: ResponseHead): void {
    this.#head = head
    this.#writeRequest()
    if (this.#writesResponses) {
      const { responseBody, maxBodyBytes, level } = this.#settings
      const record = this.#outcomeAbout(head.request)
      addResponseFields(record, head, this.#settings)
      if (responseBody)
        this.#pending = { record, preview: new BodyPreview(head.headers, maxBodyBytes), request: head.request }
      else write('RESPONSE', level.response, record, head.request, this.#settings)
    }
    this.passHead(head)
  }

  protected override onData(chunk: Buffer): void {
    this.#pending?.preview.add(chunk)
    this.passData(chunk)
  }

  protected override onClose(outcome: 'ended' | 'failed' | 'aborted', reason: unknown): void {
    this.#writeRequest()
    if (this.#pending) {
      const { record, preview, request } = this.#pending
      if (outcome === 'ended') preview.end()
      const body = preview.show(request, this.#settings.redact.isAdded)
      if (body) record.response_body = body
      // By now the download has ended, and the cache knows whether it could store it.
      addReasons(record, request.call)
      addTimings(record, request.call)
      write('RESPONSE', this.#settings.level.response, record, request, this.#settings)
    }
    if (outcome === 'ended') return
    // Dropping a body that nobody wants is no failure.
    const dropped =
      this.#head !== undefined && (reason === undefined || (reason as Error | null)?.name === 'AbortError')
    if (outcome === 'failed' || !dropped) this.#writeError(reason)
  }

  get #writesResponses(): boolean {
    const { logger, level, responses } = this.#settings
    return responses && isEnabled(logger, level.response)
  }

  #sendCopying(body: RequestBody, next: Send): void {
    const request = this.#request
    const copies = request.call.memo(this.#written, () => new Map<RequestBody, RequestCopy>())
    const copy = copies.get(body) ?? new RequestCopy(body, request.headers, this.#settings.maxBodyBytes)
    copies.set(body, (this.#requestCopy = copy))
    this.wait(copy.reading, () => {
      if (copy.preview.full) this.#writeRequest()
      else copy.onFull = () => request.call.run(() => this.#writeRequest())
      next(request, this)
    })
  }

  /** It may wait for the start of a streamed body, but never for longer than the next record does. */
  #writeRequest(): void {
    if (!this.#requestDue) return
    this.#requestDue = false
    const { logger, level, requests } = this.#settings
    if (!requests || !isEnabled(logger, level.request)) return
    write('REQUEST', level.request, this.#about(this.#request), this.#request, this.#settings)
  }

  #writeRetry(event: CallEvents['retry']): void {
    const { request, attempt, status, reason, delayMs } = event
    // Inside `retry` the event follows the attempt. A hop that is over has no part in the retries of another.
    if (this.#written.has(event) || (this.closed && request.url !== this.#request.url)) return
    this.#written.add(event)
    this.#writeRequest()
    const record = this.#about(request)
    if (status !== undefined) record.response_status = status
    record.attempts = attempt
    record.retry_reason = redactUrl(reason, this.#settings.redact.isParameter)
    record.retry_delay_ms = Math.round(delayMs)
    addTimings(record, request.call)
    if (event.error !== undefined) addErrorFields(record, event.error, this.#settings)
    write('RETRY', this.#settings.level.retry, record, request, this.#settings)
  }

  #writeRedirect({ request, status, location }: CallEvents['redirect']): void {
    // Inside `redirect`, the hop has a RESPONSE record of its own.
    if (this.#head !== undefined || this.closed) return
    this.#writeRequest()
    const record = this.#about(request)
    record.response_status = status
    record.redirect_location = redactUrl(location, this.#settings.redact.isParameter)
    write('REDIRECT', this.#settings.level.response, record, request, this.#settings)
  }

  #writeError(error: unknown): void {
    const { logger, level } = this.#settings
    if (!isEnabled(logger, level.error)) return
    const { call } = this.#request
    // Outside `redirect`, it may be a later hop that failed.
    const request =
      this.#head?.request ?? (call.redirects.length > this.#redirectsBefore ? call.request : this.#request)
    const record = this.#outcomeAbout(request)
    if (this.#head) record.response_status = this.#head.status
    addErrorFields(record, error, this.#settings)
    write('ERROR', level.error, record, request, this.#settings)
  }

  #outcomeAbout(request: LayerRequest): LogRecord {
    const record = this.#about(request)
    record.response_duration_ms = Math.round((performance.now() - this.#startedAt) * 10) / 10
    record.attempts = request.call.attempts
    addReasons(record, request.call)
    addTimings(record, request.call)
    return record
  }

  /** `request` is this hop's, or what inner layers made of it. */
  #about(request: LayerRequest): LogRecord {
    const record =
      request === this.#request
        ? Object.assign({}, (this.#requestFields ??= requestFields(request, this.#settings)))
        : requestFields(request, this.#settings)
    const body = request.body && this.#requestCopy?.preview.show(request, this.#settings.redact.isAdded)
    if (body) record.request_body = body
    return record
  }
}
