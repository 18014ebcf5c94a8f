import { execFileSync, spawnSync } from 'node:child_process'
import { createPrivateKey, generateKeyPairSync, X509Certificate } from 'node:crypto'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { rootCertificates } from 'node:tls'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { Agent, request } from 'undici'
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { hasPeer } from '../../../test/support/peers.ts'
import { fc } from '../../../test/support/property.ts'
import { agentWith, collectWarnings, owned, serve } from '../../../test/support/servers.ts'
import { mount } from '../../mount/src/index.ts'
import { pinOf } from '../../pin/src/index.ts'
import { tlsOptions } from '../src/index.ts'

const root = await issue({ name: 'Root', ca: true })
const middle = await issue({ name: 'Middle', ca: true, issuer: root })
const [host, client] = [await issue({ issuer: root }), await issue({ name: 'Client', issuer: middle })]
const expired = await issue({ name: 'Old', notBefore: new Date('2020-01-01'), notAfter: new Date('2021-01-01') })
const chain = client.cert + middle.cert
const identity = { cert: chain, key: client.key, rejectUnauthorized: true }
const PASSPHRASE = 'correct hörse'

const folder = mkdtempSync(join(tmpdir(), 'tls-options-'))
afterAll(() => rmSync(folder, { recursive: true }))

