import { once } from 'node:events'
import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import * as undici from 'undici'
import { describe, expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { agentWith, failureOf, serve } from '../../../test/support/servers.ts'
import { decompress } from '../../decompress/src/index.ts'
import { linesOf, TextError, textOf } from '../src/index.ts'

const hex = (digits) => Buffer.from(digits, 'hex')
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const utf16le = (text) => Buffer.from(text, 'utf16le')
const utf16be = (text) => utf16le(text).swap16()

/** The bytes are those of Python's codecs. */
const SAMPLES = {
  gbk: [
    '今天天气很好，我们一起去公园散步吧。',
    'bdf1ccecccecc6f8badcbac3a3acced2c3c7d2bbc6f0c8a5b9abd4b0c9a2b2bdb0c9a1a3',
  ],
  big5: [
    '今天天氣很好，我們一起去公園散步吧。',
    'a4b5a4d1a4d1aef0abdca66ea141a7daadcca440b05fa568a4bdb6e9b4b2a842a761a143',
  ],
  shift_jis: [
    '今日は天気がいいので、公園へ散歩に行きましょう。',
    '8da193fa82cd93568b4382aa82a282a282cc82c581418cf6898082d68e5595e082c98d7382ab82dc82b582e582a48142',
  ],
  'euc-kr': [
    '오늘은 날씨가 좋아서 공원에 산책하러 갑니다.',
    'bfc0b4c3c0ba20b3afbebeb0a120c1c1bec6bcad20b0f8bff8bfa120bbeac3a5c7cfb7af20b0a9b4cfb4d92e',
  ],
  'windows-1250': [
    'Příliš žluťoučký kůň úpěl ďábelské ódy.',
    '50f8ed6c699a209e6c759d6f75e86bfd206bf9f220fa70ec6c20efe162656c736be920f364792e',
  ],
  'windows-1251': [
    'Сегодня хорошая погода, и мы идём гулять в парк.',
    'd1e5e3eee4edff20f5eef0eef8e0ff20efeee3eee4e02c20e820ecfb20e8e4b8ec20e3f3ebfff2fc20e220efe0f0ea2e',
  ],
  'windows-1252': [
    'Le café coûte 3 € – c’est très cher pour un élève.',
    '4c6520636166e920636ffb7465203320802096206392657374207472e873206368657220706f757220756e20e96ce876652e',
  ],
}
const RUSSIAN = SAMPLES['windows-1251'][0]
const legacy = Object.entries(SAMPLES).map(([charset, [text, digits]]) => ({ charset, text, bytes: hex(digits) }))

async function served(body, headers = {}) {
  return (await serve((_request, response) => response.writeHead(200, headers).end(body))).origin
}

/** A Response whose body comes in exactly these chunks. */
function responseOf(chunks, type?) {
  const body = Readable.toWeb(Readable.from([chunks].flat().map((chunk) => Buffer.from(chunk))))
  return new Response(body, { headers: type ? { 'content-type': type } : {} })
}

function cut(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => bytes.subarray(at * size, (at + 1) * size))
}

const allLines = (response, options?) => Readable.from(linesOf(response, options)).toArray()

describe.each([
  ['request()', (url) => undici.request(url)],
  ['request() with raw headers', (url) => undici.request(url, { responseHeaders: 'raw' })],
  ["undici's fetch", undici.fetch],
  ["Node's fetch", fetch],
])('a response of %s', (_name, get) => {
  test('is read as text and as lines, in its charset', async () => {
    const origin = await served(hex('e0e10ae2'), { 'Content-Type': 'text/plain; charset=windows-1251' })
    expect(await textOf(await get(origin))).toBe('аб\nв')
    expect(await allLines(await get(origin))).toEqual(['аб', 'в'])
  })

  test('may have no body', async () => {
    const { origin } = await serve((_request, response) => response.writeHead(204).end())
    expect(await textOf(await get(origin))).toBe('')
    expect(await allLines(await get(origin))).toEqual([])
  })

  test('cannot be read twice', async () => {
    const response = await get(await served('once'))
    await (response.text ? response : response.body).text()
    await expect(textOf(response)).rejects.toMatchObject({ code: 'ERR_LAYER_TEXT_BODY_USED' })
  })

  test('fails when the connection is cut, and its last line is not passed off as whole', async () => {
    const { origin, sockets } = await serve((_request, response) => response.write('whole\npart'))
    const lines = linesOf(await get(origin))
    expect((await lines.next()).value).toBe('whole')
    for (const socket of sockets) socket.destroy()
    await expect(lines.next()).rejects.toThrow(/closed|terminated/)
  })

  test.each([
    ['the loop is left', (response) => Readable.from(linesOf(response)).take(1).toArray()],
    ['a line is too long', (response) => failureOf(allLines(response, { maxLineLength: 6 }))],
    ['the text is too long', (response) => failureOf(textOf(response, { maxBytes: 6 }))],
  ])('is closed when %s', async (_when, read) => {
    const { origin, sockets } = await serve((_request, response) => response.write('first\nsecond\nendless'))
    const response = await get(origin)
    const [socket] = sockets
    await read(response)
    await expect.poll(() => socket.destroyed, { timeout: 15_000, interval: 5 }).toBe(true)
  })
})

