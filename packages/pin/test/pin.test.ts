import { execFileSync, spawnSync } from 'node:child_process'
import { X509Certificate } from 'node:crypto'
import { TLSSocket } from 'node:tls'
import { inspect } from 'node:util'
import { normaliseHostPattern, withOverrides } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { hasPeer } from '../../../test/support/peers.ts'
import { fc } from '../../../test/support/property.ts'
import { collectWarnings, failureOf } from '../../../test/support/servers.ts'
import { HostTable } from '../src/hosts.ts'
import { pin, PinMismatchError, pinOf } from '../src/index.ts'
import { parse } from '../src/options.ts'
import { peerOfSession } from '../src/session.ts'
import {
  countingServer,
  get,
  GOOD,
  keyAndChain,
  leaf,
  lookup,
  middle,
  MISMATCH,
  newAgent,
  root,
  stranger,
  WRONG,
} from './servers.ts'

const pinned = (one, options = {}) => newAgent().compose(pin({ hosts: { 'api.test': [one] }, ...options }))
const REFUSED = { code: 'ERR_LAYER_OPTION', message: expect.stringContaining('allowOptOut') }

// The contract's server speaks plain http, so the layer acts by refusing a request that names a pinned host to it.
const pinOrigin = { hosts: { '127.0.0.1': [GOOD] } }
const subject = {
  name: 'pin',
  create: (options) => pin({ hosts: { 'api.test': [GOOD] }, allowOptOut: true, onMismatch() {}, ...options }),
  wrongOptions: { hosts: { 'api.test': ['md5/abc'] } },
  inertOptions: { reportOnly: true },
  acts: (probe) =>
    probe('/ok', { headers: { host: 'api.test' } }).then(
      () => false,
      (error) => error instanceof PinMismatchError,
    ),
  callback: { path: '/ok', options: (onMismatch) => ({ ...pinOrigin, reportOnly: true, onMismatch }) },
  failure: { path: '/ok', options: () => pinOrigin },
}
for (const { name, run } of layerContract(subject)) test(name, run)

describe('pinOf', () => {
  test.runIf(hasPeer('openssl', spawnSync('openssl', ['version']).status === 0))('agrees with openssl', () => {
    const openssl = (args, input) => execFileSync('openssl', args.split(' '), { input })
    const key = openssl('pkey -pubin -outform der', openssl('x509 -pubkey -noout', leaf.cert))
    expect(pinOf(leaf.cert)).toBe(`sha256/${openssl('dgst -sha256 -binary', key).toString('base64')}`)
    const fingerprint = openssl('x509 -fingerprint -sha256 -noout', leaf.cert).toString().trim().split('=')[1]
    expect(parse({ hosts: { a: [fingerprint] } }).hosts.pinsOf('a')).toEqual([pinOf(leaf.cert, 'certificate')])
  })

  test('reads every form of a certificate, and the first of a chain', () => {
    const parsed = new X509Certificate(leaf.cert)
    const saved = Buffer.from(`\uFEFF${leaf.cert.replaceAll('\n', '\r\n')}`, 'utf16le')
    for (const form of [parsed, parsed.raw, parsed.toLegacyObject(), Buffer.from(leaf.cert + root.cert), saved]) {
      expect(pinOf(form)).toBe(GOOD)
    }
  })

  test('refuses what is no certificate, without quoting it', () => {
    for (const given of [leaf.key, undefined, {}, Buffer.alloc(0)]) {
      expect(() => pinOf(given)).toThrow(/^pinOf takes a certificate .* but got something else.$/)
    }
  })
})

