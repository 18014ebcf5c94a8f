import { fetch, request } from 'undici'
import { beforeAll, describe, expect, test } from 'vitest'
import { auth, basic, bearer, digest } from '../../packages/auth/src/index.ts'
import { cookies } from '../../packages/cookies/src/index.ts'
import { callOf, createFetch, infoOf, stack } from '../../packages/core/src/index.ts'
import { decompress } from '../../packages/decompress/src/index.ts'
import { defaults } from '../../packages/defaults/src/index.ts'
import { redirect } from '../../packages/redirect/src/index.ts'
import { linksOf, paginate } from '../../packages/response/src/index.ts'
import { hasHttpbin, startHttpbin } from '../support/httpbin.ts'
import { agentWith, serve } from '../support/servers.ts'

describe.skipIf(!hasHttpbin)('httpbin', () => {
  let origin

  beforeAll(async () => {
    const httpbin = await startHttpbin()
    origin = httpbin.origin
    return () => httpbin.stop()
  })

  function session(...layers) {
    const dispatcher = agentWith(stack(layers))
    return async (path, init = {}) => {
      const response = await request(origin + path, { dispatcher, ...init })
      const text = await response.body.text()
      return { response, status: response.statusCode, json: text.startsWith('{') ? JSON.parse(text) : undefined }
    }
  }

  test.each(['redirect', 'relative-redirect', 'absolute-redirect'])('/%s is followed to its end', async (route) => {
    const { response } = await session(redirect())(`/${route}/3`)
    expect(infoOf(response)).toMatchObject({ url: `${origin}/get`, redirects: { length: 3 } })
  })

  test.each([
    [303, { method: 'GET', data: '' }],
    [307, { method: 'POST', data: 'sent' }],
  ])('a POST that gets a %i arrives as %j', async (status, arrived) => {
    const path = `/redirect-to?url=/anything&status_code=${status}`
    expect((await session(redirect())(path, { method: 'POST', body: 'sent' })).json).toMatchObject(arrived)
  })

  test('default headers and parameters arrive as they were given', async () => {
    const send = session(defaults({ headers: { 'user-agent': 'app/1' }, query: { a: 'default', b: ['ü &', 2] } }))
    expect((await send('/get?a=own')).json).toMatchObject({
      args: { a: 'own', b: ['ü &', '2'] },
      headers: { 'User-Agent': 'app/1' },
    })
  })

  test('cookies are set and deleted through redirects', async () => {
    const send = session(redirect(), cookies())
    expect((await send('/cookies/set?a=1&b=two%20words')).json).toEqual({ cookies: { a: '1', b: 'two words' } })
    expect((await send('/cookies/delete?a')).json).toEqual({ cookies: { b: 'two words' } })
  })

  test('basic and bearer credentials are accepted, and a wrong password is not', async () => {
    expect((await session(auth(basic('mé', 'p:ä')))('/basic-auth/m%C3%A9/p:%C3%A4')).json.user).toBe('mé')
    expect((await session(auth(basic('me', 'wrong')))('/basic-auth/me/right')).status).toBe(401)
    expect((await session(auth(bearer('xyz')))('/bearer')).json).toEqual({ authenticated: true, token: 'xyz' })
  })

  test('no credential follows a redirect abroad', async () => {
    const abroad = await serve((_request, response) => response.end())
    const send = session(redirect(), auth(basic('me', 'secret')), defaults({ headers: { 'x-api-key': 'secret' } }))
    await send(`/redirect-to?url=${abroad.origin}`)
    expect(abroad.requests.map(({ headers }) => Object.keys(headers))).toEqual([['host', 'connection']])
  })

  // These URLs have no query, with which httpbin 0.7 fails on any Digest answer.
  test.each(['auth', 'auth-int', 'both'].flatMap((qop) => ['MD5', 'SHA-256', 'SHA-512'].map((hash) => [qop, hash])))(
    'digest with qop %s and %s is accepted, and its nonce again',
    async (qop, hash) => {
      const send = session(auth(digest('me', 'secret')))
      const path = `/digest-auth/${qop}/me/secret/${hash}`
      expect([(await send(path)).status, (await send(path)).status]).toEqual([200, 200])
    },
  )

  test('digest with a wrong password ends in the 401', async () => {
    expect((await session(auth(digest('me', 'wrong')))('/digest-auth/auth/me/secret')).status).toBe(401)
  })

  test('digest sends the cookie of the challenge, and takes a new nonce for a stale one', async () => {
    const send = session(auth(digest('me', 'secret')), cookies())
    const nonces = new Set()
    for (let call = 0; call < 3; call++) {
      const { status, response } = await send('/digest-auth/auth/me/secret/MD5/2')
      expect(status).toBe(200)
      nonces.add(/ nonce="(\w+)"/.exec(callOf(response).request.headers.authorization)[1])
    }
    expect(nonces.size).toBe(2)
  })

  test.each([
    ['gzip', 'gzipped'],
    ['deflate', 'deflated'],
    ['brotli', 'brotli'],
  ])('/%s is decoded once, under request, fetch and createFetch', async (route, flag) => {
    const dispatcher = agentWith(decompress())
    const url = `${origin}/${route}`
    const responses = [
      (await request(url, { dispatcher })).body,
      await fetch(url, { dispatcher }),
      await createFetch(dispatcher)(url),
    ]
    for (const response of responses) expect(await response.json()).toMatchObject({ [flag]: true })
  })

  test('a Link header is read, and followed', async () => {
    const link = '</get?page=2>; rel="next", </get?page=9>; rel=last'
    const path = `/response-headers?Link=${encodeURIComponent(link)}`
    expect(linksOf((await session()(path)).response)).toMatchObject([
      { rel: 'next', url: `${origin}/get?page=2` },
      { rel: 'last', url: `${origin}/get?page=9` },
    ])
    const pages = []
    for await (const { body } of paginate(origin + path, { dispatcher: agentWith() })) pages.push(await body.json())
    expect(pages).toMatchObject([{ Link: link }, { args: { page: '2' } }])
  })
})
