import { inspect } from 'node:util'
import { crc32, gzipSync } from 'node:zlib'
import { BSON } from 'bson'
import { describe, expect, test } from 'vitest'
import YAML from 'yaml'
import { fc } from '../../../test/support/property.ts'
import { cacheOver, digest, freshOrigin } from '../../../test/support/stores.ts'
import { binaryFormat, compression, encryption, jsonFormat, memoryStore, signing } from '../src/index.ts'
import { codecOf } from '../src/serializers/codec.ts'

const secret = 'a secret for these tests only'
const key = digest('key')

const yaml = {
  serialize: (record) => YAML.stringify(record, { customTags: ['binary'] }),
  deserialize: (bytes) => YAML.parse(bytes.toString(), { customTags: ['binary'] }),
}
const bson = {
  serialize: (record) => BSON.serialize(record),
  deserialize: (bytes) => BSON.deserialize(bytes, { promoteBuffers: true }),
}

const guarded = {
  binary: undefined,
  compressed: compression(),
  signed: [jsonFormat(), signing({ secret })],
  encrypted: encryption({ secret }),
  'every stage': [binaryFormat(), compression(), encryption({ secret }), signing({ secret })],
}
const pipelines = { ...guarded, JSON: jsonFormat(), YAML: yaml, BSON: bson }

const entry = {
  key: 'GET https://api.example.com/',
  method: 'GET',
  url: 'https://api.example.com/',
  vary: { accept: null, 'accept-language': 'digest' },
  status: 200,
  statusText: 'OK',
  headers: { etag: '"1"', link: ['<a>', '<b>'] },
  body: Buffer.from('Grüße, confidential reader'),
  createdAt: 1_700_000_000_000,
  initialAge: 0,
  expiresAt: null,
  expiresBy: 'program',
}

const encode = async (serializer, what = entry) => Buffer.from(await codecOf(serializer, 's').encode(what, key))
const decode = async (serializer, bytes, under = key) => codecOf(serializer, 's').decode(bytes, under)
const editedJson = async (changes) =>
  Buffer.from(JSON.stringify({ ...JSON.parse(String(await encode(jsonFormat()))), ...changes }))

/** A store that holds bytes, where a test can get at them. */
function byteStore() {
  const rows = new Map()
  const store = {
    get: (name) => rows.get(name),
    set: (name, value) => void rows.set(name, value),
    delete: (name) => void rows.delete(name),
    invalidate: () => rows.clear(),
    entries: () => [...rows],
    clear: () => rows.clear(),
  }
  return { rows, store }
}

describe.each(Object.entries(pipelines))('%s', (_, serializer) => {
  test('gives back any entry', async () => {
    const name = fc.oneof(fc.stringMatching(/^[a-z\d-]{1,9}$/), fc.constantFrom('__proto__', 'constructor'))
    const text = fc.string({ unit: fc.integer({ min: 32, max: 255 }).map((code) => String.fromCharCode(code)) })
    const mapOf = (value) => fc.array(fc.tuple(name, value)).map(Object.fromEntries)
    const fields = fc.record({
      statusText: text,
      headers: mapOf(fc.oneof(text, fc.array(text))),
      vary: mapOf(fc.option(text)),
      body: fc.oneof(
        fc.uint8Array(),
        fc.string({ unit: 'binary' }).map((body) => Buffer.from(`\uFEFF${body}\r\n`)),
      ),
      expiresAt: fc.option(fc.integer({ min: 0, max: 8.64e15 })),
    })
    const plain = ({ body, ...head }) => [
      JSON.stringify(head, Object.keys(entry)),
      Object.entries(head.headers),
      Object.entries(head.vary),
      [...body],
    ]
    const roundTrip = async (changes) => {
      const given = { ...entry, ...changes }
      expect(plain(await decode(serializer, await encode(serializer, given)))).toEqual(plain(given))
    }
    await fc.assert(fc.asyncProperty(fields, roundTrip), { numRuns: 40 })
  })

  test('serves hits through a cache, also of a large body', async () => {
    const { origin } = await freshOrigin(40_000)
    const { send, errors } = cacheOver(byteStore().store, { serializer })
    const first = await send(origin)
    expect(await send(origin)).toMatchObject({ status: 'hit', text: first.text })
    expect(errors).toEqual([])
  })

  test('refuses arbitrary bytes', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array(), (bytes) =>
        expect(decode(serializer, bytes))
          .rejects.toThrow()
          .then(() => true),
      ),
      { numRuns: 40 },
    ))
})

