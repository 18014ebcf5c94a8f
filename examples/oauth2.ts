// OAuth 2 client credentials, against oidc-provider: one token for many calls, and a new one when it is revoked.
import assert from 'node:assert/strict'
import { createServer } from 'node:http'
import Provider from 'oidc-provider'
import { Agent, request } from 'undici'
import { auth, oauth2, retry, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

const server = createServer()
const issuer = await listen(server)
const provider = new Provider(issuer, {
  clients: [{ client_id: 'shop', client_secret: 'a secret', grant_types: ['client_credentials'], response_types: [] }],
  features: { clientCredentials: { enabled: true }, devInteractions: { enabled: false } },
  scopes: ['orders:read', 'orders:write'],
  ttl: { ClientCredentials: 600 },
})
const answer = provider.callback()
server.on('request', (incoming, response) => void answer(incoming, response))

const api = await listen(({ headers }, response) => {
  void provider.ClientCredentials.find(headers.authorization?.slice('Bearer '.length) ?? '').then((token) =>
    response.writeHead(token ? 200 : 401).end(token?.scope),
  )
})

const issued: string[] = []
const scheme = oauth2({
  issuer,
  clientId: 'shop',
  clientSecret: 'a secret',
  scope: 'orders:read',
  onToken: ({ accessToken = '' }) => issued.push(accessToken),
})
const dispatcher = new Agent().compose(stack(auth(scheme, { origins: [api] }), retry()))
const call = async (scope?: string): Promise<string> =>
  (await request(api, { dispatcher, layers: { auth: { scope } } })).body.text()

assert.deepEqual(await Promise.all([call(), call(), call()]), Array(3).fill('orders:read'))
assert.equal(issued.length, 1)

await (await provider.ClientCredentials.find(issued[0] ?? ''))?.destroy()
assert.equal(await call(), 'orders:read')
assert.equal(await call('orders:write'), 'orders:write')
assert.equal(issued.length, 3)
console.log(
  'Five calls took three tokens: the first, one in place of it when it was revoked, and one for another scope.',
)
