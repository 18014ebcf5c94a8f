import { execFile, spawnSync } from 'node:child_process'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { request } from 'undici'
import { describe, expect, test } from 'vitest'
import { hasPeer } from '../../../test/support/peers.ts'
import { fc } from '../../../test/support/property.ts'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { hooks } from '../../hooks/src/index.ts'
import { toCurl } from '../src/index.ts'
import { shellWord } from '../src/shell.ts'

const url = 'http://127.0.0.1/'
const ODD = `it's "$(echo a)" \`echo b\` $HOME \\ !x ; & | * %s`
// No proxy setting and no .curlrc of the machine may send a command elsewhere.
const run = (command) =>
  promisify(execFile)('sh', ['-c', command], { env: { PATH: process.env.PATH, CURL_HOME: import.meta.dirname } })

describe.skipIf(!hasPeer('curl', spawnSync('curl', ['--version']).status === 0))('run by a shell', () => {
  test.each([
    { method: 'GET', path: "/a/../{b,c}/[1-2]?q='$(x)'&r=1", headers: { 'x-empty': '', 'x-two': ['a', 'b'] } },
    { method: 'HEAD', path: '/' },
    { method: 'PUT', path: '/', headers: { 'x-odd': `${ODD} é\tx` }, body: `@${ODD}\r\n\t😀\u202e\n\n` },
    { method: 'POST', path: '/', headers: { 'content-type': 'text/csv' }, body: '\ufeffid,name\n\ufeff1,a\n' },
    { method: 'PATCH', path: '/', headers: { 'content-type': 'text/csv' }, body: '\ufeff\ufeff' },
    { method: 'DELETE', path: '/', headers: { 'content-type': 'application/json' }, body: '{"a":"b\'c"}' },
  ])('the command for a $method sends what undici sent', async (options) => {
    const { origin, requests } = await serve((_request, response) => response.end())
    let command = ''
    const dispatcher = agentWith(hooks({ request: (sent) => void (command = toCurl(sent)) }))
    await dispatcher.request({ origin, ...options })
    await run(command)
    const [byUndici, byCurl] = requests.map(({ headers, ...rest }) => ({
      ...rest,
      headers: { ...headers, connection: undefined, accept: undefined, 'user-agent': undefined },
    }))
    expect(byCurl).toEqual(byUndici)
    expect(command).not.toMatch(/[\r\t\u202e]/)
  })

  test('any text is one word that stands for itself', async () => {
    const unit = fc.oneof(
      fc.constantFrom("'", '"', '\\', '\n', '\r', '$', '`', ' ', '\x1b'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    )
    const texts = fc.sample(fc.string({ unit }), 200).map((text) => text.replaceAll('\0', ''))
    const { stdout } = await run(`printf '%s\\0' ${texts.map((text) => shellWord(text)).join(' ')}`)
    expect(stdout.split('\0')).toEqual([...texts, ''])
  })
})

test('a long run of quotes is quoted in linear time', () => {
  expect(shellWord("'".repeat(500_000))).toHaveLength(2_000_002)
})

test('a plain request needs only a URL', () => {
  expect(toCurl({ url: new URL(url) })).toBe(`curl ${url}`)
})

test('secrets are masked in the URL, the headers and the body', () => {
  const command = toCurl(
    {
      method: 'post',
      url: 'http://u:p@127.0.0.1/?token=t&ssn=1',
      headers: new Headers({ authorization: 'a', 'content-length': '9', ssn: '1' }),
      body: new URLSearchParams({ password: 'p', ssn: '1' }),
    },
    { redact: ['ssn'] },
  )
  expect(command).toBe(
    "curl -X POST 'http://REDACTED@127.0.0.1/?token=REDACTED&ssn=REDACTED' -H 'authorization: REDACTED' -H 'ssn: REDACTED' " +
      "-H 'content-type: application/x-www-form-urlencoded' --data-raw 'password=REDACTED&ssn=REDACTED'",
  )
})

test('a header that a layer has declared secret is masked', async () => {
  let command = ''
  const answer = (sent) => {
    sent.call.addSecretHeader('x-mine')
    command = toCurl(sent)
    return { status: 204 }
  }
  await request(url, { dispatcher: agentWith(hooks({ request: answer })), headers: { 'x-mine': 's' } })
  expect(command).toBe(`curl ${url} -H 'x-mine: REDACTED'`)
})

test('a compressed body is written decoded, and a compressed response is asked to be decoded', () => {
  const headers = { 'content-encoding': 'gzip', 'accept-encoding': 'gzip' }
  expect(toCurl({ method: 'PUT', url, headers, body: gzipSync('a') })).toBe(
    `curl -X PUT ${url} --compressed -H 'accept-encoding: gzip' -H content-type: --data-raw a`,
  )
})

test.each([
  ['binary', Buffer.from([0, 1])],
  ['long', 'a'.repeat(70_000)],
  ['unread', new Blob(['a'])],
])('a body that is %s is named as a file', (_what, body) => {
  expect(toCurl({ method: 'PUT', url, body })).toMatch(/ --data-binary @request-body$/)
})

test.each([
  [undefined, /toCurl\.url/],
  [{ url: '--output' }, /toCurl\.url/],
  [{ url: 'file:///a' }, /toCurl\.url/],
  [{ url, method: 'GET /' }, /toCurl\.method/],
  [{ url, headers: { '@file': 'a' } }, /a header name/],
  [{ url, headers: { a: 'b\r\nc: d' } }, /no line break/],
])('%o is refused', (given, problem) => {
  expect(() => toCurl(given as never)).toThrow(problem)
})

test('a compressed body keeps its byte-order mark, and its secrets are still masked', () => {
  const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' }
  const command = toCurl({ method: 'POST', url, headers, body: gzipSync('\ufeff{"password":"hush"}') })
  expect(command).toContain(shellWord('\ufeff{"password":"REDACTED"}'))
})
