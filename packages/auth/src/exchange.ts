import {
  type Awaitable,
  BodyNotReplayableError,
  debug,
  hold,
  isDebugging,
  isThenable,
  type LayerRequest,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import type { Settings } from './options.ts'
import type { Credentials } from './scheme.ts'

/** Sends a request with credentials, once they are ready. */
export function sendWith(
  credentials: Awaitable<Credentials>,
  request: LayerRequest,
  receiver: Receiver,
  next: Send,
  settings: Settings,
): void {
  if (!isThenable(credentials) && !credentials.answer) return next(signed(request, credentials), receiver)
  const exchange = new Exchange(request, receiver, next, settings)
  exchange.wait(credentials, (ready) => exchange.send(ready))
}

function signed(request: LayerRequest, { headers, identity }: Credentials): LayerRequest {
  if (isDebugging) debug('auth', request, headers ? 'credentials added' : 'the scheme has no credentials for it yet')
  return headers || identity ? request.with({ headers, identity }) : request
}

/** Sends one hop until it is not a 401, or the scheme has no more to offer. */
class Exchange extends Relay {
  readonly #request: LayerRequest
  readonly #next: Send
  readonly #settings: Settings
  #answer: Credentials['answer']

  constructor(request: LayerRequest, receiver: Receiver, next: Send, settings: Settings) {
    super(receiver)
    this.#request = request
    this.#next = next
    this.#settings = settings
  }

  send(credentials: Credentials): void {
    this.#answer = credentials.answer
    if (credentials.answer) this.#request.body?.record(this.#settings.maxReplayBytes)
    this.#next(signed(this.#request, credentials), this)
  }

  protected override onHead(head: ResponseHead): void {
    const request = this.#request
    // A layer further in may have moved the request, and a challenge from elsewhere is not to be answered.
    const isChallenge = head.status === 401 && head.request.origin === request.origin
    const credentials = isChallenge ? this.#answer?.(head) : undefined
    if (isDebugging && isChallenge) {
      const decision = credentials
        ? 'answered with new credentials'
        : 'passed on, as the scheme has no other credentials'
      debug('auth', request, `the 401 is ${decision}`, 'auth.scheme')
    }
    if (credentials === undefined) return this.passAll(head)

    const isReplayable = request.body?.rewind() ?? true
    // The connection is freed meanwhile, because a refresh may need it.
    const discarded = hold(this).discard(this.#settings.maxDrainBytes)
    this.wait(Promise.all([credentials, discarded]), ([ready]) => {
      if (isDebugging && !isReplayable) debug('auth', request, 'the body cannot be sent again', 'auth.maxReplayBytes')
      if (!isReplayable) throw new BodyNotReplayableError(request)
      this.send(ready)
    })
  }
}
