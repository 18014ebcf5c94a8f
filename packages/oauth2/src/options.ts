import type { KeyObject, webcrypto } from 'node:crypto'
import { check, type Duration, OptionError } from '@undici-layers/core'
import { checkPrivateKey } from './private-key.ts'

/** The options of `oauth2()`. */
export interface OAuth2Options {
  /** The token endpoint. @default found through `issuer` */
  tokenUrl?: string | URL | undefined
  /** The authorization server, whose metadata names the token endpoint. @default none: `tokenUrl` is required */
  issuer?: string | URL | undefined
  /** Required. */
  clientId: string
  /** @default none: the client has a `privateKey`, or is a public client with a `refreshToken` */
  clientSecret?: string | undefined
  /** An RSA, EC or Ed25519 key for `private_key_jwt`: PEM, a JWK, a KeyObject or a CryptoKey. @default none */
  privateKey?: string | Uint8Array | webcrypto.JsonWebKey | KeyObject | webcrypto.CryptoKey | undefined
  /** The `kid` of `privateKey`. @default that of a JWK, else none */
  keyId?: string | undefined
  /** How `clientSecret` is sent. @default 'basic', or 'post' if the issuer's metadata lists only that */
  clientAuth?: 'basic' | 'post' | undefined
  /** A string with spaces between the scopes, or a list. @default none */
  scope?: string | readonly string[] | undefined
  /** @default none */
  audience?: string | undefined
  /** More fields for the token request, such as `resource`. @default none */
  parameters?: Readonly<Record<string, string>> | undefined
  /** Selects the refresh-token grant. @default none: the client-credentials grant */
  refreshToken?: string | undefined
  /** Is called with each new token. Save its `refreshToken`, because the old one may no longer work. @default none */
  onToken?: ((token: OAuth2Token) => unknown) | undefined
  /**
   * How long calls wait for a token request, discovery included, and for `onToken`. The answer to a refresh is still
   * taken for a minute after that, because it may bring a new refresh token.
   * @default '10s'
   */
  timeout?: Duration | undefined
}

/** What `onToken` is called with. */
export interface OAuth2Token {
  /** Undefined only if the server gave a new refresh token and no access token that can be used. */
  readonly accessToken: string | undefined
  /** The one to use from now on, whether or not it is new. Undefined for client credentials. */
  readonly refreshToken: string | undefined
  /** Undefined if the server did not say. */
  readonly expiresAt: Date | undefined
  /** What was granted. */
  readonly scope: string | undefined
}

const OWN_FIELDS = /^(?:grant_type|refresh_token|scope|audience|client_(?:id|secret|assertion|assertion_type))$/

/** RFC 6749 §3.2 demands TLS. A loopback address never leaves the machine. */
export function isEndpoint(given: unknown): boolean {
  if (!URL.canParse(String(given))) return false
  const { protocol, hostname, username, password } = new URL(String(given))
  if (username !== '' || password !== '') return false
  return protocol === 'https:' || (protocol === 'http:' && /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname))
}

const endpoint = check
  .where<string | URL>('an https URL with no user or password (plain http only to loopback)', isEndpoint)
  .map(String)
  .optional()

const checkAll = check.options('oauth2', {
  tokenUrl: endpoint,
  issuer: endpoint,
  clientId: check.text,
  clientSecret: check.text.optional().secret(),
  privateKey: checkPrivateKey.optional().secret(),
  keyId: check.text.optional(),
  clientAuth: check.oneOf('basic', 'post').optional(),
  scope: check
    .either(
      check.text,
      check.list(check.text).map((names) => names.join(' ')),
    )
    .optional(),
  audience: check.text.optional(),
  parameters: check.record(check.text.secret()).default({}).secret(),
  refreshToken: check.text.optional().secret(),
  onToken: check.callback<(token: OAuth2Token) => unknown>().optional().secret(),
  timeout: check.delay.default('10s'),
})

export type Settings = ReturnType<typeof checkAll>

export function parse(options: OAuth2Options): Settings {
  const settings = checkAll(options)
  const problem = problemOf(settings)
  if (problem !== undefined) throw new OptionError(problem)
  return settings
}

function problemOf(settings: Settings): string | undefined {
  const { tokenUrl, issuer, clientSecret, privateKey, refreshToken, clientAuth, keyId, parameters, timeout } = settings
  if (!tokenUrl && !issuer) return 'oauth2 takes a tokenUrl or an issuer, but got neither.'
  if (clientSecret && privateKey) return 'oauth2 takes a clientSecret or a privateKey, but got both.'
  if (!clientSecret && !privateKey && !refreshToken) {
    return 'oauth2 takes a clientSecret, a privateKey or a refreshToken, but got none.'
  }
  if (clientAuth && !clientSecret) return 'oauth2.clientAuth says how a clientSecret is sent, but there is none.'
  if (keyId && !privateKey) return 'oauth2.keyId names a privateKey, but there is none.'
  if (timeout === 0) return 'oauth2.timeout takes a duration of more than 0.'
  const taken = Object.keys(parameters).find((name) => OWN_FIELDS.test(name))
  return taken && `oauth2.parameters cannot have ${taken}, which oauth2 sets from its other options.`
}