function saved(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

const der = (pem) => new X509Certificate(pem).raw
const keyAs = (options) => createPrivateKey(client.key).export(options)
const encrypted = { cipher: 'aes-128-cbc', passphrase: PASSPHRASE }

/** The error for these options, once it is known to hold no key material and no passphrase. */
function faultOf(options) {
  try {
    tlsOptions(options)
  } catch (error) {
    const shown = inspect(error, { depth: 10 }) + JSON.stringify(error)
    for (const secret of [PASSPHRASE, ...client.key.split('\n').slice(1, -2)])
      expect(shown).not.toContain(secret.slice(0, 20))
    return error
  }
  throw new Error('expected the options to be refused')
}

const whoAmI = (incoming, response) => response.end(incoming.socket.getPeerCertificate().subject?.CN ?? 'nobody')
const serveTls = (options = {}) => serve(whoAmI, { tls: { cert: host.cert, key: host.key, ca: root.cert, ...options } })
const get = async (origin, dispatcher) => (await request(origin, { dispatcher })).body.text()
const agentFor = (options) => owned(new Agent({ connect: tlsOptions(options) }))

test('a mounted agent trusts its CA and shows its client certificate', async () => {
  const { origin } = await serveTls({ requestCert: true })
  const mounted = agentFor({ ca: saved('root.pem', root.cert), cert: chain, key: Buffer.from(client.key) })
  expect(await get(origin, agentWith(mount({ [origin]: mounted })))).toBe('Client')
})

test('verify: false warns once and affects its own mount only', async () => {
  const [lax, strict, warnings] = [await serveTls(), await serveTls(), collectWarnings()]
  const dispatcher = agentWith(mount({ [lax.origin]: agentFor({ verify: false }), [strict.origin]: agentFor({}) }))
  expect([await get(lax.origin, dispatcher), await get(lax.origin, dispatcher)]).toEqual(['nobody', 'nobody'])
  await expect(get(strict.origin, dispatcher)).rejects.toMatchObject({ code: 'SELF_SIGNED_CERT_IN_CHAIN' })
  expect(warnings).toMatchObject([{ code: 'ERR_LAYER_TLS_UNVERIFIED' }])
})

test('minVersion refuses an older server', async () => {
  const { origin } = await serveTls({ maxVersion: 'TLSv1.2' })
  expect(await get(origin, agentFor({ ca: root.cert, minVersion: 'TLSv1.2' }))).toBe('nobody')
  await expect(get(origin, agentFor({ ca: root.cert, minVersion: 'TLSv1.3' }))).rejects.toThrow(/protocol version/)
})

describe.each([
  ['as it is', (pem) => pem],
  ['with a BOM and CRLF', (pem) => `\uFEFF${pem.replaceAll('\n', '\r\n')}`],
  ['with CR alone', (pem) => pem.replaceAll('\n', '\r')],
  ['with blank lines and indents', (pem) => pem.replaceAll('\n', ' \n\n\t')],
  ['with comments', (pem) => `# C:\\new\n${pem.replaceAll('\n', '\n# a note\n')}`],
  ['with text around it', (pem) => `0 Bag Attributes\n  name: x\n-- BEGIN NOTES --\n${pem}the end`],
  ['with escapes, in quotes', (pem) => JSON.stringify(pem)],
  ['with CRLF escapes', (pem) => pem.replaceAll('\n', '\\r\\n')],
  ['on one line', (pem) => pem.replaceAll('\n', ' ')],
  ['in Base64', (pem) => Buffer.from(pem).toString('base64')],
  ['with no line breaks', (pem) => pem.replaceAll('\n', '')],
  ['escaped twice, with its slashes', (pem) => pem.replaceAll('\n', '\\\\n').replaceAll('/', '\\/')],
  ['in the Base64 of UTF-16', (pem) => Buffer.from(`\uFEFF${pem}`, 'utf16le').toString('base64')],
  ['in UTF-16LE', (pem) => Buffer.from(`\uFEFF${pem}`, 'utf16le')],
  ['in UTF-16BE', (pem) => Buffer.from(`\uFEFF${pem}`, 'utf16le').swap16()],
  ['under a Latin-1 comment', (pem) => Buffer.from(`Société\n${pem}`, 'latin1')],
])('PEM %s', (_form, write) => {
  test('reads the same from a value, bytes, a path and a URL', () => {
    const content = write(client.key + chain)
    const path = saved('both.pem', content)
    for (const cert of [content, new Uint8Array(Buffer.from(content)), path, pathToFileURL(path)]) {
      expect(tlsOptions({ cert, ca: cert })).toEqual({ ...identity, ca: [client.cert, middle.cert] })
    }
  })

  test.each(['sec1', 'pkcs8'])('holds for an encrypted %s key', (type) => {
    const key = write(keyAs({ type, format: 'pem', ...encrypted }))
    expect(tlsOptions({ cert: chain, key, passphrase: PASSPHRASE })).toEqual(identity)
  })

  test('holds for pinOf', () => expect(pinOf(write(client.key + chain))).toBe(pinOf(new X509Certificate(client.cert))))
})

test('a file given as the key may hold the chain, in any order', () => {
  expect(tlsOptions({ key: middle.cert + client.key + client.cert })).toEqual(identity)
})

test('a path may begin with ~ or be a file: URL in a string', () => {
  const url = pathToFileURL(saved('home.pem', root.cert)).href
  vi.stubEnv('HOME', folder).stubEnv('USERPROFILE', folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  for (const ca of ['~/home.pem', url]) expect(tlsOptions({ ca }).ca).toEqual([root.cert])
})

test.each(['feedfeed', 'cececece'])(
  'a Java keystore that begins %s is named, with the commands that convert it',
  (mark) => {
    const bytes = Buffer.concat([Buffer.from(`${mark}0000000200000001`, 'hex'), der(root.cert)])
    for (const options of [{ ca: bytes }, { pfx: saved('a.jks', bytes) }, { cert: bytes.toString('base64') }]) {
      expect(faultOf(options).message).toMatch(/Java keystore.*keytool -list -rfc.*keytool -importkeystore/)
    }
  },
)

test('a CA that is commented out is not trusted', () => {
  expect(tlsOptions({ ca: middle.cert.replace(/^/gm, '# ') + '\n' + root.cert }).ca).toEqual([root.cert])
})

test('DER certificates are read alone, joined and in Base64', () => {
  expect(tlsOptions({ cert: Buffer.concat([der(client.cert), der(middle.cert)]), key: client.key })).toEqual(identity)
  const ca = [saved('root.cer', der(root.cert)), der(middle.cert).toString('base64')]
  expect(tlsOptions({ ca }).ca).toEqual([root.cert, middle.cert])
})

test.each([
  { type: 'pkcs8', format: 'der' },
  { type: 'sec1', format: 'der' },
  { type: 'sec1', format: 'pem' },
  { type: 'pkcs8', format: 'pem', ...encrypted },
  { type: 'pkcs8', format: 'der', ...encrypted },
  { type: 'sec1', format: 'pem', ...encrypted },
])('a $type key in $format is read, with the cipher $cipher', (form) => {
  const options = { cert: chain, key: keyAs(form) }
  const { key } = tlsOptions({ ...options, passphrase: form.passphrase && Buffer.from(form.passphrase) })
  expect(createPrivateKey(key).equals(createPrivateKey(client.key))).toBe(true)
  if (!form.passphrase) return
  const code = 'ERR_LAYER_TLS_PASSPHRASE'
  expect(faultOf(options)).toMatchObject({ code, message: 'tlsOptions.key is encrypted, and needs a passphrase.' })
  const wrong = faultOf({ ...options, passphrase: `${PASSPHRASE}!` })
  expect(wrong).toMatchObject({ code, message: 'the passphrase is wrong for tlsOptions.key.' })
})

test('a folder gives each CA once, and passes over other files', () => {
  mkdirSync(join(folder, 'cas/nested.pem'), { recursive: true })
  saved('cas/a.PEM', root.cert)
  saved('cas/b.crt', der(middle.cert))
  saved('cas/key.pem', client.key)
  saved('cas/README', 'notes')
  saved('cas/._a.pem', '\0')
  symlinkSync(saved('elsewhere', host.cert), join(folder, 'cas/c0ffee00.0'))
  symlinkSync('a.PEM', join(folder, 'cas/d0ffee00.0'))
  symlinkSync('gone', join(folder, 'cas/dangling.pem'))
  expect(tlsOptions({ ca: join(folder, 'cas') }).ca).toEqual([root.cert, middle.cert, host.cert])
  const broken = saved('cas/broken.pem', root.cert.slice(0, 100))
  expect(faultOf({ ca: join(folder, 'cas') })).toMatchObject({ file: broken, line: 1 })
  expect(faultOf({ ca: join(folder, 'cas/nested.pem') }).message).toMatch(/nested.pem: the folder holds no certificate/)
})

test("a CA can be added to Node's own", () => {
  expect(tlsOptions({ ca: [...rootCertificates, root.cert] }).ca).toHaveLength(new Set(rootCertificates).size + 1)
})

describe.runIf(hasPeer('openssl', spawnSync('openssl', ['version']).status === 0))('from openssl', () => {
  const openssl = (...args) => execFileSync('openssl', args, { stdio: 'pipe' })
  const pfxOf = (pem, ...args) =>
    openssl('pkcs12', '-export', '-in', saved('in.pem', pem), '-passout', `pass:${PASSPHRASE}`, ...args)

  test('PKCS#12 works from a path, bytes and Base64', async () => {
    const [{ origin }, bytes] = [await serveTls({ requestCert: true }), pfxOf(client.key + chain)]
    for (const pfx of [saved('client.p12', bytes), bytes, bytes.toString('base64')]) {
      expect(await get(origin, agentFor({ ca: root.cert, pfx, passphrase: PASSPHRASE }))).toBe('Client')
    }
  })

  test('each fault of a PKCS#12 file is named', () => {
    const [pfx, passphrase] = [pfxOf(client.key + chain), PASSPHRASE]
    expect(faultOf({ pfx }).message).toMatch(/needs a passphrase/)
    expect(faultOf({ pfx, passphrase: 'other' }).message).toMatch(/passphrase is wrong/)
    expect(faultOf({ pfx: pfxOf(expired.key + expired.cert), passphrase }).code).toBe('ERR_LAYER_TLS_EXPIRED')
    expect(faultOf({ pfx: pfxOf(client.key + chain, '-legacy'), passphrase }).message).toMatch(/such as RC2/)
    expect(faultOf({ pfx: pfxOf(chain, '-nokeys'), passphrase }).code).toBe('ERR_LAYER_TLS_UNUSABLE')
    expect(faultOf({ pfx: pfx.subarray(0, 300), passphrase }).code).toBe('ERR_LAYER_TLS_UNUSABLE')
    expect(faultOf({ cert: pfx }).message).toMatch(/only pfx takes/)
  })

  test('an RSA key in PKCS#1 DER is read', () => {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
    const key = privateKey.export({ type: 'pkcs8', format: 'pem' })
    const cert = openssl('req', '-x509', '-subj', '/CN=rsa', '-text', '-key', saved('rsa.key', key))
    expect(tlsOptions({ cert, key: privateKey.export({ type: 'pkcs1', format: 'der' }) }).key).toBe(key)
  })

  test('PKCS#7 is read in DER, in Base64 and under each label', () => {
    const pem = openssl('crl2pkcs7', '-nocrl', '-certfile', saved('in.pem', middle.cert + client.cert)).toString()
    const base64 = pem.replace(/-.*-/g, '')
    const labelled = ['CERTIFICATE', 'CMS', 'PKCS #7 SIGNED DATA'].map((label) => pem.replaceAll('PKCS7', label))
    const streamed = openssl(
      ...'cms -sign -stream -outform der -signer'.split(' '),
      saved('signer.pem', client.key + client.cert),
      '-certfile',
      saved('in.pem', middle.cert),
      '-in',
      join(folder, 'in.pem'),
    )
    expect(streamed[1]).toBe(0x80)
    for (const cert of [pem, pem.replaceAll('\n', ' '), ...labelled, base64, Buffer.from(base64, 'base64'), streamed]) {
      expect(tlsOptions({ cert, key: client.key })).toEqual(identity)
      expect(tlsOptions({ ca: cert }).ca.toSorted()).toEqual([client.cert, middle.cert].toSorted())
    }
    expect(faultOf({ ca: openssl('crl2pkcs7', '-nocrl') }).message).toMatch(/no certificate, only PKCS7/)
    expect(faultOf({ ca: edit(pem, 3, () => []) }).message).toMatch(/cut short or damaged/)
  })

  test('PKCS#12 is read inside PEM, as certutil -encode writes it', () => {
    const bytes = pfxOf(client.key + chain)
    const pfx = `-----BEGIN CERTIFICATE-----\n${bytes.toString('base64')}\n-----END CERTIFICATE-----\n`
    expect(tlsOptions({ pfx, passphrase: PASSPHRASE }).pfx).toEqual(bytes)
  })

  test('a request or a public key in DER is named for what it is', () => {
    const key = saved('in.key', client.key)
    const asked = openssl('req', '-new', '-subj', '/CN=a', '-key', key, '-outform', 'der')
    expect(faultOf({ ca: asked }).message).toMatch(/only CERTIFICATE REQUEST/)
    expect(faultOf({ cert: chain, key: openssl('pkey', '-in', key, '-pubout', '-outform', 'der') }).message).toMatch(
      /only PUBLIC KEY/,
    )
  })
})

test('a key that does not match, and a certificate outside its dates, are named as the cause', async () => {
  const [cert, key] = [saved('host.pem', host.cert), saved('client.key', client.key)]
  expect(faultOf({ cert, key })).toMatchObject({
    name: 'TlsIdentityError',
    code: 'ERR_LAYER_TLS_KEY_MISMATCH',
    message: `the key in ${key} does not match the certificate in ${cert} (CN=localhost).`,
  })
  expect(faultOf({ cert: expired.cert, key: expired.key })).toMatchObject({
    code: 'ERR_LAYER_TLS_EXPIRED',
    message: 'the client certificate in tlsOptions.cert (CN=Old) expired at 2021-01-01T00:00:00.000Z.',
  })
  const early = await issue({ notBefore: new Date(Date.now() + 3_600_000) })
  expect(faultOf({ cert: early.cert + early.key }).code).toBe('ERR_LAYER_TLS_NOT_YET_VALID')
})

const edit = (pem, line, change) =>
  pem
    .split('\n')
    .flatMap((text, index) => (index === line - 1 ? change(text) : text))
    .join('\n')

test.each([
  ['a stray character', edit(client.key, 3, (text) => `${text}!`), 4, /not Base64/],
  ['a lost line of a key', edit(client.key, 3, () => []), 2, /private key is cut short/],
  ['a lost line of a certificate', edit(middle.cert, 3, () => []) + client.key, 2, /certificate is cut short/],
  ['no END line', edit(client.key, 5, () => []), 2, /has no END line/],
  ['no BEGIN line', edit(client.key, 1, () => []), 5, /follows no BEGIN/],
  ['typographic dashes', client.key.replaceAll('-----', '——-'), 2, /five plain dashes/],
  ['two keys', host.key + client.key, 7, /second private key/],
])('a file with %s is refused by name and line', (_fault, text, line, problem) => {
  const file = saved('bad.pem', `# saved by hand\r\n${text}${client.cert}`)
  const error = faultOf({ cert: file })
  expect(error).toMatchObject({ code: 'ERR_LAYER_FILE', file, line, message: expect.stringMatching(problem) })
})

const body = client.key.split('\n').slice(1, -2)

test.each([
  ['a missing file', { ca: join(folder, 'a-long-name-that-no-file-here-has') }, /here-has: there is no such file/],
  ['a folder as the key', { cert: chain, key: folder }, /only ca takes/],
  ['an empty file', { ca: saved('empty.pem', '') }, /empty.pem: it holds no certificate, and is neither PEM nor DER/],
  ['a key as the CA', { ca: client.key }, /holds no certificate, only PRIVATE KEY/],
  ['a certificate with no key', { cert: chain }, /holds no private key, only CERTIFICATE/],
  ['a key with no certificate', { key: client.key }, /holds no certificate/],
  ['half a key', { cert: chain, key: body.slice(1).join('') }, /^tlsOptions.key: it is not PEM, Base64 or the path/],
  ['cut DER', { ca: der(root.cert).subarray(0, 200) }, /cut short/],
  ['PEM as pfx', { pfx: client.key }, /not PKCS#12/],
  ['pfx beside a key', { pfx: 'a.p12', key: client.key }, /got both/],
  ['a passphrase alone', { passphrase: PASSPHRASE }, /nothing to decrypt/],
  ['an empty variable', { key: '' }, /tlsOptions.key takes a path/],
  ['an empty list', { ca: [] }, /at least one/],
  ['a list of keys', { key: [client.key] }, /tlsOptions.key takes/],
  ['a key for options', body.join(''), /tlsOptions takes an object/],
  ['an unknown option', { rejectUnauthorized: false }, /no option 'rejectUnauthorized'/],
  ['a wrong version', { minVersion: '1.2' }, /minVersion takes/],
])('%s is refused with its cause', (_what, options, message) => expect(faultOf(options).message).toMatch(message))

test('any content gives certificates or a file error', () => {
  const pieces = [root.cert, ...root.cert.split('\n'), '\n', '\\n', '#', '-', ' ', '=', 'DEK-Info: ', '0', '\0']
  const text = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => Buffer.from(`\n${parts.join('')}`))
  const binary = fc
    .tuple(fc.constantFrom(0x80, 0x81, 0x82, 3), fc.uint8Array())
    .map(([size, rest]) => Buffer.from([0x30, size, ...rest]))
  fc.assert(
    fc.property(fc.oneof(text, binary), (ca) => {
      let outcome
      try {
        outcome = tlsOptions({ ca }).ca
      } catch (error) {
        outcome = error.code
      }
      expect([[root.cert], 'ERR_LAYER_FILE']).toContainEqual(outcome)
    }),
    { numRuns: 300 },
  )
})

test.each(['-', '-----BEGIN ', '-BEGIN A', ' ', '\n', '\\r', 'A', '.a', '-----BEGIN A----------END A-----'])(
  'a megabyte of %j does not stall the reader',
  (piece) => {
    const huge = piece.repeat(1_000_000 / piece.length)
    for (const ca of [huge, `-----BEGIN CERTIFICATE-----\\n${huge}`])
      expect(faultOf({ ca }).code).toBe('ERR_LAYER_FILE')
  },
)
