import { hash } from 'node:crypto'
import { Readable } from 'node:stream'
import { stack } from '@undici-layers/core'
import { request } from 'undici'
import { describe, expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { retry } from '../../retry/src/index.ts'
import { parseChallenges } from '../src/digest/challenges.ts'
import { authorizationOf, bestOffer } from '../src/digest/policy.ts'
import { auth, digest } from '../src/index.ts'

describe('RFC 7616', () => {
  test.each([
    ['MD5', '8ca523f5e9506fed4657c9700eebdbec'],
    ['SHA-256', '753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1'],
  ])('§3.9.1 with %s', (algorithm, response) => {
    const nonce = 'nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"'
    const opaque = 'opaque="FQhe/qaU925kfnzjCev0ciny7QMkPqMAFRtzCUYo5tdS"'
    const cnonce = 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ'
    const offer = bestOffer([
      `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, ${nonce}, ${opaque}`,
    ])
    const proof = {
      user: 'Mufasa',
      password: 'Circle of Life',
      method: 'GET',
      uri: '/dir/index.html',
      cnonce,
      count: 1,
    }
    expect(authorizationOf(offer, proof)).toBe(
      `Digest username="Mufasa", realm="http-auth@example.org", uri="/dir/index.html", algorithm=${algorithm}, ` +
        `${nonce}, nc=00000001, cnonce="${cnonce}", qop=auth, response="${response}", ${opaque}`,
    )
  })

  // The RFC prints hashes of a truncated SHA-512. These are those of its erratum 4897.
  test.each([
    [true, 'username="793263caabb707a56211940d90411ea4a575adeccb7e360aeb624ed06ece9b0b"'],
    [false, "username*=UTF-8''J%C3%A4s%C3%B8n%20Doe"],
  ])('§3.9.2 with userhash=%s', (userhash, username) => {
    const offer = bestOffer([
      'Digest realm="api@example.org", qop="auth", algorithm=SHA-512-256, ' +
        `nonce="5TsQWLVdgBdmrQ0XsxbDODV+57QdFR34I9HAbC/RVvkK", charset=UTF-8, userhash=${userhash}`,
    ])
    const cnonce = 'NTg6RKcb9boFIAS3KrFK9BGeh+iDa/sm6jUMp2wds69v'
    const user = 'Jäsøn Doe'.normalize('NFD')
    const header = authorizationOf(offer, {
      user,
      password: 'Secret, or not?',
      method: 'GET',
      uri: '/doe.json',
      cnonce,
      count: 1,
    })
    expect(header).toContain(username)
    expect(header).toContain('response="3798d4131c277846293534c3edc11bd8a5e4cdcbff78b05db9d95eeb1cec68a5"')
    expect(header.endsWith('userhash=true')).toBe(userhash)
  })
})

describe('challenges', () => {
  test.each([
    [['Basic realm="a, Digest nonce=x", Negotiate abc==, NTLM abc, digest NONCE = "n\\"1" ,, qop=auth'], 'n"1'],
    [['Digest nonce=weak, Digest nonce=strong, algorithm=sha-256', 'Digest nonce=last, algorithm=SHA-256'], 'strong'],
    [['Digest nonce=a, algorithm=SHA-1', 'Digest nonce=b, qop=auth-conf', 'Digest realm=c', 'Digest nonce=d'], 'd'],
    [['Bearer nonce=a'], undefined],
  ])('of %j the one with nonce %s is answered', (lines, nonce) => {
    expect(bestOffer(lines)?.nonce).toBe(nonce)
  })

  test('are read back from any quoted values, and any text is survived', () => {
    fc.assert(
      fc.property(fc.array(fc.string(), { minLength: 1 }), (realms) => {
        const line = realms.map((realm) => `Digest realm="${realm.replace(/["\\]/g, '\\$&')}"`).join(', ')
        expect(parseChallenges(line).map(({ parameters }) => parameters.get('realm'))).toEqual(realms)
        for (const realm of realms) expect(bestOffer([`Basic ${realm.replaceAll(',', '')}`])).toBeUndefined()
      }),
    )
  })

  test.each([' ', 'a', '="', '\\', 'a="\\', '=', ' a'])('are read in linear time from a run of %j', (run) => {
    expect(bestOffer([`Digest nonce=n, x${run.repeat(300_000)}`])?.nonce).toBe('n')
  })
})

/** Checks proofs as RFC 7616 §3.4 describes, and refuses a count that it has seen. */
async function guarded({ algorithm = 'MD5', qop = 'auth', uses = Infinity, busyOnce = false } = {}) {
  const H = (...parts) => hash(algorithm.replace('-sess', '').replace('SHA-', 'sha'), parts.join(':'))
  const counts = []
  let [nonce, used, key] = [1, new Set(), undefined]
  const server = await serve(({ method, url, headers, body }, response) => {
    const fields = (headers.authorization ?? '').matchAll(/(\w+)=(?:"([^"]*)"|([^,]*))/g)
    const got = Object.fromEntries([...fields].map(([, name, quoted, bare]) => [name, quoted ?? bare]))
    const secret = H('mé', 'réalm', 'pässword')
    const a1 = algorithm.endsWith('-sess') ? (key ?? H(secret, got.nonce, got.cnonce)) : secret
    const a2 = qop === 'auth-int' ? H(method, url, H(body)) : H(method, url)
    const isRight = got.response === (qop ? H(a1, got.nonce, got.nc, got.cnonce, qop, a2) : H(a1, got.nonce, a2))
    if (used.size >= uses) [nonce, used, key] = [nonce + 1, new Set(), undefined]
    if (isRight && got.nonce === `n${nonce}` && got.opaque === 'o' && !(qop && used.has(got.nc))) {
      key = a1
      used.add(got.nc)
      counts.push(`${got.nonce}/${got.nc}`)
      return response.writeHead(busyOnce && counts.length === 1 ? 503 : 200).end()
    }
    const stale = isRight && got.nonce !== `n${nonce}`
    const realm = Buffer.from('réalm').toString('latin1')
    const offer = `realm="${realm}", nonce="n${nonce}", opaque="o", algorithm=${algorithm}, stale=${stale}`
    response.writeHead(401, { 'www-authenticate': `Basic realm="b", Digest ${offer}${qop && `, qop="${qop}"`}` })
    response.end(Buffer.from('denied'))
  })
  return { ...server, counts }
}

function clientOf({ origin }, { password = 'pässword', ...options } = {}, ...layers) {
  const dispatcher = agentWith(stack(auth(digest('mé', password), options), layers))
  return async (init = {}) => {
    const { statusCode, body } = await request(`${origin}/p?a=1,2`, { dispatcher, ...init })
    return `${statusCode}${await body.text()}`
  }
}

describe('digest', () => {
  test.each(['MD5', 'SHA-256', 'SHA-512-256', 'SHA-512'].flatMap((name) => [name, `${name}-sess`]))(
    'answers %s once, then counts on with the nonce',
    async (algorithm) => {
      const server = await guarded({ algorithm })
      const send = clientOf(server)
      expect([await send(), await send()]).toEqual(['200', '200'])
      expect(server.counts).toEqual(['n1/00000001', 'n1/00000002'])
      expect(server.requests).toHaveLength(3)
    },
  )

  test('answers a challenge with no qop', async () => {
    const server = await guarded({ qop: '' })
    expect(await clientOf(server)()).toBe('200')
    expect(server.requests[1].headers.authorization).not.toMatch(/qop=|nc=|cnonce=/)
  })

  test('hashes the body for auth-int, and says when it is too long for that', async () => {
    const send = clientOf(await guarded({ qop: 'auth-int' }), { maxReplayBytes: 4 })
    for (const body of [Readable.from(['se', 'nt']), 'a long text', new Blob(['blob']), undefined]) {
      expect(await send({ method: 'POST', body })).toBe('200')
    }
    const tooLong = send({ method: 'POST', body: Readable.from(['too ', 'long']) })
    await expect(tooLong).rejects.toMatchObject({ code: 'ERR_LAYER_DIGEST_BODY' })
  })

  test('gives concurrent calls counts of their own, in hexadecimal', async () => {
    const server = await guarded()
    const send = clientOf(server)
    expect(new Set(await Promise.all(Array.from({ length: 10 }, () => send())))).toEqual(new Set(['200']))
    expect(server.counts).toContain('n1/0000000a')
  })

  test('starts again at one when a nonce goes stale', async () => {
    const server = await guarded({ uses: 2 })
    const send = clientOf(server)
    for (let call = 0; call < 3; call++) await send()
    expect(server.counts).toEqual(['n1/00000001', 'n1/00000002', 'n2/00000001'])
  })

  test('hands back the 401 for a wrong password after one answer, and for endless staleness after three', async () => {
    const [strict, stale] = [await guarded(), await guarded({ uses: 0 })]
    expect([await clientOf(strict, { password: 'wrong' })(), await clientOf(stale)()]).toEqual([
      '401denied',
      '401denied',
    ])
    expect([strict.requests.length, stale.requests.length]).toEqual([2, 4])
  })

  test('answers again when a retry has sent one count twice', async () => {
    const send = clientOf(await guarded({ busyOnce: true }), {}, retry({ statusForcelist: [503], backoff: () => 0 }))
    expect(await send()).toBe('200')
  })

  test('never falls back to Basic', async () => {
    const server = await serve((_request, response) => response.writeHead(401, { 'www-authenticate': 'Basic' }).end())
    expect(await clientOf(server)()).toBe('401')
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([undefined])
  })
})

test('digest answers again when a later call overtook its answer at a server that wants counts in order', async () => {
  const [answered, overtaken] = [Promise.withResolvers(), Promise.withResolvers()]
  const highest = new Map()
  const { origin, requests } = await serve(async ({ headers }, response, number) => {
    const [, nonce, count] = /nonce="(\d+)", nc=(\d+)/.exec(headers.authorization ?? '') ?? []
    if (number === 2) await (answered.resolve(), overtaken.promise)
    if (Number(count) > (highest.get(nonce) ?? 0)) highest.set(nonce, Number(count))
    else response.writeHead(401, { 'www-authenticate': `Digest nonce="${number}", qop=auth` })
    response.end()
  })
  const send = clientOf({ origin })
  const first = send()
  await answered.promise
  expect(await send()).toBe('200')
  overtaken.resolve()
  expect([await first, await send()]).toEqual(['200', '200'])
  // The second answer keeps its nonce to itself, so that nothing can overtake it.
  expect(requests.at(-1).headers.authorization).toContain('nonce="1", nc=00000003')
})

test('digest counts on when a server offers an earlier nonce again', async () => {
  const { origin, requests } = await serve((_request, response, number) => {
    const nonce = { 1: 'a', 3: 'b', 5: 'a' }[number]
    response.writeHead(nonce ? 401 : 200, { 'www-authenticate': `Digest nonce="${nonce}", qop=auth` }).end()
  })
  const send = clientOf({ origin })
  expect([await send(), await send(), await send()]).toEqual(['200', '200', '200'])
  expect(requests.at(-1).headers.authorization).toContain('nonce="a", nc=00000003')
})
