import {
  andThen,
  type Awaitable,
  check,
  type HeaderChanges,
  invoke,
  isPlainObject,
  type LayerRequest,
  OptionError,
  type RequestIdentity,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'

/** What `basic`, `bearer`, `digest` and `netrc` give. Its secrets are in closures, where printing it cannot reach. */
export interface AuthScheme {
  readonly type: 'basic' | 'bearer' | 'digest' | 'netrc' | 'function'
  /** @internal `maxBodyBytes` is for a scheme that has to read the body. */
  readonly credentialsFor: (request: LayerRequest, maxBodyBytes: number) => Awaitable<Credentials>
}

/** A scheme that gets bearer tokens from a server, as `oauth2` does. It is a plain object, which any package can make. */
export interface TokenScheme {
  readonly type: 'token'
  /** Names the caller for the cache, as well as can be done without a token. */
  readonly identityFor: (request: LayerRequest, wish: TokenWish) => string
  /** A token for `request`. `next` sends a request through the layers inside `auth`. */
  readonly tokenFor: (request: LayerRequest, wish: TokenWish, next: Send) => Awaitable<IssuedToken>
}

/** What the options of `auth` say about the token of one request. */
export interface TokenWish {
  readonly scope: string | undefined
  readonly audience: string | undefined
  /** What the `identity` option gave. */
  readonly identity: string | undefined
}

/** A token that a `TokenScheme` gives to `auth()`. */
export interface IssuedToken {
  readonly value: string
  /** Names the caller for the cache. It may hold a secret. */
  readonly identity: string
  /** Is called for each 401 that the token gets, before the scheme is asked for another. */
  readonly reject: () => void
}

/** Gives the headers that authenticate a request, or the value of Authorization alone, or nothing. */
export type AuthFunction = (request: LayerRequest) => Awaitable<HeaderChanges | string | null | undefined>

/** @internal What one send of a request carries. */
export interface Credentials {
  readonly headers?: HeaderChanges | undefined
  /** Who is asking, for a scheme whose headers change from one request to the next. */
  readonly identity?: RequestIdentity | undefined
  /** Decides at once whether a 401 is worth another send, and gives the credentials for that. */
  readonly answer?: ((rejection: ResponseHead) => Awaitable<Credentials> | undefined) | undefined
}

/** @internal */
export const NO_CREDENTIALS: Credentials = Object.freeze({})

/** @internal */
export const checkPassword = check.where<string>('a string', (value) => typeof value === 'string').secret()

/** @internal */
export function schemeOf(authenticate: AuthFunction): AuthScheme {
  return {
    type: 'function',
    credentialsFor: (request) => andThen(headersFrom(authenticate, request), secretsOf(request)),
  }
}

/** @internal Runs the user's function, and checks what it gives. */
export function headersFrom(authenticate: AuthFunction, request: LayerRequest): Awaitable<HeaderChanges | undefined> {
  return invoke("auth's function", request, () => andThen(authenticate(request), read))
}

function read(given: unknown): HeaderChanges | undefined {
  if (given == null) return undefined
  const headers = typeof given === 'string' ? { authorization: given } : given
  if (!isPlainObject(headers)) throw new OptionError('it must give an object of headers, a string or nothing.')
  if ('credentialsFor' in headers || 'tokenFor' in headers) {
    throw new OptionError('it gave a scheme. Write auth(netrc()), not auth(netrc).')
  }
  return headers as HeaderChanges
}

function secretsOf({ call }: LayerRequest): (headers: HeaderChanges | undefined) => Credentials {
  return (headers) => {
    if (headers === undefined) return NO_CREDENTIALS
    for (const [name, value] of Object.entries(headers)) if (value != null) call.addSecretHeader(name)
    return { headers }
  }
}
