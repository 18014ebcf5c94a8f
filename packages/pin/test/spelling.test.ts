import { execFile, execFileSync, spawnSync } from 'node:child_process'
import { X509Certificate } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { hasPeer } from '../../../test/support/peers.ts'
import { serve } from '../../../test/support/servers.ts'
import { pin, pinOf } from '../src/index.ts'
import { parse } from '../src/options.ts'
import { get, GOOD, keyAndChain, leaf, middle, MISMATCH, newAgent, root, stranger, WRONG } from './servers.ts'

const [base64, other, hex] = [GOOD.slice(7), WRONG.slice(7), pinOf(leaf.cert, 'certificate')]
const parted = (by) => hex.toUpperCase().match(/../g).join(by)
const read = (typed) => parse({ hosts: { a: [typed] } }).hosts.pinsOf('a')
const server = () => serve((_request, response) => response.end('ok'), { tls: keyAndChain(leaf, middle) })

test.each([
  ["curl's option", `sha256//${base64};sha256//${other}`, [GOOD, WRONG]],
  ["curl's log", `*  public key hash: sha256//${base64}`, [GOOD]],
  ['HPKP', `pin-sha256="${base64}"`, [GOOD]],
  [
    'an HPKP header',
    `Public-Key-Pins: pin-sha256="${base64}"; pin-sha256="${other}"; max-age=1; includeSubDomains`,
    [GOOD, WRONG],
  ],
  ['openssl base64', `${base64}\n`, [GOOD]],
  ['a file', ` ${GOOD}\r\n`, [GOOD]],
  ['openssl x509', `sha256 Fingerprint=${parted(':')}\n`, [hex]],
  ['openssl dgst', `SHA2-256(stdin)= ${hex}`, [hex]],
  ['sha256sum', `${hex}  -\n`, [hex]],
  ['keytool', `\t SHA256: ${parted(':')}`, [hex]],
  ['a browser', parted(' ').replace(/^(.{47}) /, '$1\n'), [hex]],
])('a pin is read from %s', (_source, typed, pins) => expect(read(typed)).toEqual(pins))

test('a pin that begins with a slash keeps it', () => {
  const slashed = `/${base64.slice(1)}`
  for (const prefix of ['', 'sha256/', 'sha256//']) expect(read(prefix + slashed)).toEqual([`sha256/${slashed}`])
})

test.each(['', ';', 'max-age=1', `${GOOD};oops`, `sha512/${base64}`, hex.slice(2), `${hex}00`])(
  '%j is no pin',
  (typed) => {
    expect(() => read(typed)).toThrow(/takes a pin/)
  },
)

test('a SHA-1 fingerprint is named as the cause', () => {
  const { fingerprint } = new X509Certificate(leaf.cert)
  for (const typed of [fingerprint, `SHA1 Fingerprint=${fingerprint}`]) expect(() => read(typed)).toThrow(/not SHA-1/)
})

test('the hash of a public key matches in hex, as Chrome shows it', async () => {
  const url = `https://api.test:${(await server()).port}`
  const pinned = (key) =>
    newAgent().compose(pin({ hosts: { 'api.test': [Buffer.from(key, 'base64').toString('hex')] } }))
  expect(await get(url, pinned(base64))).toBe('ok')
  await expect(get(url, pinned(other))).rejects.toMatchObject(MISMATCH)
})

test('pinOf takes a public key, and names the fault of a damaged certificate', () => {
  const { publicKey } = new X509Certificate(leaf.cert)
  const forms = [publicKey.export({ type: 'spki', format: 'pem' }), publicKey.export({ type: 'spki', format: 'der' })]
  expect(forms.map((form) => pinOf(form))).toEqual([GOOD, GOOD])
  expect(() => pinOf(forms[0], 'certificate')).toThrow(/got a public key/)
  expect(() => pinOf(leaf.cert.slice(0, 200) + root.cert)).toThrow(/line 1: .* has no END line/)
  expect(pinOf(leaf.cert + root.cert.slice(0, 200))).toBe(GOOD)
})

test.runIf(hasPeer('openssl', spawnSync('openssl', ['version']).status === 0))('pinOf takes the leaf of PKCS#7', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pin-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  function bundle(...all) {
    writeFileSync(join(folder, 'in.pem'), all.map(({ cert }) => cert).join(''))
    return execFileSync('openssl', ['crl2pkcs7', '-nocrl', '-certfile', join(folder, 'in.pem')])
  }
  expect(pinOf(bundle(root, leaf, middle))).toBe(GOOD)
  expect(() => pinOf(bundle(leaf, stranger))).toThrow(/more than one chain/)
})

test('NODE_DEBUG prints each decision with its reason and its option', async () => {
  const { port } = await server()
  const program = `import { Agent, request } from 'undici'
    import { pin } from '${new URL('../src/index.ts', import.meta.url).href}'
    for (const options of ${JSON.stringify([
      { hosts: { 'other.test': [GOOD] } },
      { hosts: { '127.0.0.1': [GOOD] } },
      { hosts: { '127.0.0.1': [WRONG] } },
      { hosts: { '127.0.0.1': [WRONG] }, reportOnly: true },
    ])}) {
      const dispatcher = new Agent({ connect: { ca: ${JSON.stringify(root.cert)} } }).compose(pin(options))
      await request('https://127.0.0.1:${port}/?token=SECRET', { dispatcher }).then(({ body }) => body.dump(), () => {})
      await dispatcher.close()
    }`
  const flags = ['--conditions=undici-layers-source', '--no-warnings', '--input-type=module', '-e', program]
  const env = { ...process.env, NODE_DEBUG: 'undici-layers' }
  const { stderr } = await promisify(execFile)(process.execPath, flags, { env, cwd: import.meta.dirname })
  expect(stderr.trim().split('\n')).toEqual(
    [
      /not checked, because its host has no pins \(see pin.hosts/,
      /sent, because a certificate matches a pin of 127.0.0.1/,
      /refused \(mismatch\), because 127.0.0.1 showed no certificate.*pin.hosts/,
      /reported and sent \(mismatch\).*pin.reportOnly/,
    ].map((pattern) => expect.stringMatching(pattern)),
  )
  expect(stderr).not.toContain('SECRET')
})