test.each(Object.entries(guarded))(
  'a %s entry that was cut or changed is never read as another',
  async (_, serializer) => {
    const whole = await encode(serializer)
    const outcome = (bytes) => decode(serializer, bytes).catch(() => 'refused')
    const damage = async (at, bits) => {
      expect(await outcome(whole.subarray(0, at))).toBe('refused')
      // Some bytes of a gzip header mean nothing.
      expect(['refused', { version: 1, ...entry }]).toContainEqual(
        await outcome(whole.map((byte, index) => (index === at ? byte ^ bits : byte))),
      )
    }
    await fc.assert(fc.asyncProperty(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), damage))
  },
)

test('whatever a stored field holds, a request is answered', async () => {
  const { origin } = await freshOrigin()
  const { rows, store } = byteStore()
  const { send } = cacheOver(store, { serializer: jsonFormat() })
  const { text } = await send(origin)
  const [[name, stored]] = rows
  const record = JSON.parse(String(stored))
  const spoil = async (field, value) => {
    fc.pre(typeof value !== typeof record[field] || field === 'headers' || field === 'vary')
    fc.pre(field !== 'version' || !Number.isInteger(value))
    rows.set(name, Buffer.from(JSON.stringify({ ...record, [field]: value })))
    expect(await send(origin)).toMatchObject({ statusCode: 200, text })
  }
  await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(record)), fc.jsonValue({ maxDepth: 2 }), spoil))
})

test.each([
  ['version', 0],
  ['status', 103],
  ['statusText', 'OK\r\nx-forged: 1'],
  ['headers', { etag: ['a\nb'] }],
  ['headers', { ETag: 'a' }],
  ['headers', { etag: 1 }],
  ['headers', []],
  ['vary', { accept: [] }],
  ['expiresAt', 'never'],
  ['expiresBy', 'me'],
  ['body', null],
  ['bodyEncoding', 'hex'],
])('names "%s" when it is %j', async (field, value) => {
  await expect(decode(jsonFormat(), await editedJson({ [field]: value }))).rejects.toThrow(`"${field}"`)
})

test('reads megabytes of hostile JSON without quoting it', async () => {
  for (const unit of ['[', '{"a":', ' at position 1', '\n\uFEFF']) {
    const failure = await decode(jsonFormat(), Buffer.from(`${unit.repeat(300_000)}confidential`)).catch(
      (error) => error,
    )
    expect(failure).toBeInstanceOf(Error)
    expect(inspect(failure)).not.toContain('confidential')
  }
})

test('JSON shows a text body as text, and a binary one in base64', async () => {
  const shown = async (body) => JSON.parse(String(await encode(jsonFormat(), { ...entry, body })))
  expect(await shown(entry.body)).toMatchObject({ version: 1, url: entry.url, body: 'Grüße, confidential reader' })
  expect(await shown(Buffer.of(255, 0))).toMatchObject({ bodyEncoding: 'base64', body: '/wA=' })
})

test('JSON is read as editors save it, but not in a legacy code page', async () => {
  const text = String(await encode(jsonFormat())).replaceAll('\n', '\r\n')
  const utf16 = () => Buffer.from(`\uFEFF${text}`, 'utf16le')
  for (const saved of [Buffer.from(`\uFEFF${text}`), utf16(), utf16().swap16()]) {
    expect(await decode(jsonFormat(), saved)).toMatchObject(entry)
  }
  await expect(decode(jsonFormat(), Buffer.from(text, 'latin1'))).rejects.toThrow(/line \d+.*Save it as UTF-8/)
})

test('a JSON body may be edited only once its checksum is removed', async () => {
  await expect(decode(jsonFormat(), await editedJson({ body: 'new' }))).rejects.toThrow('bodyChecksum')
  const headers = { 'content-length': '28' }
  const edited = await decode(jsonFormat(), await editedJson({ body: 'new', headers, bodyChecksum: undefined }))
  expect(edited).toMatchObject({ body: Buffer.from('new'), headers: { 'content-length': '3' } })
})

