// One call through Node's fetch and through createFetch must look the same to the server and the caller.
import { getEventListeners } from 'node:events'
import { setImmediate as nextTurn } from 'node:timers/promises'
import zlib from 'node:zlib'
import * as undici from 'undici'
import { createFetch, redirect, repr, retry, stack } from 'undici-layers'
import { afterAll, expect, test } from 'vitest'
import { fc } from '../support/property.ts'
import { fingerprint, identity, startOrigin } from './origin.ts'

const IS_NODE_22 = process.versions.node.startsWith('22.')
const RUNS = Number(process.env.RUNS ?? 400)
const [home, away] = [await startOrigin('http'), await startOrigin('https')]
afterAll(() => [home, away].forEach((site) => site.stop()))

const LARGE = Array.from({ length: 40_000 }, (_, at) => (at * 7919) % 10_007).join()
const STACKS = {
  none: () => [],
  idle: () => [stack(retry({ shouldRetry: () => false }), repr())],
  redirect: () => [redirect({ max: 20 })],
}

const BODIES = {
  none: () => ({}),
  empty: () => ({ body: '' }),
  string: () => ({ body: 'żółw \ud800' }),
  large: () => ({ body: LARGE.repeat(7) }),
  blob: () => ({ body: new Blob(['blob'], { type: 'text/x-blob' }) }),
  params: () => ({ body: new URLSearchParams({ a: 'b c' }) }),
  bytes: () => ({ body: new Uint16Array([1, 2, 3]).subarray(1) }),
  transferred() {
    const body = new ArrayBuffer(4)
    structuredClone(body, { transfer: [body] })
    return IS_NODE_22 ? {} : { body }
  },
  form() {
    const body = new FormData()
    body.append('file', new Blob(['content']), 'a.txt')
    return { body }
  },
  stream: () => ({ body: new Blob(['streamed']).stream(), duplex: 'half' }),
  'stream with no duplex': () => ({ body: new Blob(['streamed']).stream() }),
  object: () => ({ body: {} }),
}

const HEADERS = {
  none: () => undefined,
  object: () => ({ 'X-Zed': 'z', Authorization: 'Bearer t', 'x-number': 5, 'Content-Type': 'text/x-own', 7: 'seven' }),
  pairs: () => Object.entries({ 'X-B': '1', Accept: 'a/b', 'user-agent': 'me', Cookie: 'a=1' }),
  headers: () => new Headers({ 'X-Zed': 'z', "it's": '\'"`', Accept: 'a/b', plain: 'é' }),
  repeated: () => [...Object.entries({ 'X-A': '1', 'x-a': '2' }), ...Object.entries({ cookie: 'a=1', Cookie: 'b=2' })],
  converted: () => ({ 'x-a': ' padded ', 'x-b': undefined, 'x-c': ['a', 'b'] }),
  map: () => new Map([['X-Map', '1']]),
  conditional: () => ({ 'If-None-Match': '"v"' }),
  range: () => ({ Range: 'bytes=0-' }),
  'range and coding': () => ({ Range: 'bytes=0-', 'Accept-Encoding': 'gzip' }),
  replaced: () => ({ host: 'localhost', 'Sec-Fetch-Mode': 'none' }),
  referer: () => ({ Referer: 'http://own.example.com/page' }),
  'bad name': () => ({ 'x a': '1' }),
  'bad value': () => ({ 'x-a': 'ż' }),
  forbidden: () => ({ 'transfer-encoding': 'chunked' }),
}

const INITS = {
  none: () => ({}),
  manual: () => ({ redirect: 'manual' }),
  error: () => ({ redirect: 'error' }),
  'no-store': () => ({ cache: 'no-store' }),
  'no-cache': () => ({ cache: 'no-cache' }),
  harmless: () => ({ credentials: 'omit', priority: 'low', mode: 'cors', referrer: '', unknown: 1 }),
  keepalive: () => ({ keepalive: true }),
  referrer: () => ({ referrer: `${home.origin}/from?code=1` }),
  'unsafe referrer': () => ({ referrer: `${home.origin}/from?code=1`, referrerPolicy: 'unsafe-url' }),
  'same origin': () => ({ mode: 'same-origin' }),
  integrity: () => ({ integrity: `sha256-${'A'.repeat(43)}=` }),
  'bad redirect': () => ({ redirect: 'sometimes' }),
  'bad signal': () => ({ signal: 'stop' }),
}

const encoded = (coding: string, bytes: Buffer) => (response) =>
  response.writeHead(200, { 'content-encoding': coding }).end(bytes)
const moved =
  (status: number, location: () => string, headers = {}) =>
  (response) =>
    response.writeHead(status, { location: location(), ...headers }).end('moved')
const raw = (text: string) => (response) => response.socket.end(Buffer.from(text, 'latin1'))