describe('hosts', () => {
  test.each([
    ['API.Example.com.', ['api.example.com', 'api.example.COM.:8443'], ['x.api.example.com', 'example.com']],
    ['*.example.com', ['a.example.com'], ['example.com', 'a.b.example.com', 'aexample.com', 'a.example.com.evil.test']],
    ['**.example.com', ['example.com', 'a.example.com', 'a.b.example.com'], ['aexample.com', 'com']],
    ['*.bücher.test', ['a.xn--bcher-kva.test'], ['a.bucher.test']],
    ['::1', ['https://[::1]:8443', '[0:0:0:0:0:0:0:1]'], ['[::2]']],
    ['127.0.0.1', ['https://127.0.0.1', '127.1'], ['127.0.0.10']],
  ])('%s matches what it should and no more', (pattern, inside, outside) => {
    const { hosts } = parse({ hosts: { [pattern]: [GOOD] } })
    expect([...inside, ...outside].filter((place) => hosts.find(place))).toEqual(inside)
  })

  test('the most specific pattern decides', () => {
    const patterns = ['a.b.test', '*.b.test', '**.b.test', '**.test']
    const table = new HostTable(new Map(patterns.toReversed().map((pattern) => [pattern, [pattern]])))
    expect(['a.b.test', 'x.b.test', 'x.y.b.test', 'c.test'].flatMap((host) => table.pinsOf(host))).toEqual(patterns)
  })

  test.each([
    '',
    '*',
    '**',
    '*.',
    'a.*.test',
    '*a.test',
    'https://a.test',
    'a.test:443',
    'a.test/x',
    'u@a.test',
    '.a.test',
    ' a.test',
    '*.127.0.0.1',
  ])('the key %j is refused', (key) =>
    expect(() => pin({ hosts: { [key]: [GOOD] } })).toThrow(/a key of pin.hosts takes a host/),
  )

  test.each([
    [undefined, /pin.hosts takes an object/],
    [{ hosts: { a: [] } }, /at least one pin/],
    [{ hosts: { a: GOOD } }, /takes a list/],
    [{ hosts: { a: [GOOD.slice(0, -2)] } }, /takes a pin/],
    [{ hosts: { a: ['ab'.repeat(20)] } }, /takes a pin/],
    [{ hosts: { a: [GOOD], 'A.': [WRONG] } }, /names a twice/],
  ])('the options %j are refused', (options, message) => expect(() => pin(options)).toThrow(message))

  test('no text crashes the matcher, and a pattern matches its own host', () => {
    const text = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'*.aZ1-:[]ü/%'.split('')) }),
      fc.string({ unit: 'binary' }),
      fc.domain(),
    )
    fc.assert(
      fc.property(text, (input) => {
        const pattern = normaliseHostPattern(input)
        const found = new HostTable(new Map([[pattern ?? 'a', [GOOD]]])).find(pattern?.replace(/^\*+/, 'x') ?? input)
        if (pattern !== undefined) expect(found?.pins).toEqual([GOOD])
      }),
    )
  })

  test.each(['a.', '.', 'ü', '*.', '[:'])('a megabyte of %j does not stall the matcher', (piece) => {
    const huge = piece.repeat(1_000_000)
    expect(normaliseHostPattern(huge)).toBeUndefined()
    expect(parse({ hosts: { '**.b.test': [GOOD] } }).hosts.find(`${huge}.c.test`)).toBeNull()
  })
})

describe('a CA pin', () => {
  const lax = (one) =>
    newAgent({ connect: { lookup, rejectUnauthorized: false } }).compose(pin({ hosts: { 'api.test': [one] } }))

  test('is met by an intermediate, and by a root that only the trust store holds', async () => {
    const { origin } = await countingServer()
    for (const one of [pinOf(middle.cert), pinOf(root.cert), pinOf(root.cert, 'certificate').toUpperCase()]) {
      expect(await get(origin, pinned(one))).toBe('ok')
    }
  })

  test.each([
    ['is merely sent along', async () => [stranger, middle]],
    [
      'is named as the issuer and did not sign',
      async () => [await issue({ issuer: { subject: middle.subject, keys: stranger.keys } }), middle],
    ],
    ['signed a leaf that acts as an issuer', async () => [await issue({ issuer: leaf }), leaf, middle]],
    [
      'signed a CA whose key may not sign certificates',
      async () => {
        const limited = await issue({ name: 'Limited', ca: true, issuer: middle, usages: ['digitalSignature'] })
        return [await issue({ issuer: limited }), limited, middle]
      },
    ],
  ])('is not met by a CA that %s', async (_how, chain) => {
    const server = await countingServer(keyAndChain(...(await chain())))
    await expect(get(server.origin, lax(pinOf(middle.cert)))).rejects.toMatchObject(MISMATCH)
    expect(await server.finalBytes()).toBe(0)
  })
})

test('the certificate in a session is found by its place, whatever the other fields hold', () => {
  const field = (tag, bytes) => Buffer.concat([Buffer.from([tag, 0x82, bytes.length >> 8, bytes.length & 255]), bytes])
  fc.assert(
    fc.property(fc.uint8Array(), fc.uint8Array({ maxLength: 400 }), (noise, peer) => {
      const decoy = Buffer.concat([field(0xa3, noise), noise])
      const session = field(0x30, Buffer.concat([field(4, decoy), field(0xa3, peer), field(0xaa, decoy)]))
      expect(peerOfSession(session)).toEqual(Buffer.from(peer))
      expect(peerOfSession(session.subarray(0, -1))).toBeUndefined()
      expect(() => peerOfSession(Buffer.from(noise))).not.toThrow()
    }),
  )
  expect(peerOfSession(Buffer.concat([Buffer.from('30830f4240', 'hex'), Buffer.alloc(1_000_000)]))).toBeUndefined()
})

test('a socket is checked once, however many requests and layers use it', async () => {
  const { origin } = await countingServer()
  const agent = newAgent({ connections: 1 })
  await get(origin, agent)
  const reads = vi.spyOn(TLSSocket.prototype, 'getPeerCertificate')
  onTestFinished(() => reads.mockRestore())
  for (const one of [GOOD, GOOD, pinOf(root.cert)])
    await get(origin, agent.compose(pin({ hosts: { 'api.test': [one] } })))
  expect(reads).toHaveBeenCalledOnce()
})