test.each([
  ['binary', undefined, (bytes) => (bytes.writeUInt8(2, 7), bytes.writeUInt32BE(crc32(bytes.subarray(7)), 3), bytes)],
  ['JSON', jsonFormat(), () => Buffer.from('{ "version": 2 }')],
])('a %s entry of a later version is a miss, and is left alone', async (_, serializer, toLater) => {
  const { origin } = await freshOrigin()
  const { rows, store } = byteStore()
  const { send, layer, errors } = cacheOver(store, { serializer })
  await send(origin)
  const [[name, stored]] = rows
  const later = toLater(Buffer.from(stored))
  rows.set(name, later)
  expect(await send(origin)).toMatchObject({ statusCode: 200, status: 'miss' })
  await layer.delete({ expired: true })
  expect(await layer.size()).toBe(0)
  expect(rows.get(name)).toBe(later)
  expect(errors).toEqual([])
})

describe.each([signing, encryption])('$name', (stage) => {
  test('binds an entry to its key', async () => {
    const stored = await encode(stage({ secret }))
    await expect(decode(stage({ secret }), stored, digest('other'))).rejects.toThrow('moved')
  })

  test('makes a miss of an entry with another secret or none, which is then replaced', async () => {
    const { origin } = await freshOrigin()
    const { store } = byteStore()
    const { send, errors } = cacheOver(store, { serializer: stage({ secret }) })
    for (const serializer of [stage({ secret: secret.toUpperCase() }), binaryFormat()]) {
      await cacheOver(store, { serializer }).send(origin)
      expect([(await send(origin)).status, (await send(origin)).status]).toEqual(['miss', 'hit'])
      expect(errors.splice(0)).toMatchObject([{ code: 'ERR_LAYER_CACHE_CORRUPT' }])
    }
  })

  test('writes with the first secret and reads with all', async () => {
    const next = Buffer.alloc(32, 7)
    const both = stage({ secret: [next, secret] })
    expect(await decode(both, await encode(stage({ secret })))).toMatchObject(entry)
    expect(await decode(stage({ secret: next }), await encode(both))).toMatchObject(entry)
  })

  test.each([{ secret: 'hunter2' }, { secret: [secret, 'hunter2'] }, { secret: [] }, {}, undefined, 'hunter2'])(
    'refuses %j without quoting it',
    (options) => {
      const refusal = { code: 'ERR_LAYER_OPTION', message: expect.stringMatching(/^(?!.*hunter2).*secret/) }
      expect(() => stage(options)).toThrow(expect.objectContaining(refusal))
    },
  )
})

test('encryption hides the entry, and never writes the same bytes twice', async () => {
  const [one, other] = [await encode(guarded.encrypted), await encode(guarded.encrypted)]
  expect(one.toString('latin1')).not.toMatch(/confidential|example/)
  expect(one.equals(other)).toBe(false)
})

test('compression shrinks an entry, and neither writes nor reads one beyond maxBytes', async () => {
  const large = { ...entry, body: Buffer.alloc(100_000) }
  const capped = compression({ maxBytes: 50_000 })
  const stored = await encode(compression(), large)
  expect(stored.length).toBeLessThan(1000)
  await expect(encode(capped, large)).rejects.toThrow('compression.maxBytes is 50000')
  await expect(decode(capped, stored)).rejects.toMatchObject({ code: 'ERR_BUFFER_TOO_LARGE' })
  const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(1 << 20))))
  await expect(decode(capped, bomb)).rejects.toMatchObject({ code: 'ERR_BUFFER_TOO_LARGE' })
})

test('stages write in order and read in reverse, and may be asynchronous', async () => {
  const tag = (letter) => ({
    encode: async (bytes) => Buffer.concat([bytes, Buffer.from(letter)]),
    decode: async (bytes) => (expect(String(bytes.subarray(-1))).toBe(letter), bytes.subarray(0, -1)),
  })
  const serializer = [tag('a'), tag('b')]
  const stored = await encode(serializer)
  expect(String(stored.subarray(-2))).toBe('ab')
  expect(await decode(serializer, stored)).toMatchObject(entry)
})

test.each([
  ['json', "cache.serializer takes a format such as jsonFormat() or a stage such as compression(), but got 'json'"],
  [[jsonFormat], 'cache.serializer[0] takes a format'],
  [[compression(), jsonFormat()], 'cache.serializer[1] is a format'],
  [[jsonFormat(), jsonFormat()], 'cache.serializer[1] is a format'],
])('refuses the pipeline %j', (serializer, message) => {
  expect(() => cacheOver(memoryStore(), { serializer })).toThrow(message)
})