const ANSWERS = {
  ok: (response) => response.writeHead(200, { 'Set-Cookie': ['a=1', 'b=2'], 'X-Two': ['a', 'é'] }).end('{"a":1}'),
  large: (response) => response.end(LARGE),
  empty: (response) => response.end(),
  ...Object.fromEntries(
    [204, 205, 304, 401, 407, 421, 500, 799].map((status) => [status, (response) => response.writeHead(status).end()]),
  ),
  'odd head': raw('HTTP/1.1 200 D\xe9j\xe0\r\nx-padded: a \t\r\nx-empty:\r\nconnection: close\r\n\r\nodd'),
  'not HTTP': raw('hello\r\n\r\n'),
  cut: (response) => response.destroy(),
  gzip: encoded('gzip', zlib.gzipSync('{"a":1}')),
  'large gzip': encoded('gzip', zlib.gzipSync(LARGE)),
  'dense gzip': encoded('gzip', zlib.gzipSync('x'.repeat(2_000_000))),
  'short gzip': encoded('gzip', zlib.gzipSync(LARGE).subarray(0, 500)),
  'gzip and more': encoded('gzip', Buffer.concat([zlib.gzipSync('a'), zlib.gzipSync('b'), Buffer.alloc(3)])),
  'broken gzip': encoded('gzip', Buffer.from('not gzip at all')),
  'empty gzip': encoded('gzip', Buffer.alloc(0)),
  br: encoded('br', zlib.brotliCompressSync('brotli')),
  deflate: encoded('deflate', zlib.deflateRawSync('raw')),
  'two codings': encoded('GZIP, br', zlib.brotliCompressSync(zlib.gzipSync('twice'))),
  'unknown coding': encoded('rot13', Buffer.from('as it is')),
  redirect: moved(302, () => '/end#part'),
  'see other': moved(303, () => `${away.origin}/end`),
  'temporary redirect': moved(307, () => `${away.origin}/end`),
  'quiet redirect': moved(302, () => '/end', { 'referrer-policy': 'unknown, no-referrer' }),
  'redirect to a file': moved(302, () => 'file:///nothing'),
  'redirect to nowhere': (response) => response.writeHead(302).end('stay'),
}

const READS = {
  text: (response) => response.text().then(fingerprint),
  json: (response) => response.json(),
  blob: async (response) => (await response.blob()).size,
  twice: async (response) => [fingerprint(await response.text()), await response.text().catch(summaryOf)],
  async clone(response) {
    const copy = response.clone()
    return [viewOf(copy), ...(await Promise.all([copy.text(), response.text()])).map(fingerprint)]
  },
  async byob({ body }) {
    const [reader, chunks] = [body?.getReader({ mode: 'byob' }), new Array<Uint8Array>()]
    for (let read; (read = await reader?.read(new Uint8Array(30_000)))?.done === false;) chunks.push(read.value)
    return fingerprint(Buffer.concat(chunks))
  },
  cancel: async (response) => [await response.body?.cancel(), await response.text().catch(summaryOf)],
}

const oneOf = (table: object) => fc.constantFrom(...Object.keys(table))
const mostly = (usual: string, table: object) => fc.oneof({ weight: 2, arbitrary: fc.constant(usual) }, oneOf(table))
const plans = fc.record({
  stack: oneOf(STACKS),
  input: fc.constantFrom('string', 'URL', 'Request', 'Request and init'),
  path: fc.constantFrom('/', '/a b/../é?q=1#part', '/a?b', '/?'),
  method: fc.constantFrom(undefined, undefined, 'POST', 'post', 'PUT', 'HEAD', 'PATCH', 'PURGE', 'TRACE'),
  body: oneOf(BODIES),
  headers: fc.oneof(fc.constantFrom('object', 'headers'), oneOf(HEADERS)),
  init: mostly('none', INITS),
  answer: oneOf(ANSWERS),
  read: oneOf(READS),
  abort: fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom('no signal', 'never') },
    fc.constantFrom('before', 'while waiting', 'at the head', 'as the read begins', 'in the body'),
  ),
})

function settle(plan) {
  const hasBody = plan.method !== undefined && plan.method !== 'HEAD'
  let body = hasBody || plan.body === 'empty' ? plan.body : 'none'
  const isSentAgain = /redirect|421/.test(plan.answer)
  // Node 22 cannot send bytes a second time, and the redirect layer can send even a stream again.
  if (isSentAgain && (body === 'bytes' || (plan.stack === 'redirect' && (body === 'stream' || body === 'large'))))
    body = 'string'
  // Node's fetch throws where nobody can catch it when a form is given up while it is being encoded.
  if (body === 'form' && plan.abort === 'before') body = 'blob'
  // Node 22 leaves a clone's read pending after an abort, and loses the error of a body that is hashed.
  const read = plan.abort.includes('the') && plan.read === 'clone' ? 'text' : plan.read
  // Node 22 also gives a body that is read after an abort a plain AbortError, where the standard has the reason.
  const abort = IS_NODE_22 && plan.abort === 'at the head' ? 'in the body' : plan.abort
  // And it breaks its own Content-Length when it repeats a request that may not be redirected.
  const answer = IS_NODE_22 && plan.answer === '421' && plan.init === 'error' ? 'ok' : plan.answer
  const mayFail = plan.answer === 'broken gzip' || abort === 'as the read begins' || abort === 'in the body'
  const init = mayFail && plan.init === 'integrity' ? 'none' : plan.init
  // The length of a form depends on its boundary, and the server overlooks that only for a form's own type.
  const headers = body === 'form' && plan.headers === 'object' ? 'pairs' : plan.headers
  return { ...plan, abort, answer, body, headers, read: mayFail && read === 'cancel' ? 'text' : read, init }
}

