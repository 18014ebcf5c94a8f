import { execFile, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect, promisify } from 'node:util'
import { request } from 'undici'
import { beforeEach, expect, test, vi } from 'vitest'
import { hasPeer } from '../../../test/support/peers.ts'
import { fc } from '../../../test/support/property.ts'
import { agentWith, failureOf, serve } from '../../../test/support/servers.ts'
import { auth, netrc } from '../src/index.ts'
import { parseNetrc } from '../src/netrc/parse.ts'

let home

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'netrc-'))
  vi.stubEnv('HOME', home).stubEnv('USERPROFILE', home).stubEnv('NETRC', undefined)
  return () => {
    vi.unstubAllEnvs()
    rmSync(home, { recursive: true })
  }
})

function save(content, name = '.netrc') {
  writeFileSync(join(home, name), content)
  return join(home, name)
}

const site = () =>
  serve(({ headers }, response) => response.end(Buffer.from(headers.authorization?.slice(6) ?? '', 'base64')))

async function loginSentBy(scheme, server?) {
  const { origin } = server ?? (await site())
  return (await request(origin, { dispatcher: agentWith(auth(scheme)) })).body.text()
}

const SAMPLE = `# Work
machine other.test login no password no

macdef init
machine 127.0.0.1 login macro password macro

machine 127.0.0.1  # the test server
  login mé
  account unused
  password "a \\"b\\" #c"
machine 127.0.0.1 login second password second
default login anonymous password guest
`

