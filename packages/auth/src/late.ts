import { randomUUID } from 'node:crypto'
import {
  andThen,
  type Awaitable,
  debug,
  type Handle,
  type HeaderChanges,
  isDebugging,
  type LayerRequest,
  type Overrides,
  type RequestIdentity,
} from '@undici-layers/core'
import { applies, isTokenScheme, nameOf, tokenCredentials, wishOf } from './credentials.ts'
import { sendWith } from './exchange.ts'
import { givenIdentity, type Settings } from './options.ts'
import { type AuthFunction, type Credentials, headersFrom, NO_CREDENTIALS } from './scheme.ts'

const UNCACHED = { cache: { expireAfter: false } } as Overrides

/**
 * Credentials that are added just before each attempt. The outer stage of the layer tells the cache who is asking, and
 * the inner stage adds the headers under the same name.
 */
export class LateCredentials {
  /** Which scheme each identity was declared for. A layer between the two stages may override the scheme. */
  readonly #declared = new WeakMap<RequestIdentity, Settings['scheme']>()
  readonly #signers = new WeakMap<object, string>()

  /** A token comes late under `record()`, so that a call that is replayed needs no token server. */
  isFor(request: LayerRequest, { scheme, each }: Settings): boolean {
    return each === 'attempt' || (isTokenScheme(scheme) && request.passes('record'))
  }

  declare(request: LayerRequest, settings: Settings): LayerRequest {
    const identity = { name: this.#nameOf(request, settings), headers: [] }
    this.#declared.set(identity, settings.scheme)
    if (isDebugging) debug('auth', request, 'credentials will be added to each attempt', 'auth.each')
    // One function may sign for many users, and the cache is asked before it runs.
    const isUnnamed = typeof settings.scheme === 'function' && settings.identity === undefined
    if (isDebugging && isUnnamed) debug('auth', request, 'not cached, because the signer has no name', 'auth.identity')
    return request.with({ identity, layers: isUnnamed ? UNCACHED : undefined })
  }

  /** The inner stage. It asks about the origin again, because a layer in between may have moved the request. */
  readonly add: Handle<Settings> = (request, receiver, next, settings) => {
    if (!this.isFor(request, settings) || !applies(request, settings)) return next(request, receiver)
    const { scheme } = settings
    const declared = request.identities?.find((identity) => this.#declared.get(identity) === scheme)
    const name = declared?.name ?? this.#nameOf(request, settings)
    const credentials = isTokenScheme(scheme)
      ? tokenCredentials(scheme, request, wishOf(request, settings), next, name)
      : signature(scheme as AuthFunction, request, name)
    sendWith(credentials, request, receiver, next, settings)
  }

  #nameOf(request: LayerRequest, settings: Settings): string {
    const { scheme } = settings
    if (isTokenScheme(scheme)) return scheme.identityFor(request, wishOf(request, settings))
    const given = givenIdentity(request, settings)
    if (given !== undefined) return nameOf(given)
    // Random, because another process may use the same store.
    const name = this.#signers.get(scheme) ?? randomUUID()
    this.#signers.set(scheme, name)
    return name
  }
}

function signature(sign: AuthFunction, request: LayerRequest, name: string): Awaitable<Credentials> {
  return andThen(headersFrom(sign, request), (given) => {
    if (given === undefined) return NO_CREDENTIALS
    // Signing libraries give back the headers that they were shown, and Accept or Range is no secret for that.
    const changed = Object.entries(given).filter(
      ([header, value]) => value !== undefined && value !== request.headers[header.toLowerCase()],
    )
    for (const [header, value] of changed) if (value !== null) request.call.addSecretHeader(header)
    const identity = { name, headers: changed.map(([header]) => header.toLowerCase()) }
    return { headers: Object.fromEntries(changed) as HeaderChanges, identity }
  })
}
