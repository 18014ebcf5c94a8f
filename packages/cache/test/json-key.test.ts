import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { defaultCacheKey } from '../src/index.ts'

const digest = (data) => createHash('sha256').update(data).digest('hex').slice(0, 32)
const rank = ({ name }) => name.split('[')[0].toLowerCase()

/** The key of format 1, written plainly. Stored entries depend on it, so it must never change. */
function referenceKey(body: Buffer, ignored: string[]) {
  function read(tokens, depth) {
    if (depth > 64) throw new RangeError('nested too deep')
    const token = tokens.pop()
    if (token !== '[' && token !== '{') return token.startsWith('"') ? JSON.stringify(JSON.parse(token)) : token
    const items: { name: string; value: string }[] = []
    while (tokens.at(-1) !== ']' && tokens.at(-1) !== '}') {
      items.push({ name: token === '{' && JSON.parse(tokens.pop()), value: read(tokens, depth + 1) })
    }
    tokens.pop()
    if (token === '[') return `[${items.map(({ value }) => value).join()}]`
    const members = items
      .filter(({ name }) => depth > 0 || !ignored.includes(name))
      .sort((a, b) => (rank(a) < rank(b) ? -1 : Number(rank(a) > rank(b))))
    return `{${members.map(({ name, value }) => `${JSON.stringify(name)}:${value}`).join()}}`
  }
  let described = ['bytes', digest(body)]
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(body)
    JSON.parse(text)
    described = ['fields', read(text.match(/"(?:[^"\\]|\\.)*"|[[\]{}]|[^\s"[\]{},:]+/g).reverse(), 0)]
  } catch {
    // What is not JSON counts byte for byte.
  }
  return `POST http://a/ body=${digest(JSON.stringify(['application/json', ...described]))}`
}

function expectSameKey(given: string | Buffer, ignoredParameters: string[] = []) {
  const body = Buffer.from(given)
  const headers = { 'content-type': 'application/json' }
  const key = defaultCacheKey({ method: 'POST', url: 'http://a/', headers, body, ignoredParameters })
  expect(key).toBe(referenceKey(body, ignoredParameters))
}

const from = (list: string) => fc.constantFrom(...list.split(' '))
const space = fc.constantFrom('', '', '', ' ', '\n\t', '\r\n')
const piece = fc.oneof(
  from('a A b Z _ 0 10 9 [ ] { } , : / é É İ Σ ß ÿ ～ 😀 \u2028 \ufeff \u00a0 \x7f __proto__'),
  from(String.raw`\" \\ \/ \b \f \n \r \t \\u0041 \u0061 \u0041 \u005b \u0022 \u005C \u002f \u0000 \u000a \u001F`),
  from(String.raw`\u007f \u0080 \u07ff \u0800 \ud7ff \uffff \ud83d \uDE00 \ud83d\ude00 \udbff\udfff \ud800\udc00`),
  fc.nat(0xffff).map((unit) => `\\u${unit.toString(16).padStart(4, '0')}`),
  fc.nat(300).map((length) => ' '.repeat(length)),
)
const string = fc.array(piece, { maxLength: 5 }).map((pieces) => `"${pieces.join('')}"`)
const name = fc.oneof(from(String.raw`"a" "A" "\u0061" "a[]" "a[b]" "b" "é" "\u00e9" "" "2" "10"`), string)
const literal = from('0 -0 1.0 1e3 1E+3 9007199254740993 1e999 -0.1234567890123456789012 true false null')
const { json } = fc.letrec<{ json: string }>((tie) => {
  const member = fc.tuple(space, name, space, fc.constant(':'), tie('json')).map((parts) => parts.join(''))
  const value = fc.oneof(
    { maxDepth: 4, depthSize: 'max' },
    literal,
    string,
    fc.array(tie('json'), { maxLength: 5 }).map((items) => `[${items.join()}]`),
    fc.array(member, { maxLength: 6 }).map((members) => `{${members.join()}}`),
  )
  return { json: fc.tuple(space, value, space).map((parts) => parts.join('')) }
})
const ignored = fc.subarray(['a', 'A', 'é', 'a[]', 'b', '2'])
const runs = { numRuns: 1000 }

test('JSON has the key of format 1, whatever its numbers, names, escapes and ignored members', () => {
  fc.assert(fc.property(json, ignored, expectSameKey), runs)
})

test('so has JSON with one byte changed, which is mostly not JSON or not UTF-8', () => {
  const property = fc.property(json, fc.nat(), fc.nat(255), (text, at, byte) => {
    const body = Buffer.from(text)
    body[at % body.length] = byte
    expectSameKey(body)
  })
  fc.assert(property, runs)
})

test('so has JSON that is nested about as deep as the limit, in an ignored member too', () => {
  for (const depth of [63, 64, 65, 66, 5000]) {
    for (const inner of ['1', '[]', '{}', '{"b":1, "a":2}']) {
      expectSameKey(`${'[ '.repeat(depth)}${inner}${']'.repeat(depth)}`)
      expectSameKey(`${'{"z":0, "a":'.repeat(depth)}${inner}${'}'.repeat(depth)}`, ['a'])
    }
  }
})

test.each([
  ['a byte-order mark', '\ufeff{"a":1}'],
  ['nothing but what doubles in length', `{"b":"${'\\"'.repeat(500)}","":""}`],
  ['objects that begin alike', '[{"b":1,"a":2},{"b":1,"c":2},{"b":1,"a":2,"A":3},{"b":3,"a":4}]'],
  ['an ignored name further in', '{"x":1,"b":{"x":1,"b":2}}'],
])('so has JSON with %s', (_, text) => expectSameKey(text, ['x']))
