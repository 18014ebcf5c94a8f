import { execFile, spawnSync } from 'node:child_process'
import * as fs from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { inspect, promisify } from 'node:util'
import { Cookie } from 'tough-cookie'
import { request } from 'undici'
import { beforeEach, describe, expect, test } from 'vitest'
import { hasPeer } from '../../../test/support/peers.ts'
import { fc } from '../../../test/support/property.ts'
import { agentWith, collectWarnings, failureOf, serve } from '../../../test/support/servers.ts'
import { parseJson } from '../src/files/json.ts'
import { parseNetscape, toNetscape } from '../src/files/netscape.ts'
import { CookieJar, cookies, loadCookies, saveCookies } from '../src/index.ts'

let folder

beforeEach(async () => {
  folder = await fs.mkdtemp(join(tmpdir(), 'cookies-'))
  return () => fs.rm(folder, { recursive: true })
})

async function write(content, name = 'saved') {
  await fs.writeFile(join(folder, name), content)
  return join(folder, name)
}

const bytes = (text) => Buffer.from(text).toString('latin1')
const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url)

// Every release has to open these two files as they are. A new version of a format gets a new fixture.
describe.each(['jar-v1.json', 'cookies.txt'])('%s', (name) => {
  test.each([
    ['as it is', (text) => text],
    ['with a BOM, CRLF and blank lines', (text) => `\uFEFF\r\n${text.replaceAll('\n', '\r\n\r\n')}`],
    ['without trailing whitespace', (text) => text.replace(/\s+$/gm, '')],
    ['in UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('loads %s', async (_form, change) => {
    const jar = await loadCookies(await write(change(await fs.readFile(fixture(name), 'utf8'))))
    expect(await jar.getCookieString('https://example.com/my%20app')).toBe(bytes('empty=; session=abc=; city=Köln'))
    expect(await jar.getCookieString('http://example.com/')).toBe(bytes('city=Köln'))
    expect(await jar.getCookieString('https://www.example.com/my%20app')).toBe(bytes('city=Köln'))
    expect(await jar.getCookies('https://example.com/')).toMatchObject([
      { httpOnly: true, expires: 'Infinity' },
      { httpOnly: false, expires: new Date('2100-01-01T00:00:00Z') },
    ])
  })

  test('is saved again byte for byte', async () => {
    await saveCookies(await loadCookies(fixture(name)), join(folder, name))
    expect(await fs.readFile(join(folder, name), 'utf8')).toBe(await fs.readFile(fixture(name), 'utf8'))
  })
})

describe('saving', () => {
  test('replaces the file behind a link with a private one, the last save winning, and leaves nothing else', async () => {
    const file = await write('old')
    await fs.symlink(file, join(folder, 'link'))
    const [full, empty] = [await loadCookies(fixture('cookies.txt')), new CookieJar()]
    await Promise.all([full, full, empty].map((jar) => saveCookies(jar, join(folder, 'link'), { format: 'netscape' })))
    expect(await fs.readFile(file, 'utf8')).toBe('# Netscape HTTP Cookie File\n\n')
    expect((await fs.stat(file)).mode & 0o777).toBe(0o600)
    expect(await fs.readdir(folder)).toEqual(['link', 'saved'])
  })

  test('removes the draft that a killed process left', async () => {
    await fs.utimes(await write('sid=secret', `jar.json.${crypto.randomUUID()}.tmp`), 1, 1)
    await saveCookies(new CookieJar(), join(folder, 'jar.json'))
    expect(await fs.readdir(folder)).toEqual(['jar.json'])
  })

  test('names a file that it cannot write, and leaves no draft', async () => {
    const file = join(folder, 'taken')
    await fs.mkdir(file)
    await expect(saveCookies(new CookieJar(), file)).rejects.toMatchObject({ code: 'ERR_LAYER_FILE', file })
    expect(await fs.readdir(folder)).toEqual(['taken'])
  })

  test('leaves out expired cookies, and warns of those that the format cannot hold', async () => {
    const warnings = collectWarnings()
    const jar = new CookieJar()
    for (const cookie of [
      'a=1; Max-Age=600',
      'gone=1; Max-Age=0',
      'latin=\xe9',
      new Cookie({ key: 'b', value: '1\n2' }),
    ]) {
      await jar.setCookie(cookie, 'http://example.com')
    }
    const reloaded = async (name) => {
      await saveCookies(jar, join(folder, name))
      return (await loadCookies(join(folder, name))).getCookieString('http://example.com')
    }
    expect([await reloaded('jar.txt'), await reloaded('jar.json')]).toEqual(['a=1', 'a=1; latin=\xe9'])
    expect(warnings).toMatchObject(
      ['2 of', '1 of'].map((count) => ({
        code: 'ERR_LAYER_COOKIE_NOT_SAVED',
        message: expect.stringContaining(count),
      })),
    )
  })
})

describe('loading', () => {
  const good = 'example.com\tFALSE\t/\tFALSE\t0\ta\thunter2'
  const json = (...items) =>
    `{ "format": "undici-layers/cookies", "version": 1, "cookies": [\n${items.join(',\n')}\n] }`
  const item =
    '{"name":"a","value":"hunter2,[","domain":"example.com","hostOnly":true,"path":"/","secure":false,"httpOnly":false}'

  test('refuses a missing file unless it is optional', async () => {
    const [file, jar] = [join(folder, 'missing'), new CookieJar()]
    await expect(loadCookies(file)).rejects.toMatchObject({ code: 'ERR_LAYER_FILE', file, cause: { code: 'ENOENT' } })
    expect(await loadCookies(file, { jar, optional: true })).toBe(jar)
  })

  test('takes a time with an offset', async () => {
    const jar = await loadCookies(await write(json(item.replace('}', ',"expires":"2100-01-01T05:30:00+05:30"}'))))
    expect(await jar.getCookies('http://example.com')).toMatchObject([{ expires: new Date('2100-01-01T00:00:00Z') }])
  })

  test('takes the lines of other writers, and drops expired cookies', async () => {
    const lines = [
      'example.com:8080\tFALSE\t/\tFALSE\t\tport\t1',
      'Example.com\ttrue\t/\tfalse\t13400000000000000.5\tfar\t1\t\t',
      'example.com\tFALSE\t/\tFALSE\t1\texpired\t1',
      '::1\tFALSE\t/\tFALSE\t0\tsix\t1',
    ]
    const jar = await loadCookies(await write(lines.join('\n')))
    expect(await jar.getCookieString('http://example.com')).toBe('port=1; far=1')
    expect(await jar.getCookieString('http://[::1]')).toBe('six=1')
  })

  test.each([
    [`${good}\n${good.replaceAll('\t', ' ')}`, 2, 'parted by tabs'],
    [`${good}\n\n${good}\tmore`, 3, 'not 8'],
    [good.replace('FALSE', 'hunter2'), 1, 'second field'],
    [good.replace('FALSE\t0', 'no\t0'), 1, 'fourth field'],
    [good.replace('\t0', '\t1.7E+09'), 1, 'fifth field'],
    [`https://${good}`, 1, 'not a host name'],
    [good.replace('/', 'x'), 1, 'slash'],
    [`${good}; b=1`, 1, 'cannot carry'],
    [json(item, 'hunter2', item), 3, 'not valid JSON'],
    [`// exported\n[${item}]`, 1, 'not valid JSON'],
    [json(item, item, item).slice(0, -20), 4, 'not valid JSON'],
    [json(item, item.replace('true', '"hunter2"')), 3, 'cookies[1].hostOnly takes true or false'],
    [json(item.replace('}', ',"sameSite":"hunter2"}')), 2, "sameSite takes 'strict'"],
    [json(item).replace('1', '2'), undefined, 'version 2'],
    ['{ "sid": "hunter2" }', undefined, 'not a jar'],
    [`[\n${item},\n${item.replace('"domain"', '"host"')}]`, 3, 'cookies[1].domain takes a string'],
    [`{"origins":[1,\n2],"cookies":[\n${item.replace('}', ',"expires":"hunter2"}')}]}`, 3, 'seconds since 1970'],
    ['#LWP-Cookies-2.0\nSet-Cookie3: a=hunter2; path="/"', 2, 'not a host name'],
  ])('names the line of fault %#, quotes no secret and adds nothing to the jar', async (content, line, words) => {
    const [file, jar] = [await write(content), new CookieJar()]
    const error = await failureOf(loadCookies(file, { jar }))
    expect(error).toMatchObject({ code: 'ERR_LAYER_FILE', file, line, message: expect.stringContaining(words) })
    expect(inspect(error)).not.toContain('hunter2')
    expect(await jar.getCookieString('http://example.com')).toBe('')
  })

  test('fails on a damaged file with its own error only', () => {
    const damage = [fc.constantFrom([parseJson, json(item, item)], [parseNetscape, good]), fc.nat(300), fc.string()]
    fc.assert(
      fc.property(...damage, ([parse, text], at, noise) => {
        try {
          return Array.isArray(parse(text.slice(0, at) + noise + text.slice(at + 1), 'file'))
        } catch (error) {
          return error.code === 'ERR_LAYER_FILE'
        }
      }),
    )
  })

  test('finds one cookie on a line, whatever path its server chose', () => {
    const [cookie] = parseNetscape(good, 'file')
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (path) => {
        const chosen = { ...cookie, path: `/\n\t${path.replaceAll('%', '')}` }
        expect(parseNetscape(toNetscape([chosen]), 'file')).toEqual([chosen])
      }),
    )
  })

  test('takes huge files without quadratic work', async () => {
    const many = (text) => text.repeat(300_000)
    expect(parseNetscape(`${many(' \n')}${good.replace('\t0', `\t${many('1')}`)}${many(' ')}x`, 'file')).toHaveLength(1)
    await expect(loadCookies(await write(`{"a":[${many('1,\n')}x]}`))).rejects.toMatchObject({ line: 300_001 })
  })
})

