import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { createFetch, infoOf, stack } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { request } from 'undici'
import { describe, expect, test } from 'vitest'
import { agentWith, failureOf, serve } from '../../../test/support/servers.ts'
import { cache } from '../../cache/src/index.ts'
import { hooks } from '../../hooks/src/index.ts'
import { rateLimit } from '../../rate-limit/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { auth, basic, bearer, bodyDigest } from '../src/index.ts'

const each = 'attempt'
const quickRetry = () => retry({ backoff: { initial: 1 } })

for (const { name, run } of layerContract({
  name: 'auth',
  create: ({ scheme = () => ({ 'x-nonce': 'signed' }), ...options }, origin) =>
    auth(scheme, { origins: [origin], each, ...options }),
  wrongOptions: { identity: 5 },
  inertOptions: { origins: [] },
  acts: async (probe) => (await probe('/echo')).text.includes('x-nonce'),
  callback: { path: '/ok', options: (scheme) => ({ scheme }) },
  failure: { path: '/ok', options: () => ({ scheme: () => 42 }) },
})) {
  test(name, run)
}

function signer(user = 'a') {
  let count = 0
  return ({ headers }) => ({ ...headers, 'x-nonce': `${user}${++count}` })
}

async function get(url, dispatcher, init = {}) {
  const response = await request(url, { dispatcher, ...init })
  return { text: await response.body.text(), headers: response.headers, cache: infoOf(response)?.cache?.status }
}

const nonces = ({ requests }) => requests.map(({ headers }) => headers['x-nonce'])

test('each retry has a signature of its own', async () => {
  const server = await serve((_request, response, number) => response.writeHead(number < 3 ? 503 : 200).end())
  await get(server.origin, agentWith(stack(auth(signer(), { each }), quickRetry())))
  expect(nonces(server)).toEqual(['a1', 'a2', 'a3'])
})

test('a request is signed after its wait in rateLimit', async () => {
  const server = await serve((_request, response) => response.end())
  const sign = () => ({ 'x-nonce': String(server.requests.length) })
  const dispatcher = agentWith(stack(auth(sign, { each }), rateLimit({ concurrency: 1 })))
  await Promise.all([1, 2, 3].map(() => get(server.origin, dispatcher)))
  expect(nonces(server)).toEqual(['0', '1', '2'])
})

test('a signature goes to no other origin, whether a redirect or a hook moves the request', async () => {
  const other = await serve((_request, response) => response.end())
  const server = await serve((_request, response) => response.writeHead(302, { location: other.origin }).end())
  await get(server.origin, agentWith(stack(auth(signer(), { each }), redirect())))
  const move = hooks({ request: (asked) => asked.with({ url: other.origin }) })
  await get(server.origin, agentWith(stack(auth(signer(), { each }), move)))
  expect([nonces(server), nonces(other)]).toEqual([['a1'], [undefined, undefined]])
})

test.each([
  ['retry', quickRetry],
  ['rateLimit', () => rateLimit({ concurrency: 1 })],
  ['redirect', redirect],
])('it is refused outside %s, and works inside', async (_name, make) => {
  const server = await serve((_request, response) => response.end())
  const outside = async () => get(server.origin, agentWith(make(), auth(signer(), { each })))
  expect(await failureOf(outside())).toMatchObject({ code: 'ERR_LAYER_ORDER' })
  await get(server.origin, agentWith(auth(signer(), { each }), make()))
  expect(nonces(server)).toEqual(['a1'])
})

test('options that could not be obeyed are refused', async () => {
  const { origin, requests } = await serve((_request, response) => response.end())
  expect(() => auth(basic('a', 'b'), { each })).toThrow('only when the scheme is a function')
  const refusal = (options) => failureOf(get(origin, agentWith(auth(signer())), { layers: { auth: options } }))
  expect((await refusal({ each })).message).toContain('Give it to auth()')
  expect((await refusal({ scope: 'read' })).message).toContain('such as oauth2()')
  expect((await refusal({ identity: () => undefined })).message).toContain('auth.identity failed')
  expect(requests).toEqual([])
})

test('one request can have another scheme', async () => {
  const { origin, requests } = await serve((_request, response) => response.end())
  await get(origin, agentWith(auth(signer(), { each })), { layers: { auth: { scheme: bearer('t') } } })
  expect(requests[0].headers).toEqual(expect.objectContaining({ authorization: 'Bearer t' }))
  expect(nonces({ requests })).toEqual([undefined])
})

