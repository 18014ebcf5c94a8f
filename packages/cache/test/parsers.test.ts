import { expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { digestBody } from '../src/key/body.ts'
import { normaliseUrl } from '../src/key/url.ts'
import { parseDirectives } from '../src/policy/directives.ts'
import { rangeOf } from '../src/policy/range.ts'
import { compileGlob } from '../src/options/url-pattern.ts'
import { isNotModified } from '../src/policy/validation.ts'
import { selectionOf } from '../src/policy/vary.ts'

const MULTIPART = 'multipart/form-data; boundary=b'
const PIECES = [
  ...'",\\=; %&?*/:-[]{}a01'.split(''),
  'W/',
  'q=',
  'max-age',
  'no-cache',
  'bytes=',
  'token=',
  '\r\n',
  '--b',
  'é',
]
const syntax = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''))

const parsers = {
  'Cache-Control': parseDirectives,
  Range: (text) => rangeOf(`bytes=${text}`, 10),
  'If-None-Match': (text) =>
    isNotModified({ 'if-none-match': text }, { status: 200, headers: { etag: '"a"' } } as never),
  'Accept-Language': (text) => selectionOf(['accept-language'], { 'accept-language': text }),
  URL: (text) => normaliseUrl(`http://a.test/?${text}`, []),
  glob: (text) => compileGlob(`a${text}`)('http://a.test/a'),
  'URL under a glob': (text) => compileGlob('*/*a*a*b')(`http://a.test/${text}`),
  JSON: (text) => [text, JSON.stringify([text])].map((json) => digestBody(Buffer.from(json), 'application/json', [])),
  multipart: (text) => digestBody(Buffer.from(`--b\r\n${text}\r\n--b--`), MULTIPART, []),
  'Content-Type': (text) => digestBody(Buffer.from('a'), `multipart/form-data${text}`, []),
}

test.each(Object.entries(parsers))('the reader of a %s never throws, and is linear', (_name, parse) => {
  fc.assert(fc.property(syntax, (text) => void parse(text)))
  for (const piece of ['"', '\\', ' ', 'a', '1', '%', '[', '*', ':', 'a=,', ';q=', '; boundary="']) {
    expect(() => parse(`${piece.repeat(200_000 / piece.length)}!`)).not.toThrow()
  }
})

test('JSON has one digest however it is laid out', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const digestOf = (indent) => digestBody(Buffer.from(JSON.stringify(value, null, indent)), 'application/json', [])
      expect(digestOf(2)).toBe(digestOf(0))
    }),
  )
})

test('a normalised query gives each parameter the same values in the same order', () => {
  const field = fc.tuple(
    fc.constantFrom('a', 'b', '%61', 'A', 'a[]'),
    fc.constantFrom('', '=', '=1', '=%31', '=+', '=%26', '=%'),
  )
  fc.assert(
    fc.property(fc.array(field), (fields) => {
      const url = `http://a.test/?${fields.map((parts) => parts.join('')).join('&')}`
      const [before, after] = [url, normaliseUrl(url, [])].map((one) => new URL(one).searchParams)
      for (const name of ['a', 'b', 'A', 'a[]']) expect(after.getAll(name)).toEqual(before.getAll(name))
    }),
  )
})

test('a range always lies within the body', () => {
  const position = fc.oneof(fc.constant(''), fc.nat(30))
  fc.assert(
    fc.property(position, position, fc.nat(20), (first, last, total) => {
      const range = rangeOf(`bytes=${first}-${last}`, total)
      return typeof range !== 'object' || (range.start >= 0 && range.start < range.end && range.end <= total)
    }),
  )
})

test.each([
  ['*', 'https://a.com/x?y', true],
  ['*.site.com/static', 'https://img.cdn.site.com/static/a.png', true],
  ['*.site.com/static', 'https://a.site.com:8443/static?v=1', true],
  ['*.site.com/static', 'https://a.site.com/statically', false],
  ['*.site.com/static', 'https://evil.test/a.site.com/static', false],
  ['Site.com', 'http://site.com/any', true],
  ['site.com', 'http://site.com.evil.test/', false],
  ['site.com:443', 'https://site.com/', true],
  ['site.com:8080', 'https://site.com/', false],
  ['https://site.com', 'http://site.com/', false],
  ['site.com/*.json', 'https://site.com/a/b.json?c', true],
  ['*/users', 'https://a.com/v1/users/7', true],
  ['/users', 'https://a.com/v1/users', false],
  ['bücher.de/ü', 'https://xn--bcher-kva.de/%C3%BC', true],
])('the glob %s on %s gives %s', (glob, url, matches) => {
  expect(compileGlob(glob)(url)).toBe(matches)
})
