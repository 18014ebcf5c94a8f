import {
  BodyNotReplayableError,
  defineLayer,
  hold,
  isThenable,
  type Layer,
  type LayerRequest,
  mayGetCredentials,
  type Receiver,
  Relay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import { type AuthOptions, checkFactoryOptions, parse, type Settings } from './options.ts'
import type { AuthFunction, AuthScheme, Credentials } from './scheme.ts'

/**
 * Authenticates requests, and answers a 401 where the scheme can. Credentials go only to `origins` or, without them,
 * to the origin that the call began with.
 *
 * @example
 * auth(bearer({ token, refresh: signIn }), { origins: ['https://api.example.com'] })
 */
export function auth(scheme: AuthScheme | AuthFunction, options: AuthOptions = {}): Layer {
  checkFactoryOptions(options)
  return defineLayer({
    name: 'auth',
    options: { ...options, scheme },
    parse,
    upgrades: true,
    cannotWrap: { redirect: 'it has to decide again for each hop which credentials may go there' },
    handle(request, receiver, next, settings) {
      if (!applies(request, settings)) return next(request, receiver)
      const credentials = settings.scheme.credentialsFor(request, settings.maxReplayBytes)
      if (!isThenable(credentials) && !credentials.answer) return next(signed(request, credentials), receiver)
      const exchange = new Exchange(request, receiver, next, settings)
      exchange.wait(credentials, (ready) => exchange.send(ready))
    },
  })
}

function applies(request: LayerRequest, { scheme, origins }: Settings): boolean {
  // A CONNECT speaks to a proxy, for which the credentials are not meant.
  if (request.method === 'CONNECT') return false
  // The caller's own Authorization wins. A function may be there to set other headers, so it decides for itself.
  if (request.headers.authorization !== undefined && scheme.type !== 'function') return false
  return mayGetCredentials(request, origins, 'auth')
}

function signed(request: LayerRequest, { headers, identity }: Credentials): LayerRequest {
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
    if (credentials === undefined) return this.passAll(head)

    const isReplayable = request.body?.rewind() ?? true
    // The connection is freed meanwhile, because a refresh may need it.
    const discarded = hold(this).discard(this.#settings.maxDrainBytes)
    this.wait(Promise.all([credentials, discarded]), ([ready]) => {
      if (!isReplayable) throw new BodyNotReplayableError(request)
      this.send(ready)
    })
  }
}
