// What a caller can hand to a dispatcher. Each entry makes a new value, since a body is used up by its call.
import { EventEmitter } from 'node:events'
import { createReadStream } from 'node:fs'
import { PassThrough, Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import StreamingForm from 'form-data'
import { FormData } from 'undici'

const LARGE = 'x'.repeat(200_000)

function pushing(chunks: (string | null)[], options = {}) {
  const stream = new Readable({ read() {}, ...options })
  for (const chunk of chunks) stream.push(chunk)
  return stream
}

/** Bodies that come to an end. */
export const BODIES = {
  none: () => undefined,
  null: () => null,
  empty: () => '',
  string: () => 'żółw',
  large: () => LARGE,
  buffer: () => Buffer.from('bytes'),
  view: () => new DataView(new Uint8Array([1, 2, 3, 4]).buffer, 1, 2),
  'wide array': () => new Uint16Array([1, 2]),
  arrayBuffer: () => new Uint8Array([1, 2]).buffer,
  blob: () => new Blob(['blob'], { type: 'text/x-blob' }),
  list: () => ['a', Buffer.from('b')],
  form() {
    const form = new FormData()
    form.append('name', 'value')
    form.append('file', new Blob(['content']), 'a.txt')
    return form
  },
  'form-data package'() {
    const form = new StreamingForm()
    form.setBoundary('fixed')
    form.append('name', 'value')
    form.append('file', createReadStream(import.meta.filename))
    return form
  },
  *generator() {
    yield* ['a', '', Buffer.from('b')]
  },
  async *asyncGenerator() {
    yield await nextTurn('a')
    yield LARGE
  },
  'web stream': () => new Blob(['web']).stream(),
  'object stream': () => Readable.from(['a', 'b']),
  'ended stream': () => pushing(['ended', null]),
  'empty stream': () => pushing([null]),
  'kept stream': () => pushing(['kept', null], { autoDestroy: false }),
  'stream ended in the same tick'() {
    const stream = new PassThrough()
    process.nextTick(() => stream.end('late'))
    return stream
  },
  'wrong type': () => ({ not: 'a body' }),
  *'wrong chunk'() {
    yield 5
  },
}

/** Bodies that send a part and then wait. */
export const OPEN_BODIES = {
  'open stream': () => pushing(['part']),
}

export const HEADERS = {
  none: () => undefined,
  object: () => ({ 'x-plain': 'a', 'X-Spelled': 'B', SOAPAction: 'c' }),
  values: () => ({ 'x-list': ['a', 'b'], 'x-number': 5, 'x-null': null, 'x-undefined': undefined, 'x-empty': '' }),
  flat: () => ['X-A', '1', 'X-A', '2', 'cookie', 'a=1', 'cookie', 'b=2'],
  map: () => new Map([['X-Map', '1']]),
  headers: () => new Headers({ 'X-Web': '1' }),
  'no prototype': () => Object.assign(Object.create(null), { 'x-bare': '1', constructor: 'c' }),
  'own type': () => ({ 'Content-Type': 'text/x-own' }),
  host: () => ({ host: 'localhost' }),
  'two hosts': () => ['host', 'a', 'Host', 'b'],
  odd: () => ['x-a'],
  'line break': () => ({ 'x-a': 'a\r\nb' }),
  'bad name': () => ({ 'x a': '1' }),
  nested: () => ({ 'x-a': {} }),
  forbidden: () => ({ 'transfer-encoding': 'chunked' }),
}

export const OPTIONS = {
  none: () => ({}),
  query: () => ({ query: { a: [1, 2], b: 'ż &', c: null } }),
  reset: () => ({ reset: true }),
  pipelined: () => ({ idempotent: true, blocking: false }),
  opaque: () => ({ opaque: 'kept' }),
  raw: () => ({ responseHeaders: 'raw' }),
  highWaterMark: () => ({ highWaterMark: 1 }),
  timeouts: () => ({ headersTimeout: 60_000, bodyTimeout: 0 }),
  servername: () => ({ servername: 'localhost' }),
  typeOfService: () => ({ typeOfService: 8 }),
  'no redirects': () => ({ maxRedirections: 0 }),
  'emitter as signal': () => ({ signal: new EventEmitter() }),
  'bad timeout': () => ({ headersTimeout: -1 }),
  'bad path': () => ({ path: 'no slash' }),
  'bad method': () => ({ method: 'A B' }),
}