/** A layer words its refusal of a redirect in its own way. */
function summaryOf(error, withCause = true) {
  const cause = withCause && error.cause ? ` < ${error.cause.name} ${error.cause.code} ${error.cause.message}` : ''
  return `${error.name}: ${error.message}${cause}`
}

function viewOf(response: Response) {
  const { status, statusText, ok, type, url, redirected, bodyUsed, headers, body } = response
  const changes = [() => headers.set('a', 'b'), () => headers.append('a', 'b'), () => headers.delete('date')]
  return {
    fields: [status, statusText, ok, type, url, redirected, bodyUsed, body === null, Object.keys(response)],
    isReal:
      Object.getPrototypeOf(response) === Response.prototype && Object.getPrototypeOf(headers) === Headers.prototype,
    headers: [...headers].filter(([name]) => name !== 'date'),
    cookies: headers.getSetCookie(),
    refusals: changes.map((change) => {
      try {
        return change()
      } catch (error) {
        return summaryOf(error)
      }
    }),
  }
}

async function play(plan, fetchOn: (agent: undici.Agent) => typeof fetch) {
  const agent = new undici.Agent({ allowH2: false, connect: { ca: identity.cert } })
  const controller = new AbortController()
  const when = (moment: string) => plan.abort === moment && (controller.abort(new RangeError('given up')), true)
  for (const site of [home, away]) {
    site.seen = []
    site.answer = async (request, response, upload) => {
      if ((await upload()) === undefined || when('while waiting')) return
      if (plan.abort === 'in the body') return request.method === 'HEAD' ? response.end() : response.write('part')
      ANSWERS[request.url === '/end' ? 'ok' : plan.answer](response)
    }
  }

  const init = {
    method: plan.method,
    headers: HEADERS[plan.headers](),
    signal: plan.abort === 'no signal' ? undefined : controller.signal,
    ...BODIES[plan.body](),
    ...INITS[plan.init](),
  }
  const url = home.origin + plan.path
  const got: unknown[] = []
  let request: Request | undefined
  try {
    when('before')
    if (plan.input.startsWith('Request')) request = new Request(url, init)
    const second = request ? (plan.input === 'Request' ? undefined : { keepalive: false }) : init
    const response = await fetchOn(agent)(request ?? (plan.input === 'URL' ? new URL(url) : url), second)
    got.push(viewOf(response))
    when('at the head')
    const reading = READS[plan.read](response)
    when('as the read begins')
    if (plan.abort === 'in the body') void nextTurn().then(() => when('in the body'))
    got.push(await reading, response.bodyUsed)
  } catch (error) {
    got.push(summaryOf(error, plan.stack !== 'redirect' || !/redirect|other/.test(plan.answer)))
  }
  await agent.destroy()
  await expect.poll(() => home.sockets.size + away.sockets.size, { interval: 1, timeout: 20_000 }).toBe(0)
  const listeners = request ? 0 : getEventListeners(controller.signal, 'abort').length
  return { same: { got, home: home.seen, away: away.seen, isUsed: request?.bodyUsed }, listeners }
}

/** Node's fetch on the same kind of Agent. An init resets the referrer of a Request, so that is given again. */
const nodeFetch = (agent) => (input, init) => {
  const { Dispatcher1Wrapper } = undici as Partial<typeof undici>
  const isOld = Number.parseInt(process.versions.undici ?? '') < 8
  const dispatcher = isOld && Dispatcher1Wrapper ? new Dispatcher1Wrapper(agent) : agent
  return fetch(input, { ...(init ?? { referrer: input.referrer, referrerPolicy: input.referrerPolicy }), dispatcher })
}

test("a call through createFetch is the call through Node's fetch", { timeout: RUNS * 1000 }, async () => {
  let answered = 0
  const property = fc.asyncProperty(plans.map(settle), async (plan) => {
    const native = await play(plan, nodeFetch)
    const ours = await play(plan, (agent) => createFetch(agent.compose(STACKS[plan.stack]())))
    expect(ours.same).toEqual(native.same)
    expect(ours.listeners).toBeLessThanOrEqual(native.listeners)
    if (typeof native.same.got[0] === 'object') answered++
  })
  await fc.assert(property, { numRuns: RUNS, endOnFailure: true })
  expect(answered).toBeGreaterThan(RUNS / 3)
})