test.each([
  ['UTF-8', SAMPLE],
  ['a BOM and CRLF', `\uFEFF${SAMPLE.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le').swap16()],
])('sends the first login for the host from a file with %s', async (_form, content) => {
  save(content)
  expect(await loginSentBy(netrc())).toBe('mé:a "b" #c')
})

test.each([
  ['machine other.test login a password b', ''],
  ['machine other.test login a password b default login c password d', 'c:d'],
  ['MACHINE 127.0.0.1 LOGIN a PASSWORD #b\\c', 'a:#b\\c'],
  ['machine\n127.0.0.1\nlogin\nkey', 'key:'],
  ['machine 127.0.0.1 login login password password', 'login:password'],
])('from %j it sends %j', async (content, login) => {
  expect(await loginSentBy(netrc({ path: pathToFileURL(save(content, 'other')) }))).toBe(login)
})

const OWN = 'machine 127.0.0.1 login a password p'
const SHARED = [
  ...[
    'machine smtp.test login me port 587 password x',
    'machine git.test\nlogin me\npassword x\nprotocol https',
    'machine https://index.test/ login me password x',
    'machine http://127.0.0.1/ login me password x',
    'machine repo.test/debian login me password x',
    'machine *.test login me password two words',
    'machine other.test login me login you password',
    'machine other.test login me password default',
    'machine other.test login Andr\xe9 password x # Soci\xe9t\xe9',
    'password early',
  ].map((other) => `${other}\n${OWN}\n`),
  'machine 127.0.0.1 login a port 587 password p\n',
  'machine 127.0.0.1 login a colour blue password p\n',
  `${OWN} protocol https\n`,
  `${OWN}\nlogin b password q\n`,
  `${OWN}\nhost other.test login b password q\n`,
].map((text) => Buffer.from(text, 'latin1'))

test('what other programs write does not spoil an entry', async () => {
  const server = await site()
  for (const content of SHARED) {
    expect([String(content), await loginSentBy(netrc({ path: save(content) }), server)]).toEqual([
      String(content),
      'a:p',
    ])
  }
})

test.runIf(hasPeer('curl', spawnSync('curl', ['--version']).status === 0))('curl sends the same login', async () => {
  const { origin } = await site()
  // Versions of curl differ over the entries that are malformed.
  for (const content of [...SHARED.slice(0, 5), SHARED[10], SHARED[12]]) {
    const flags = ['--disable', '--silent', '--noproxy', '*', '--netrc-file', save(content), origin]
    expect((await promisify(execFile)('curl', flags)).stdout).toBe('a:p')
  }
})

test('prefers the entry whose port keyword fits, then one with none', async () => {
  const server = await site()
  const entries = 'machine 127.0.0.1 port imaps login mail\nmachine 127.0.0.1 login any\n'
  expect(await loginSentBy(netrc({ path: save(entries) }), server)).toBe('any:')
  save(`${entries}machine 127.0.0.1 login this port ${server.port}`)
  expect(await loginSentBy(netrc({ path: '~/.netrc' }), server)).toBe('this:')
})

test('prefers an entry that names the port', async () => {
  const server = await site()
  save(`machine 127.0.0.1 login any\nmachine 127.0.0.1:1 login other\nmachine 127.0.0.1:${server.port} login this`)
  expect(await loginSentBy(netrc(), server)).toBe('this:')
})

test('writes machines as URLs write hosts', () => {
  const entries = parseNetrc('machine API.Example.com machine bücher.test:8080 machine ::1 machine [::1]:81', 'file')
  expect(entries.map(({ machine }) => machine)).toEqual([
    'api.example.com',
    'xn--bcher-kva.test:8080',
    '[::1]',
    '[::1]:81',
  ])
})

test('looks in $NETRC, then .netrc, then _netrc, and does without', async () => {
  expect(await loginSentBy(netrc())).toBe('')
  save('default login underscore', '_netrc')
  expect(await loginSentBy(netrc())).toBe('underscore:')
  save('default login dot')
  expect(await loginSentBy(netrc())).toBe('dot:')
  vi.stubEnv('NETRC', save('default login named', 'named'))
  expect(await loginSentBy(netrc())).toBe('named:')
})

test('refuses a named file that is missing', () => {
  expect(() => netrc({ path: join(home, 'missing') })).toThrow(/missing: it cannot be read \(ENOENT/)
})

test.each([
  ['default\npassword my hunter2', 2, 'quotes'],
  ['\n\npassword hunter2', 3, 'before any machine'],
  ['machine a\npassword "hunter2\n"', 2, 'must end with a quote'],
  ['default password hunter2\nlogin\n\n', 2, 'login has no value'],
  ['machine 127.0.0.1 password\ndefault login hunter2', 1, 'password has no value'],
  ['default password x\npassword hunter2', 2, 'a second password'],
  ['default login John Smith password hunter2', 1, 'follows the login'],
  ['default password "my"hunter2', 1, 'follows the password'],
  ['\ndefault login a:hunter2', 2, 'no colon'],
  [Buffer.from('default\npassword hunter2é', 'latin1'), 2, 'UTF-8'],
])('names the file and line of %j, and no secret', async (content, line, words) => {
  const file = save(content)
  const error = await failureOf((async () => loginSentBy(netrc()))())
  expect(error).toMatchObject({ code: 'ERR_LAYER_FILE', file, line, message: expect.stringContaining(words) })
  expect(inspect(error)).not.toContain('hunter2')
})

test('reads back any quoted password, and refuses nonsense with its own error only', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (password) => {
      const quoted = password.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')
      expect(parseNetrc(`default password "${quoted}"`, 'file')[0].password).toBe(password)
    }),
  )
  const word = fc.oneof(fc.constantFrom('machine', 'default', 'login', 'macdef', '#', '"', '\n'), fc.string())
  fc.assert(
    fc.property(fc.array(word), (words) => {
      try {
        return Array.isArray(parseNetrc(words.join(' '), 'file'))
      } catch (error) {
        return error.code === 'ERR_LAYER_FILE'
      }
    }),
  )
})

test('reads a huge file in linear time', () => {
  const many = (text) => text.repeat(200_000)
  const text = `${many('#\n')}${many(' ')}macdef m\n${many(' x\n')}\n${many('default ')} password "${many('\\"')}"`
  expect(parseNetrc(text, 'file').at(-1)).toMatchObject({ line: 400_003, password: many('"') })
})
