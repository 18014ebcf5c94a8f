import { request } from 'undici'
import { describe, expect, test } from 'vitest'
import { auth, digest } from '../../auth/src/index.ts'
import { defineLayer } from '../../core/src/index.ts'
import { dump, eventually, FRESH, read, scene } from './scene.ts'

let nonce = 0

/** A layer that declares an identity, and gives each of `headers` a value that it has never had before. */
const signer = (name: string | undefined, ...headers: string[]) =>
  defineLayer({
    name: 'signer',
    handle(asked, receiver, next) {
      for (const header of headers) asked.call.addSecretHeader(header)
      const signed = Object.fromEntries(headers.map((header) => [header, `proof-${++nonce}`]))
      next(asked.with({ headers: signed, identity: name === undefined ? name : { name, headers } }), receiver)
    },
  })

async function behind(answer, options = {}, ...inner) {
  const made = await scene(answer, options, ...inner)
  const as = async (layer, init = {}) =>
    read(await request(made.origin, { dispatcher: made.dispatcher.compose(layer), ...init }))
  return { ...made, as }
}

describe('with an identity declared outside the cache', () => {
  test.each([
    [FRESH, {}],
    [{ ...FRESH, vary: 'authorization' }, {}],
    [FRESH, { matchHeaders: true }],
    [FRESH, { matchHeaders: ['authorization'], partition: false }],
    [{ ...FRESH, vary: 'authorization' }, { partition: false }],
    [{ 'cache-control': 'public, max-age=60', vary: 'authorization' }, { mode: 'shared' }],
  ])('%j under %j outlives a token and reaches nobody else', async (answer, options) => {
    const { as, send, layer } = await behind(answer, options)
    const texts: string[] = []
    for (const name of ['alice', 'alice', 'bob', 'alice']) texts.push((await as(signer(name, 'authorization'))).text)
    expect([...texts, (await send()).text]).toEqual(['1', '1', '2', '1', '3'])
    expect(await dump(layer)).not.toMatch(/alice|bob|proof/)
  })

  test('a secret header that it does not stand for still counts', async () => {
    const { as } = await behind(FRESH)
    const texts: string[] = []
    for (const cookie of 'aba') texts.push((await as(signer('alice', 'authorization'), { headers: { cookie } })).text)
    expect(texts).toEqual(['1', '2', '1'])
  })

  test('ignoring its headers lets everyone share', async () => {
    const { as } = await behind(FRESH, { ignoredParameters: ['authorization'] })
    await as(signer('alice', 'authorization'))
    expect((await as(signer('bob', 'authorization'))).state).toBe('hit')
  })
})

describe('with a signer inside the cache', () => {
  const SIGNED = ['authorization', 'x-signature']
  const PUBLIC = { 'cache-control': 'public, max-age=60' }

  test.each([
    [FRESH, {}],
    [FRESH, { matchHeaders: true }],
    [{ ...FRESH, vary: 'authorization, x-signature' }, {}],
    [{ ...PUBLIC, vary: 'authorization' }, { mode: 'shared' }],
  ])('%j under %j is stored for the same identity alone', async (answer, options) => {
    const { as, send } = await behind(answer, options, signer('alice', ...SIGNED))
    const states = [await as(signer('alice')), await as(signer('alice')), await send()].map(({ state }) => state)
    expect(states).toEqual(['miss', 'hit', 'miss request-changed'])
  })

  test.each([
    ['no identity', FRESH, {}, [signer(undefined, 'authorization')], 'request-changed'],
    ['another identity', FRESH, {}, [signer('bob', ...SIGNED)], 'request-changed'],
    ['another identity and no header', FRESH, {}, [signer('bob')], 'request-changed'],
    ['one more secret', FRESH, {}, [signer('alice', ...SIGNED), signer(undefined, 'cookie')], 'request-changed'],
    [
      'a Vary that strangers match',
      { ...FRESH, vary: 'x-signature' },
      { partition: false },
      [signer('alice', ...SIGNED)],
      'request-changed',
    ],
    ['a shared cache', FRESH, { mode: 'shared', partition: false }, [signer('alice', ...SIGNED)], 'authorization'],
  ])('nothing is stored with %s', async (_name, answer, options, inner, reason) => {
    const { as, layer } = await behind(answer, options, ...inner)
    expect([(await as(signer('alice'))).state, await layer.size()]).toEqual([`miss ${reason}`, 0])
  })
})

describe('with Digest', () => {
  /** Its challenges claim to be fresh. It takes any answer to the current nonce. */
  function challenging(current = { nonce: 'a' }) {
    return ({ headers }, number) => {
      if (headers.authorization?.includes(`nonce="${current.nonce}"`))
        return { ...FRESH, vary: 'authorization', body: `page ${number}` }
      return { ...FRESH, status: 401, 'www-authenticate': `Digest realm="r", nonce="${current.nonce}", qop="auth"` }
    }
  }

  test('one entry serves a user, and not someone with another password', async () => {
    const { as, layer } = await behind(challenging())
    const right = auth(digest('alice', 'hunter2'))
    expect([(await as(right)).text, (await as(right)).text, await layer.size()]).toEqual(['page 2', 'page 2', 1])
    expect((await as(auth(digest('alice', 'hunter2')))).state).toBe('hit')
    expect((await as(auth(digest('alice', 'wrong')))).text).toBe('page 4')
    expect(await dump(layer)).not.toMatch(/alice|hunter2/)
  })

  test('a refresh in the background that is challenged leaves the next to a caller', async () => {
    const current = { nonce: 'a' }
    const { as, pass } = await behind(challenging(current), { staleWhileRevalidate: true })
    const user = auth(digest('alice', 'hunter2'))
    await as(user)
    pass(60)
    current.nonce = 'b'
    await eventually(async () => expect((await as(user)).text).toBe('page 5'))
  })
})
