import { execFile } from 'node:child_process'
import { Readable } from 'node:stream'
import { promisify } from 'node:util'
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js'
import { describe, expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { linesOf, textOf } from '../src/index.ts'

const hex = (digits) => Buffer.from(digits, 'hex')
const encode = (encoding, text) => Buffer.from(createSinglebyteEncoder(encoding)(text))
const western = (text) => encode('windows-1252', text)
const responseOf = (body, type?) => new Response(Buffer.from(body), { headers: type ? { 'content-type': type } : {} })
const streamOf = (chunks) => new Response(Readable.toWeb(Readable.from(chunks.map((chunk) => Buffer.from(chunk)))))
const allLines = (response, options?) => Readable.from(linesOf(response, options)).toArray()

async function choicesOf(read, response, options?) {
  const choices = []
  await read(response, { ...options, onEncoding: (choice) => choices.push(choice) })
  return choices
}

/** 1,000 rows of ASCII, with `cell` in one of every `period`. */
function csvWith(cell, period) {
  const row = (at) => `${at},${at % period === period - 1 ? cell.toString('latin1') : `Plain Name ${at}`},1.5\n`
  return Buffer.from(Array.from({ length: 1000 }, (_, at) => row(at)).join(''), 'latin1')
}

const FRENCH = 'Le café était fermé à cause de la grève, et les élèves sont rentrés très tôt à la maison.'
const RUSSIAN = 'Вчера я долго гулял по Москве. Зимняя погода была ясная, и вся семья радовалась первому снегу.'
const JAPANESE = '\x1b$B$3$s$K$A$O\x1b(B, world'

describe('detection', () => {
  test.each([
    ...[
      ['windows-1251', 'Москва, улица Ленина'],
      ['koi8-r', 'Москва, улица Ленина'],
      ['windows-1253', 'Αθήνα, οδός Ερμού'],
      ['windows-1255', 'תל אביב, רחוב הרצל'],
      ['windows-874', 'กรุงเทพมหานคร'],
      ['windows-1250', 'Paweł Wałęsa'],
      ['windows-1250', 'České Budějovice'],
      ['windows-1254', 'İstanbul, Şişli'],
      ['windows-1257', 'Rīga, Brīvības iela'],
    ].map(([encoding, text]) => [encoding, text, encode(encoding, text)]),
    ['gbk', '北京', hex('b1b1bea9')],
    ['shift_jis', '東京都渋谷区', hex('938c8b9e93738f61924a8be6')],
    ['euc-kr', '서울특별시', hex('bcadbfefc6afbab0bdc3')],
    ['big5', '台北市信義區', hex('a578a55fa5abab48b871b0cf')],
  ])('finds a few rows of %s among many of ASCII: %s', async (_encoding, text, cell) => {
    expect(await textOf(responseOf(csvWith(cell, 50), 'text/csv'))).toContain(text)
    expect(await textOf(responseOf(csvWith(cell, 1000), 'text/csv'))).toContain(text)
    await expect(allLines(responseOf(csvWith(cell, 50)))).rejects.toMatchObject({ code: 'ERR_LAYER_TEXT_ENCODING' })
  })

  test.each([
    FRENCH,
    'São João da Boa Vista',
    'Hämeenlinna, Pääkatu',
    'Non è possibile aprire il file',
    'ne peut créer le fichier «\u00a0%s\u00a0»',
    'Größe',
    'Price: £5',
    'It’s “fine” – really…',
    '•••',
  ])('keeps Western text, alone and among ASCII: %s', async (text) => {
    expect(await textOf(responseOf(western(text)))).toBe(text)
    expect(await textOf(responseOf(csvWith(western(text), 50)))).toContain(text)
  })

  test.each(['áéíóú', 'ÄÖÜ äöü ß', 'Ecrã'])('keeps a few accents among ASCII: %s', async (text) => {
    expect(await textOf(responseOf(csvWith(western(text), 50)))).toContain(text)
  })

  test.each([
    ['x-mac-cyrillic', RUSSIAN],
    ['iso-8859-5', RUSSIAN],
    ['windows-1251', RUSSIAN],
    ['windows-1251', 'Файлът „данни“ не може да бъде отворен, защото друга програма го използва в момента за запис.'],
  ])('tells %s from the other Cyrillic encodings', async (encoding, text) => {
    expect(await textOf(responseOf(encode(encoding, text)))).toBe(text)
  })

  test('finds ISO-2022-JP, which linesOf does not pass off as UTF-8', async () => {
    expect(await textOf(responseOf(JAPANESE))).toBe('こんにちは, world')
    await expect(allLines(responseOf(JAPANESE))).rejects.toMatchObject({ code: 'ERR_LAYER_TEXT_ENCODING' })
    expect(await allLines(responseOf(JAPANESE), { encoding: 'iso2022_jp' })).toEqual(['こんにちは, world'])
  })

  test("leaves a terminal's escapes alone", async () => {
    const log = '\x1b[31mfailed\x1b(B\x1b[m $B'
    expect(await textOf(responseOf(log))).toBe(log)
    expect(await allLines(responseOf(log))).toEqual([log])
  })

  test('finds UTF-16 that opens with Chinese', async () => {
    const text = '今天天气很好, 20 degrees. '.repeat(5)
    expect(await textOf(responseOf(Buffer.from(text, 'utf16le')))).toBe(text)
  })

  test('lets the event loop turn in a large body, and cuts no character', async () => {
    const body = Buffer.concat([Buffer.from('x'), Buffer.alloc(3 * 2 ** 20, hex('b1b1bea9cad0b3afd1f4c7f8'))])
    let hasTurned = false
    const text = await textOf(responseOf(body), { onEncoding: () => void setImmediate(() => (hasTurned = true)) })
    expect(hasTurned).toBe(true)
    expect(text === `x${'北京市朝阳区'.repeat(2 ** 18)}`).toBe(true)
  })
})

describe('a charset that is only quoted', () => {
  const META = '<meta charset="koi8-r">'
  const LATE = `<!--${' '.repeat(2000)}-->`
  test.each([
    ['text/plain', `Write ${META} in the head.`],
    ['text/plain', 'Write <?xml version="1.0" encoding="koi8-r"?> first.'],
    ['text/plain', '# coding: koi8-r\n'],
    ['text/plain; name="a;charset=koi8-r"', ''],
    ['application/json', '{"html":"<meta charset=koi8-r>"}'],
    ['text/html', '{"html":"<meta charset=koi8-r>"}'],
    ['text/xml', `<?xml version="1.0"?><item>${META}`],
    ['text/xml', '<?xml-stylesheet encoding="koi8-r"?>'],
    ['text/html', '<p title="a><meta charset=koi8-r>">'],
    ['text/html', '<p hidden/ title="<meta charset=koi8-r>">'],
    ['text/html', '<meta name="description" content="Use charset=koi8-r">'],
    ['text/html', '<meta charset=none name=koi8-r>'],
    ['text/html', `${LATE}<script>write('${META}')</script>`],
    ['text/html', `${LATE}<textarea>${META}</textarea>`],
    ['text/html', `${LATE}<!-- ${META} -->`],
  ])('is not obeyed in %s, case %#', async (type, start) => {
    expect(await textOf(responseOf(western(start + FRENCH), type))).toBe(start + FRENCH)
    expect(await allLines(responseOf(start + FRENCH, type))).toEqual((start + FRENCH).split('\n'))
  })

  test('differs from a real meta element that comes late, unless the page is valid UTF-8', async () => {
    const head = `${LATE}<script>1 < 2</script>${META}`
    expect(await textOf(responseOf(encode('koi8-r', `${head}Ю`), 'text/html'))).toBe(`${head}Ю`)
    expect(await textOf(responseOf(`${head}é`, 'text/html'))).toBe(`${head}é`)
  })
})

describe('labels', () => {
  test.each(
    Object.entries({
      'utf-8': ['utf8', 'UTF_8', 'utf-8-sig', 'utf8mb4', 'cp65001'],
      'utf-16be': ['utf_16_be'],
      'windows-1252': ['latin-1', 'latin_1', 'iso8859_1', 'ISO_8859-1:1987', 'us_ascii', 'win-1252', 'Cp1252'],
      'windows-1251': ['windows1251', 'win1251', 'cp-1251', 'windows_1251', '1251'],
      'windows-874': ['cp874', 'tis_620'],
      'iso-8859-2': ['latin-2', 'iso8859_2'],
      'iso-8859-15': ['latin-9', 'iso8859_15'],
      ibm866: ['cp866', 'ibm-866'],
      'koi8-r': ['koi8_r', 'koi8r'],
      macintosh: ['mac_roman'],
      'x-mac-cyrillic': ['MacCyrillic', 'mac_cyrillic'],
      gbk: ['cp936', 'ms936', 'windows-936', 'euc-cn'],
      gb18030: ['gb-18030'],
      big5: ['cp950', 'big5hkscs', 'big-5'],
      shift_jis: ['ms932', 'cp932', 'shiftjis', 'windows-31j'],
      'euc-jp': ['euc_jp', 'eucjp'],
      'euc-kr': ['cp949', 'ms949', 'euc_kr', 'uhc'],
    }).flatMap(([encoding, labels]) => labels.map((label) => [label, encoding])),
  )('%s means %s, as an option and in Content-Type', async (label, encoding) => {
    expect(await choicesOf(textOf, responseOf(''), { encoding: label })).toEqual([{ encoding, source: 'option' }])
    const response = responseOf('', `text/plain; charset=${label}`)
    expect(await choicesOf(allLines, response)).toEqual([{ encoding, source: 'header' }])
  })

  test.each(['cp437', 'utf-32', 'constructor'])('%s is refused as an option', async (encoding) => {
    await expect(textOf(responseOf(''), { encoding })).rejects.toMatchObject({ code: 'ERR_LAYER_OPTION' })
  })
})

describe('the choice of encoding', () => {
  test.each([
    ['bom', 'utf-8', '\uFEFFa'],
    ['markup', 'gbk', '<meta charset=cp936>'],
    ['markup', 'x-mac-cyrillic', '<?xml version="1.0" encoding="MacCyrillic"?>'],
    ['default', 'utf-8', 'é'],
    ['detected', 'windows-1252', western(FRENCH)],
    ['detected', 'utf-16le', Buffer.from('plain', 'utf16le')],
  ])('is told to onEncoding: %s, %s', async (source, encoding, body) => {
    expect(await choicesOf(textOf, responseOf(body))).toEqual([{ encoding, source }])
  })

  test('is told by linesOf before the first line', async () => {
    const seen = []
    for await (const line of linesOf(responseOf('a\nb'), { onEncoding: (choice) => seen.push(choice) })) seen.push(line)
    expect(seen).toEqual([{ encoding: 'utf-8', source: 'default' }, 'a', 'b'])
  })

  test('is printed under NODE_DEBUG, with the URL redacted', async () => {
    const program = `
      import { textOf } from ${JSON.stringify(new URL('../src/index.ts', import.meta.url).href)}
      await textOf(Object.defineProperty(new Response('a'), 'url', { value: 'http://localhost/?token=hunter2' }))`
    const flags = ['--experimental-strip-types', '--conditions=undici-layers-source', '--input-type=module']
    const env = { ...process.env, NODE_DEBUG: 'undici-layers' }
    const { stderr } = await promisify(execFile)(process.execPath, [...flags, '-e', program], { env })
    expect(stderr).toContain('token=REDACTED: read as utf-8, because Content-Type says so (see textOf.encoding)')
  })
})

describe("linesOf's delimiter", () => {
  test('cuts as split does, wherever chunks end', async () => {
    const unit = fc.constantFrom('a', 'b', '😀', '\r', '\n', '\0')
    const delimiters = fc.string({ unit, minLength: 1, maxLength: 3 })
    await fc.assert(
      fc.asyncProperty(fc.array(fc.string({ unit })), delimiters, fc.nat(4), async (parts, delimiter, extra) => {
        const text = `..${parts.join(delimiter)}`
        const chunks = Buffer.from(text)
          .toString('hex')
          .match(new RegExp(`(..){1,${extra + 1}}`, 'g'))
        const lines = text.split(delimiter)
        if (lines.at(-1) === '') lines.pop()
        expect(await allLines(streamOf(chunks.map(hex)), { delimiter })).toEqual(lines)
      }),
    )
  })

  test('does not count towards maxLineLength, unless it never ends', async () => {
    const options = { delimiter: '<br>', maxLineLength: 4 }
    expect(await allLines(streamOf(['1234<b', 'r>5']), options)).toEqual(['1234', '5'])
    await expect(allLines(streamOf(['1234<b']), options)).rejects.toMatchObject({
      code: 'ERR_LAYER_TEXT_LINE_TOO_LONG',
    })
  })

  test.each(['', /,/])('cannot be %o', (delimiter) => {
    expect(() => linesOf(responseOf(''), { delimiter })).toThrow(/linesOf.delimiter takes/)
  })
})

describe('an encoding that has no decoder', () => {
  const cafe = hex('4361668220852050617269732e')
  const refusal = (label) => ({ code: 'ERR_LAYER_TEXT_ENCODING', message: expect.stringContaining(`is in ${label},`) })

  test.each(['cp850', 'IBM855', 'Johab', 'IBM037', 'x-mac-greek'])(
    'is refused if the header says %s',
    async (label) => {
      await expect(textOf(responseOf(cafe, `text/plain; charset=${label}`))).rejects.toMatchObject(refusal(label))
      await expect(allLines(responseOf(cafe, `text/plain; charset=${label}`))).rejects.toMatchObject(refusal(label))
    },
  )

  test.each(['<meta charset=cp850>', '<?xml version="1.0" encoding="cp850"?>'])(
    'is refused after %s',
    async (start) => {
      await expect(textOf(responseOf(Buffer.concat([Buffer.from(start), cafe])))).rejects.toMatchObject(
        refusal('cp850'),
      )
    },
  )

  test('does not matter for ASCII or UTF-8, or with the option', async () => {
    const type = 'text/plain; charset=cp850'
    for (const text of ['plain', 'Café']) expect(await textOf(responseOf(text, type))).toBe(text)
    expect(await textOf(responseOf(western('Café'), type), { encoding: 'latin1' })).toBe('Café')
  })
})

test.each(['1', 'null', '[-1.5'])('a meta element is only quoted in a JSON array that opens with %s', async (first) => {
  const json = `[${first}, "<meta charset=gbk>", "é"]`
  expect(await textOf(responseOf(json, 'text/html'))).toBe(json)
})