test.skipIf(!hasPeer('curl', spawnSync('curl', ['--version']).status === 0))(
  'curl reads a saved cookies.txt, and what curl saves is read',
  async () => {
    const lines = ['a=1; HttpOnly', 'empty=', bytes('city=Köln; Max-Age=600'), 'deep=1; Path=/deep']
    const { origin } = await serve(({ url, headers }, response) =>
      response
        .writeHead(200, { 'set-cookie': url === '/set' ? lines : [] })
        .end(Buffer.from(headers.cookie ?? '', 'latin1')),
    )
    const curl = (...args) => promisify(execFile)('curl', ['--disable', '--silent', '--noproxy', '*', ...args])
    const get = async (path, jar) =>
      (await request(origin + path, { dispatcher: agentWith(cookies({ jar })) })).body.text()
    const [file, jar, expected] = [join(folder, 'cookies.txt'), new CookieJar(), ['a=1', 'city=Köln', 'empty=']]

    await get('/set', jar)
    await saveCookies(jar, file)
    expect((await curl('--cookie', file, origin)).stdout.split('; ').toSorted()).toEqual(expected)
    await curl('--cookie-jar', file, `${origin}/set`)
    expect((await get('/', await loadCookies(file))).split('; ').toSorted()).toEqual(expected)
  },
)
