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
} from '@undici-layers/core'

/** What `basic`, `bearer`, `digest` and `netrc` give. Its secrets are in closures, where printing it cannot reach. */
export interface AuthScheme {
  readonly type: 'basic' | 'bearer' | 'digest' | 'netrc' | 'function'
  /** @internal `maxBodyBytes` is for a scheme that has to read the body. */
  readonly credentialsFor: (request: LayerRequest, maxBodyBytes: number) => Awaitable<Credentials>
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
export const checkPassword = check.where<string>('a text', (value) => typeof value === 'string').secret()

/** @internal */
export function schemeOf(authenticate: AuthFunction): AuthScheme {
  return {
    type: 'function',
    credentialsFor: (request) =>
      invoke("auth's function", request, () => andThen(authenticate(request), (given) => read(given, request))),
  }
}

function read(given: unknown, { call }: LayerRequest): Credentials {
  if (given == null) return NO_CREDENTIALS
  const headers = typeof given === 'string' ? { authorization: given } : given
  if (!isPlainObject(headers)) throw new OptionError('it must give an object of headers, a text or nothing.')
  if ('credentialsFor' in headers) throw new OptionError('it gave a scheme. Write auth(netrc()), not auth(netrc).')
  for (const name of Object.keys(headers)) if (headers[name] != null) call.addSecretHeader(name)
  return { headers: headers as HeaderChanges }
}