describe('bodyDigest', () => {
  const text = 'x'.repeat(100_000)
  const hash = (bytes) => createHash('sha256').update(bytes).digest('hex')
  const form = new FormData()
  form.set('file', new Blob([text]))

  test.each([
    ['nothing', () => undefined],
    ['a string', () => text],
    ['a Blob', () => new Blob([text])],
    ['a form', () => form],
    ['a stream', () => Readable.from([text, text])],
  ])('of %s is that of what each attempt sends', async (_name, body) => {
    const server = await serve((_request, response, number) => response.writeHead(number % 2 ? 503 : 200).end())
    const sign = async (asked) => ({ 'x-nonce': (await bodyDigest(asked))?.toString('hex') })
    const dispatcher = agentWith(stack(auth(sign, { each }), quickRetry()))
    await get(server.origin, dispatcher, { method: 'PUT', body: body() })
    await createFetch(dispatcher)(server.origin, { method: 'PUT', body: body(), duplex: 'half' })
    expect(server.requests).toHaveLength(4)
    expect(nonces(server)).toEqual(server.requests.map((seen) => hash(seen.body)))
  })

  test('of a long stream is undefined, and the stream is sent whole', async () => {
    const server = await serve((_request, response) => response.end())
    const sign = async (asked) => ({ 'x-nonce': String(await bodyDigest(asked, { maxBytes: '1kb' })) })
    await get(server.origin, agentWith(auth(sign, { each })), { method: 'PUT', body: Readable.from([text, text]) })
    expect([nonces(server), server.requests[0].body.length]).toEqual([['undefined'], 200_000])
  })
})

describe('under a cache', () => {
  const site = (headers = {}) =>
    serve((asked, response) =>
      response
        .writeHead(200, { 'cache-control': 'max-age=60', ...headers })
        .end(asked.headers['x-nonce'] ?? 'anonymous'),
    )

  test('a signer has its own entries, which no other layer or override shares', async () => {
    const { origin } = await site({ vary: 'x-nonce', 'content-type': 'text/plain' })
    const responses = cache()
    const [a, b] = ['a', 'b'].map((user) => agentWith(stack(auth(signer(user), { each, identity: user }), responses)))
    const headers = { accept: 'text/plain', 'content-type': 'text/plain' }
    await get(origin, a, { headers })
    expect(await get(origin, a, { headers })).toMatchObject({
      text: 'a1',
      cache: 'hit',
      headers: { 'content-type': 'text/plain' },
    })
    expect((await get(origin, b)).text).toBe('b1')
    expect((await get(origin, a, { layers: { auth: { scheme: signer('c') } } })).text).toBe('c1')
    expect((await get(origin, agentWith(responses))).text).toBe('anonymous')
  })

  test.each([
    ['in a stack', (signing, responses) => stack(signing, responses)],
    ['outside the signer', (signing, responses) => [signing, responses]],
    ['inside the signer', (signing, responses) => [responses, signing]],
  ])('%s, the users of one function share nothing without an identity', async (_name, order) => {
    const { origin } = await site()
    let user
    const signing = auth(() => ({ 'x-nonce': user }), { each })
    const dispatcher = agentWith(order(signing, cache({ urlsExpireAfter: { '*': '1h' } })))
    for (user of ['ada', 'bob', 'ada']) expect((await get(origin, dispatcher)).text).toBe(user)
  })

  test.each(['hop', 'attempt'])(
    'identity joins signers for each %s, and another scheme does not inherit it',
    async (when) => {
      const { origin } = await site()
      const responses = cache()
      const as = (user, identity) => agentWith(stack(auth(signer(user), { each: when, identity }), responses))
      await get(origin, as('a', 'ada'))
      expect(
        (
          await get(
            origin,
            as('b', () => 'ada'),
          )
        ).text,
      ).toBe('a1')
      expect((await get(origin, as('c', 'cy'))).text).toBe('c1')
      expect((await get(origin, as('a', 'ada'), { layers: { auth: { scheme: signer('d') } } })).text).toBe('d1')
    },
  )

  test.each([{ mode: 'shared' }, { partition: false }])(
    'with %o, a response that varies on the signature is not shared',
    async (options) => {
      const { origin } = await site({ 'cache-control': 'public, max-age=60', vary: 'x-nonce' })
      const responses = cache(options)
      const anonymous = agentWith(responses)
      const [a, b] = ['a', 'b'].map((user) => agentWith(stack(auth(signer(user), { each, identity: user }), responses)))
      const texts = []
      for (const dispatcher of [anonymous, a, b, anonymous]) texts.push((await get(origin, dispatcher)).text)
      expect(texts).toEqual(['anonymous', 'a1', 'b1', 'anonymous'])
    },
  )
})

test('NODE_DEBUG prints each decision, and no credential', async () => {
  const { origin } = await serve((_request, response) => response.writeHead(401).end())
  const program = `
    import { Agent, request } from 'undici'
    import { auth, bearer } from ${JSON.stringify(new URL('../src/index.ts', import.meta.url))}
    const dispatcher = new Agent().compose(auth(bearer({ token: 'hidden1', refresh: () => 'hidden2' })))
    for (const auth of [true, { origins: [] }]) await (await request('${origin}', { dispatcher, layers: { auth } })).body.dump()`
  const command = ['--conditions=undici-layers-source', '--input-type=module', '-e', program]
  const { stderr } = await promisify(execFile)(process.execPath, command, {
    env: { ...process.env, NODE_DEBUG: 'undici-layers' },
  })
  expect(stderr).toMatch(/credentials added[^]*401 is answered[^]*401 is passed on[^]*not listed \(see auth.origins\)/)
  expect(stderr).not.toContain('hidden')
})
