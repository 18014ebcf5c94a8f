import { classifyFailure, messageOf, redactUrl } from '@undici-layers/core'
import type * as OAuth from 'oauth4webapi'
import { type Outcome, readAnswer } from './answer.ts'
import { isEndpoint, type Settings } from './options.ts'
import type { Answer, Transport } from './transport.ts'

type Library = typeof OAuth

/** The authorization server: where its token endpoint is, and how to ask it. */
export class Server {
  readonly #settings: Settings
  #metadata: OAuth.AuthorizationServer | undefined

  constructor(settings: Settings) {
    const { tokenUrl, issuer } = settings
    this.#settings = settings
    // The issuer is the audience of a signed assertion, and RFC 7523 §3 allows the token endpoint in its place.
    if (tokenUrl !== undefined) this.#metadata = { issuer: issuer ?? tokenUrl, token_endpoint: tokenUrl }
  }

  /** Makes one token request. `late` is how it ends in the grace period after a timeout. Neither ever rejects. */
  async ask(
    transport: Transport,
    fields: Record<string, string>,
    refreshToken: string | undefined,
  ): Promise<Outcome & { late?: Promise<Outcome> | undefined }> {
    const { clientId, clientSecret } = this.#settings
    const secrets = [clientSecret, refreshToken]
    let isAsking = false
    const read = (answer: Answer): Outcome =>
      readAnswer(
        answer,
        secrets.flatMap((secret) => (secret ? [secret, formEncode(secret)] : [])),
      )
    const fail = (cause: unknown): Outcome => {
      const url = this.#metadata?.token_endpoint
      const step = url === undefined ? `discovery at ${this.#settings.issuer}` : `the request to ${url}`
      return {
        problem: `${redactUrl(step)} failed: ${messageOf(cause).replace(/\.$/, '')}`,
        cause,
        isInDoubt: isAsking && transport.hasLeft && classifyFailure(cause) !== 'refused',
      }
    }
    try {
      const oauth = await import('oauth4webapi')
      const metadata = (this.#metadata ??= await discover(oauth, this.#settings, transport))
      const authenticate = await clientAuthOf(oauth, metadata, this.#settings)
      let answer!: Answer
      const options: OAuth.TokenEndpointRequestOptions = {
        // `isEndpoint` has decided that.
        [oauth.allowInsecureRequests]: true,
        async [oauth.customFetch](url, init) {
          secrets.push(
            init.body.get('client_assertion') ?? undefined,
            init.headers.authorization?.slice('Basic '.length),
          )
          isAsking = true
          answer = await transport.send(url, init)
          return new Response()
        },
      }
      const grant = refreshToken === undefined ? 'client_credentials' : 'refresh_token'
      const all = refreshToken === undefined ? fields : { ...fields, refresh_token: refreshToken }
      await oauth.genericTokenEndpointRequest(metadata, { client_id: clientId }, authenticate, grant, all, options)
      return read(answer)
    } catch (cause) {
      return { ...fail(cause), late: transport.late?.then(read).catch(fail) }
    }
  }
}

/** OpenID Connect Discovery, then RFC 8414. */
async function discover(oauth: Library, settings: Settings, transport: Transport): Promise<OAuth.AuthorizationServer> {
  const issuer = new URL(settings.issuer ?? '')
  let status = 0
  for (const algorithm of ['oidc', 'oauth2'] as const) {
    const response = await oauth.discoveryRequest(issuer, {
      algorithm,
      [oauth.allowInsecureRequests]: true,
      async [oauth.customFetch](url, init) {
        const answer = await transport.send(url, init)
        status = answer.status
        return new Response(answer.text, { headers: { 'content-type': 'application/json' } })
      },
    })
    if (status >= 500) break
    if (status !== 200) continue
    const metadata = await oauth.processDiscoveryResponse(issuer, response)
    const { token_endpoint: url } = metadata
    // A remote server does not get to send the secrets to a plain port of this machine.
    if (isEndpoint(url) && (issuer.protocol === 'http:' || url?.startsWith('https:'))) return metadata
    throw new Error('the metadata names no https token_endpoint')
  }
  throw new Error(`the server answered ${status}. If it has no metadata, give oauth2 a tokenUrl`)
}

async function clientAuthOf(
  oauth: Library,
  metadata: OAuth.AuthorizationServer,
  settings: Settings,
): Promise<OAuth.ClientAuth> {
  const { clientId, clientSecret, privateKey, keyId, clientAuth } = settings
  if (privateKey) return oauth.PrivateKeyJwt({ key: await privateKey.load(), kid: keyId ?? privateKey.id })
  if (clientSecret === undefined) return oauth.None()
  const methods = [metadata.token_endpoint_auth_methods_supported].flat()
  const takesOnlyPost = methods.includes('client_secret_post') && !methods.includes('client_secret_basic')
  if (clientAuth ? clientAuth === 'post' : takesOnlyPost) return oauth.ClientSecretPost(clientSecret)
  // oauth4webapi also escapes `-`, `_` and `.`, which locks a client out of the many servers that do not decode.
  const credentials = btoa(`${formEncode(clientId)}:${formEncode(clientSecret)}`)
  return (_server, _client, _body, headers) => headers.set('authorization', `Basic ${credentials}`)
}

/** RFC 6749 §2.3.1. */
function formEncode(text: string): string {
  return encodeURIComponent(text).replaceAll('%20', '+')
}