describe('textOf', () => {
  describe.each(legacy)('$charset', ({ charset, text, bytes }) => {
    test('is read by its label', async () => {
      expect(await textOf(responseOf(bytes, `text/plain; charset=${charset}`))).toBe(text)
    })

    test('is detected', async () => {
      expect(await textOf(responseOf(bytes, 'text/plain'))).toBe(text)
    })
  })

  test.each([
    ['iso-8859-1', '8092', '€’'],
    ['gb2312', '95328236', '𠀀'],
    ['big5', '9def', '嘅'],
    ['euc-kr', '8c63', '똠'],
    ['shift_jis', '1a1c7f', '\x1a\x1c\x7f'],
  ])('reads %s as the WHATWG standard does, where Node may not', async (charset, digits, text) => {
    expect(await textOf(responseOf(hex(digits), `text/plain; charset=${charset}`))).toBe(text)
  })

  // 0xE0 is а in windows-1251, Ю in KOI8-R and ΰ in windows-1253.
  const META = '<meta charset="koi8-r">'
  test.each([
    ['a UTF-8 BOM over the header', '\uFEFFé', 'text/plain; charset=gbk', 'é'],
    ['a UTF-16LE BOM', utf16le('\uFEFF世界'), 'text/plain; charset=utf-8', '世界'],
    ['a UTF-16BE BOM', utf16be('\uFEFF世界'), undefined, '世界'],
    ['the header over a meta element', join(META, [0xe0]), 'text/html; charset=windows-1251', `${META}а`],
    ['a quoted label in any case', [Buffer.of(0xe0)], 'Text/Plain;CHARSET="Windows-1253"', 'ΰ'],
    ['a meta element', join(META, [0xe0]), 'text/html', `${META}Ю`],
    ['a meta element with no Content-Type', join(META, [0xe0]), undefined, `${META}Ю`],
    ['a meta element when the label means nothing', join(META, [0xe0]), 'text/html; charset=none', `${META}Ю`],
    ['a meta element over valid UTF-8', `${META}é`, 'text/html', `${META}ц╘`],
    ['no meta element in a comment', `<!-- ${META} -->é`, 'text/html', `<!-- ${META} -->é`],
    ['no meta element in plain text', `${META}é`, 'text/plain', `${META}é`],
    ['no meta element in XML', `<?xml version="1.0"?>${META}é`, 'text/xml', `<?xml version="1.0"?>${META}é`],
    ['UTF-8 for markup that claims UTF-16', '<meta charset=utf-16>é', 'text/html', '<meta charset=utf-16>é'],
    ['valid UTF-8', 'Grüße', 'text/plain', 'Grüße'],
    ['valid UTF-8 with zeros in it', 'für\0dich\0', undefined, 'für\0dich\0'],
    ['UTF-8 with one cut character', join('Привет, ', [0xd0]), undefined, 'Привет, \uFFFD'],
    ['UTF-16LE with no BOM', utf16le('plain'), undefined, 'plain'],
    ['UTF-16BE with no BOM, labelled utf-16', utf16be('plain'), 'text/plain; charset=utf-16', 'plain'],
    ['UTF-16 with no BOM that is also valid UTF-8', utf16le(RUSSIAN), undefined, RUSSIAN],
    ['the header though a byte is invalid', join('a', [0xff]), 'text/plain; charset=utf-8', 'a\uFFFD'],
  ])('goes by %s', async (_name, body, type, text) => {
    expect(await textOf(responseOf(body, type))).toBe(text)
  })

  test.each([
    ['text/html', '<meta http-equiv="Content-Type" content="text/html; charset=windows-1253">'],
    ['application/rss+xml', '<?xml version="1.0" encoding="windows-1253"?>'],
    ['text/plain', "<?xml version='1.0' encoding='windows-1253'?>"],
  ])('reads the declaration in %s: %s', async (type, declaration) => {
    expect(await textOf(responseOf(join(declaration, [0xe0]), type))).toBe(`${declaration}ΰ`)
  })

  test('detects text that follows a long stretch of ASCII', async () => {
    const script = 'var x = 1;\n'.repeat(10_000)
    const text = await textOf(responseOf(join(script, hex(SAMPLES.gbk[1].repeat(3)))))
    expect(text.slice(script.length)).toBe(SAMPLES.gbk[0].repeat(3))
  })

  test('lets the encoding option win', async () => {
    expect(await textOf(responseOf([Buffer.of(0xe0)], 'text/plain; charset=utf-8'), { encoding: 'KOI8-R' })).toBe('Ю')
  })

  test.each([
    ['UTF-32', hex('fffe000061000000'), undefined],
    ['ISO-2022-KR', 'text', 'text/plain; charset=iso-2022-kr'],
    ['ISO-2022-KR', '\x1b$)C\x0e>H3g\x0f', undefined],
    ['UTF-32', hex('6100000062000000'), 'text/plain; charset=utf-32le'],
  ])('refuses %s rather than misread it', async (name, body, type) => {
    const refusal = { code: 'ERR_LAYER_TEXT_ENCODING', message: expect.stringContaining(name) }
    await expect(textOf(responseOf(body, type))).rejects.toMatchObject(refusal)
  })

  test('allows exactly maxBytes, and names the redacted request past it', async () => {
    const origin = await served('12345')
    const get = () => undici.request(`${origin}/?token=hunter2`, { dispatcher: agentWith(decompress()) })
    expect(await textOf(await get(), { maxBytes: 5 })).toBe('12345')
    const error = await failureOf(textOf(await get(), { maxBytes: 4 }))
    expect(error).toBeInstanceOf(TextError)
    expect(error).toMatchObject({ code: 'ERR_LAYER_TEXT_TOO_LARGE', url: `${origin}/?token=REDACTED` })
  })

  test('refuses a body that is still compressed, and reads one that was decoded', async () => {
    const origin = await served(gzipSync('packed'), { 'content-encoding': 'gzip' })
    await expect(textOf(await undici.request(origin))).rejects.toMatchObject({ code: 'ERR_LAYER_TEXT_COMPRESSED' })
    expect(await textOf(await undici.request(origin, { dispatcher: agentWith(decompress()) }))).toBe('packed')
    expect(await textOf(await fetch(origin))).toBe('packed')
  })

  test('gives the error of a body that failed before it was read', async () => {
    const { origin, sockets } = await serve((_request, response) => response.write('part'))
    const response = await undici.request(origin)
    for (const socket of sockets) socket.destroy()
    await once(response.body, 'error')
    await expect(textOf(response)).rejects.toMatchObject({ code: 'UND_ERR_SOCKET' })
  })

  test.each([{ encoding: 'klingon' }, { maxBytes: -1 }, { charset: 'gbk' }])(
    'refuses %j and leaves the body',
    async (options) => {
      const response = responseOf('kept')
      const refusal = { code: 'ERR_LAYER_OPTION', message: expect.stringContaining(Object.keys(options)[0]) }
      await expect(textOf(response, options)).rejects.toMatchObject(refusal)
      expect(await response.text()).toBe('kept')
    },
  )

  test('refuses a response that was not awaited', async () => {
    await expect(textOf(Promise.resolve(responseOf('')))).rejects.toThrow(/takes a result of request.*Promise/)
  })

  test('gives text for any bytes, markup and Content-Type', async () => {
    const word = fc.constantFrom('<meta ', '<?xml ', 'content=', 'charset', 'encoding', '=', '"', '>', '<!--', 'gbk')
    const body = fc.array(fc.oneof(word, fc.uint8Array({ maxLength: 8 }))).map((parts) => join('<', ...parts))
    const type = fc.string().map((rest) => `text/html;charset${rest}`)
    await fc.assert(
      fc.asyncProperty(body, type, async (bytes, contentType) => {
        expect(await textOf(responseOf(bytes, contentType))).toMatch(/^./su)
      }),
      { numRuns: 40 },
    )
  })

  test('reads a hostile Content-Type in linear time', async () => {
    const type = `text/plain${'; '.repeat(3e5)};${' '.repeat(5e5)}charset${' '.repeat(5e5)}x`
    expect(await textOf(responseOf('é', type))).toBe('é')
  })
})

