import {
  BodyPreview,
  defineLayer,
  hold,
  type Layer,
  type Receiver,
  Relay,
  type ResponseHead,
} from '@undici-layers/core'
import { HttpStatusError } from './http-status-error.ts'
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

class StatusGuard extends Relay {
  readonly #settings: RaiseForStatusSettings

  constructor(receiver: Receiver, settings: RaiseForStatusSettings) {
    super(receiver)
    this.#settings = settings
  }

  protected override onHead(head: ResponseHead): void {
    const { allow, maxBodyBytes, maxBodyWait } = this.#settings
    if (head.status < 400 || allow.includes(head.status)) return this.passAll(head)

    const { call } = head.request
    // The error stands in for this response, so `reprOf` has to find it there.
    call.response = head
    const message = reprOfCall(call)
    const preview = new BodyPreview(head.headers, maxBodyBytes)
    this.wait(hold(this).read(preview.capacity, maxBodyWait), ({ body, complete }) => {
      preview.add(body)
      if (complete) preview.end()
      this.fail(new HttpStatusError(message, head, preview.show(head.request) ?? ''))
    })
  }
}
