import {
  BodyPreview,
  debug,
  defineLayer,
  isDebugging,
  type Layer,
  type Receiver,
  Relay,
  type ResponseHead,
} from '@undici-layers/core'
import { HttpStatusError, withRealBody } from './http-status-error.ts'
import { parseRaiseForStatus, type RaiseForStatusOptions, type RaiseForStatusSettings } from './options.ts'
import { reprOfCall } from './repr.ts'

/**
 * Fails a call whose status is 400 or above with an `HttpStatusError`.
 *
 * @example
 * new Agent().compose(raiseForStatus({ allow: [404] }))
 */
export function raiseForStatus(options: RaiseForStatusOptions = {}): Layer {
  return defineLayer({
    name: 'raiseForStatus',
    options,
    parse: parseRaiseForStatus,
    handle: (request, receiver, next, settings) => next(request, new StatusGuard(receiver, settings)),
  })
}

/** Once `body` has all that it will show, the error is held back for the rest only while that keeps coming. */
const MAX_SILENCE_MS = 1000

/** An error whose body is still being read. */
interface Draft {
  readonly head: ResponseHead
  readonly message: string
  readonly shown: BodyPreview
  readonly real: BodyPreview
  size: number
  readonly limit: NodeJS.Timeout
  silence: NodeJS.Timeout | undefined
}

class StatusGuard extends Relay {
  readonly #settings: RaiseForStatusSettings
  #draft: Draft | undefined

  constructor(receiver: Receiver, settings: RaiseForStatusSettings) {
    super(receiver)
    this.#settings = settings
  }

  protected override onHead(head: ResponseHead): void {
    if (head.status < 400) return this.passAll(head)
    const { allow, maxBodyBytes, maxTextBytes, maxBodyWait } = this.#settings
    const isAllowed = allow.includes(head.status)
    if (isDebugging) {
      const decision = isAllowed ? 'is allowed, so it is handed back' : 'becomes an HttpStatusError'
      debug('raiseForStatus', head.request, `status ${head.status} ${decision}`, 'raiseForStatus.allow')
    }
    if (isAllowed) return this.passAll(head)

    const { call } = head.request
    // The error stands in for this response, so `reprOf` has to find it there.
    call.response = head
    const draft: Draft = (this.#draft = {
      head,
      message: reprOfCall(call),
      shown: new BodyPreview(head.headers, maxBodyBytes),
      real: new BodyPreview(head.headers, maxTextBytes),
      size: 0,
      limit: setTimeout(() => this.#raise(draft), maxBodyWait),
      silence: undefined,
    })
    this.source?.resume()
  }

  protected override onData(chunk: Buffer): void {
    const draft = this.#draft
    if (draft === undefined) return
    draft.shown.add(chunk)
    draft.real.add(chunk)
    draft.size += chunk.length
    if (draft.size <= draft.shown.capacity) return
    if (draft.size > draft.real.capacity) return this.#raise(draft)
    clearTimeout(draft.silence)
    draft.silence = setTimeout(() => this.#raise(draft), MAX_SILENCE_MS)
  }

  protected override onEnd(): void {
    this.#draft?.shown.end()
    this.#draft?.real.end()
    if (this.#draft) this.#raise(this.#draft)
  }

  /** A body that breaks off does not hide the status. */
  protected override onError(error: unknown): void {
    if (this.#draft) this.#raise(this.#draft)
    else this.fail(error)
  }

  protected override onPause(): void {
    if (this.#draft === undefined) super.onPause()
  }

  protected override onClose(): void {
    clearTimeout(this.#draft?.limit)
    clearTimeout(this.#draft?.silence)
  }

  #raise({ head, message, shown, real }: Draft): void {
    this.cancel()
    this.fail(withRealBody(new HttpStatusError(message, head, shown.show(head.request) ?? ''), real))
  }
}