describe('linesOf', () => {
  test.each([
    ['a\nb\r\nc\rd', ['a', 'b', 'c', 'd']],
    ['a\n', ['a']],
    ['\n\r\n\na', ['', '', '', 'a']],
    ['\uFEFFa\u2028b\vc', ['a\u2028b\vc']],
  ])('splits %j', async (text, lines) => {
    expect(await allLines(responseOf(text))).toEqual(lines)
  })

  test('gives the same lines wherever chunks end, in UTF-8 and UTF-16', async () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'é', '世', '😀', '\r', '\n') })
    const encode = fc.constantFrom(join, utf16le, utf16be)
    await fc.assert(
      fc.asyncProperty(text, encode, fc.integer({ min: 1, max: 5 }), async (content, toBytes, size) => {
        const whole = `${content}.`
        expect(await allLines(responseOf(cut(toBytes(`\uFEFF${whole}`), size)))).toEqual(whole.split(/\r\n|\r|\n/))
      }),
    )
  })

  test.each(legacy)('reads $charset byte by byte, from the header or the option', async ({ charset, text, bytes }) => {
    const chunks = cut(join(bytes, '\r\n', bytes), 1)
    expect(await allLines(responseOf(chunks, `text/csv; charset=${charset}`))).toEqual([text, text])
    expect(await allLines(responseOf(chunks, 'text/csv; charset=utf-8'), { encoding: charset })).toEqual([text, text])
  })

  test('stops at undeclared text that is not UTF-8, and names the line and the fix', async () => {
    await expect(allLines(responseOf(['one\ntwo\n', hex('636166e90a')]))).rejects.toMatchObject({
      code: 'ERR_LAYER_TEXT_ENCODING',
      message: expect.stringMatching(/line 3.*encoding/),
    })
  })

  test('gives each line before the next is sent', async () => {
    let sending
    const { origin } = await serve((_request, response) => (sending = response).flushHeaders())
    const lines = linesOf(await undici.request(origin))
    for (const [sent, line] of [
      ['a\n', 'a'],
      ['b\r', 'b'],
      ['\nc\n', 'c'],
    ]) {
      sending.write(sent)
      expect((await lines.next()).value).toBe(line)
    }
    sending.end()
    expect((await lines.next()).done).toBe(true)
  })

  test.each([1, 100])('caps a line, in chunks of %i, after giving those before it', async (size) => {
    const lines = linesOf(responseOf(cut(Buffer.from('1234\r\n12345\n'), size)), { maxLineLength: 4 })
    expect((await lines.next()).value).toBe('1234')
    await expect(lines.next()).rejects.toMatchObject({
      code: 'ERR_LAYER_TEXT_LINE_TOO_LONG',
      message: expect.stringContaining('line 2 is longer than 4'),
    })
  })

  test('gathers a long line in linear time', async () => {
    const [line] = await allLines(responseOf(cut(Buffer.alloc(2 ** 24, 'x'), 2048)), { maxLineLength: Infinity })
    expect(line.length).toBe(2 ** 24)
  })

  test('takes sizes as strings, as textOf does', async () => {
    const long = 'x'.repeat(2000)
    await expect(allLines(responseOf(long), { maxLineLength: '1kb' })).rejects.toThrow(/line 1 is longer/)
    await expect(textOf(responseOf(long), { maxBytes: '1kb' })).rejects.toThrow(/the body is longer/)
    expect(await textOf(responseOf(long), { maxBytes: '2000' })).toBe(long)
  })

  test('refuses a wrong option at once', () => {
    expect(() => linesOf(responseOf(''), { maxLineLength: 'long' })).toThrow(/linesOf.maxLineLength takes/)
  })
})