test('the error lists the subjects and pins that it saw and the pins that it wanted', async () => {
  const { origin } = await countingServer()
  const onMismatch = vi.fn()
  const error = await failureOf(get(`${origin}/?token=hunter2`, pinned(WRONG, { onMismatch })))
  expect(error).toBeInstanceOf(PinMismatchError)
  expect(error).toMatchObject({ name: 'PinMismatchError', host: 'api.test', wanted: [WRONG] })
  expect(error.seen.map((one) => one.pin)).toEqual([leaf, middle, root].map(({ cert }) => pinOf(cert)))
  for (const part of ['CN=Leaf', GOOD, pinOf(leaf.cert, 'certificate'), 'CN=Root', WRONG])
    expect(error.message).toContain(part)
  expect(inspect(error)).not.toContain('hunter2')
  expect(onMismatch.mock.calls).toEqual([[error]])
})

describe('reportOnly', () => {
  test('sends each request, and tells onMismatch of those that fail', async () => {
    const { origin } = await countingServer()
    const onMismatch = vi.fn()
    const [bad, good] = [WRONG, GOOD].map((one) => pinned(one, { reportOnly: true, onMismatch }))
    expect([await get(origin, bad), await get(origin, bad), await get(origin, good)]).toEqual(['ok', 'ok', 'ok'])
    expect(onMismatch.mock.calls).toMatchObject([[MISMATCH], [MISMATCH]])
  })

  test('warns once for a host when there is no onMismatch', async () => {
    const [{ origin }, warnings] = [await countingServer(), collectWarnings()]
    const dispatcher = pinned(WRONG, { reportOnly: true })
    expect([await get(origin, dispatcher), await get(origin, dispatcher)]).toEqual(['ok', 'ok'])
    expect(warnings).toMatchObject([MISMATCH])
  })
})

describe('an override', () => {
  const weakening = [
    false,
    { reportOnly: true },
    { hosts: { 'API.test.': [WRONG, GOOD] } },
    { hosts: { '*.test': [GOOD] } },
  ]
  const wide = (options = {}) => newAgent().compose(pin({ hosts: { '**.test': [WRONG] }, ...options }))

  test.each(weakening)('of %j needs allowOptOut', async (override) => {
    const server = await countingServer()
    await expect(get(server.origin, wide(), { layers: { pin: override } })).rejects.toMatchObject(REFUSED)
    await expect(withOverrides({ pin: override }, () => get(server.origin, wide()))).rejects.toMatchObject(REFUSED)
    expect(server.connections).toEqual([])
    expect(await get(server.origin, wide({ allowOptOut: true, onMismatch() {} }), { layers: { pin: override } })).toBe(
      'ok',
    )
  })

  test('cannot grant itself allowOptOut', async () => {
    const { origin } = await countingServer()
    const layers = { pin: { allowOptOut: true, reportOnly: true } }
    await expect(get(origin, wide(), { layers })).rejects.toMatchObject(REFUSED)
  })

  test('cannot slip a deep wildcard under a shallow one', async () => {
    const { port } = await countingServer()
    const dispatcher = newAgent().compose(pin({ hosts: { '**.test': [WRONG], '*.api.test': [GOOD] } }))
    const layers = { pin: { hosts: { '**.api.test': [GOOD] } } }
    await expect(get(`https://api.test:${port}`, dispatcher, { layers })).rejects.toMatchObject(REFUSED)
  })

  test.each([
    ['**.api.test', '*.test', MISMATCH],
    ['*.test', '**.api.test', REFUSED],
  ])('cannot take a host from %s with %s', async (own, added, failure) => {
    const { origin } = await countingServer()
    const dispatcher = newAgent().compose(pin({ hosts: { [own]: [WRONG] } }))
    await expect(get(origin, dispatcher, { layers: { pin: { hosts: { [added]: [GOOD] } } } })).rejects.toMatchObject(
      failure,
    )
  })

  test('may skip the layer for a host that has no pins', async () => {
    const { port } = await countingServer()
    expect(await get(`https://other.test:${port}`, pinned(WRONG), { layers: { pin: false } })).toBe('ok')
  })

  test('may pin another host or narrow a list, and leaves the other pins in force', async () => {
    const { origin, port } = await countingServer()
    const layers = { pin: { hosts: { 'other.test': [WRONG] } } }
    await expect(get(`https://other.test:${port}`, pinned(GOOD), { layers })).rejects.toMatchObject(MISMATCH)
    await expect(get(origin, pinned(WRONG), { layers })).rejects.toMatchObject(MISMATCH)
    const both = newAgent().compose(pin({ hosts: { 'api.test': [GOOD, WRONG] } }))
    await expect(get(origin, both, { layers: { pin: { hosts: { 'api.test': [WRONG] } } } })).rejects.toMatchObject(
      MISMATCH,
    )
  })
})
