// One call on a bare Agent and under layers that have nothing to do must look the same to the server and the caller.
import { EventEmitter, once } from 'node:events'
import { Readable, Writable } from 'node:stream'
import { buffer, text } from 'node:stream/consumers'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { Agent } from 'undici'
import * as layers from 'undici-layers'
import { afterAll, expect, test } from 'vitest'
import { fc } from '../support/property.ts'
import { freePort } from '../support/servers.ts'
import { BODIES, HEADERS, OPEN_BODIES, OPTIONS } from './dispatch-inputs.ts'
import { fingerprint, identity, startOrigin } from './origin.ts'

const RUNS = Number(process.env.RUNS ?? 250)
const sites = { http: await startOrigin('http'), h2: await startOrigin('h2') }
const closedOrigin = `http://127.0.0.1:${await freePort()}`
afterAll(() => Object.values(sites).forEach((site) => site.stop()))

const idle = () => [
  layers.retry({ shouldRetry: () => false }),
  layers.redirect(),
  layers.repr(),
  layers.timeout({ total: '1h', attempt: '1h', read: '1h' }),
  layers.cookies(),
  layers.circuitBreaker(),
  layers.rateLimit({ concurrency: 5 }),
  layers.pin({ hosts: { 'other.example.com': [`sha256/${'A'.repeat(43)}=`] } }),
]
const passThrough = (dispatch) => (options, handler) => dispatch(options, handler)
const STACKS = {
  'one layer': () => [layers.repr()],
  stack: () => [layers.stack(idle(), layers.mount({}))],
  apart: () => [layers.repr(), passThrough, layers.stack(idle(), passThrough)],
}

/** Each is given the response, and a function that reads the upload. */
const ANSWERS = {
  ok: (response) => response.writeHead(200, { 'X-Two': ['a', 'b'], 'content-length': 2 }).end('ok'),
  large: (response) => response.end('y'.repeat(300_000)),
  empty: (response) => response.writeHead(204).end(),
  'not found': (response) => response.writeHead(404).end('gone'),
  hints: (response) => (response.writeEarlyHints({ link: '</a>; rel=preload' }), response.end('hinted')),
  trailers: (response) => (response.write('a'), response.addTrailers({ 'x-sum': '1' }), response.end()),
  'no reason phrase': (response) => (response.stream ? response : response.writeHead(200, '')).end('bare'),
  'cut at once': (response) => (response.stream ? response.stream.destroy(new Error('cut')) : response.destroy()),
}

const oneOf = (table: object) => fc.constantFrom(...Object.keys(table))
const mostly = (usual: string, table: object) => fc.oneof(fc.constant(usual), oneOf(table))
const plans = fc.record({
  stack: oneOf(STACKS),
  protocol: oneOf(sites),
  api: fc.constantFrom('request', 'request', 'stream', 'pipeline', 'dispatch', 'upgrade', 'connect'),
  method: fc.constantFrom('POST', 'PUT', 'POST', 'GET', 'DELETE', 'HEAD'),
  body: oneOf(BODIES),
  headers: mostly('object', HEADERS),
  options: mostly('none', OPTIONS),
  answer: oneOf(ANSWERS),
  trouble: fc.oneof(
    fc.constant('none'),
    fc.constantFrom(
      'refused',
      'early answer',
      'body fails',
      'body is destroyed',
      'abort before',
      'abort in the queue',
      'abort in the upload',
      'abort while waiting',
      'abort in the download',
      'throw at the head',
      'throw at a chunk',
    ),
  ),
})

const DURING_UPLOAD = ['early answer', 'body fails', 'body is destroyed', 'abort in the upload']
const summaryOf = ({ name, code, message }) => `${name} ${code}: ${code === 'ERR_INVALID_ARG_TYPE' ? '' : message}`
const withoutDate = (headers) => JSON.stringify(headers).replace(/\w{3}, \d\d \w{3} \d{4} [\d:]+ GMT/, 'DATE')

/** Leaves out what the API does not take, and what a bare Agent does not do the same way twice. */
function settle(given) {
  const plan = { ...given }
  // The length of a form depends on its boundary, and the server overlooks that only for a form's own type.
  if (plan.body === 'form' && plan.headers === 'own type') plan.headers = 'object'
  // Of two faults, either may be the one that is reported.
  if (plan.options.startsWith('bad') || plan.body.startsWith('wrong')) plan.headers = 'none'
  if (plan.options.startsWith('bad') && plan.body.startsWith('wrong')) plan.body = 'none'
  if (/abort (?:before|in the queue)/.test(plan.trouble)) {
    Object.assign(plan, { headers: 'object', options: 'none', body: plan.body === 'wrong type' ? 'none' : plan.body })
  }
  const isTunnel = plan.api === 'upgrade' || plan.api === 'connect'
  if (isTunnel) {
    const trouble = ['refused', 'abort before'].includes(plan.trouble) ? plan.trouble : 'none'
    return { ...plan, trouble, protocol: 'http', method: 'GET', body: 'none' }
  }
  if (DURING_UPLOAD.includes(plan.trouble)) {
    // Node's HTTP/2 client can spin when a request that a stream is piped into is aborted, on a bare Agent.
    return {
      ...plan,
      protocol: 'http',
      api: plan.api === 'pipeline' ? 'request' : plan.api,
      method: 'PUT',
      body: 'open stream',
    }
  }
  // Over HTTP/2 a bare Agent loses the type of a Blob, and cannot send the form-data package's stream or, in undici 7, an empty one.
  const needsHttp1 = ['blob', 'form-data package', 'empty stream', 'wrong chunk'].includes(plan.body)
  const isQuiet = plan.trouble === 'none' && plan.answer !== 'cut at once' && !needsHttp1
  const hasBody = plan.method === 'POST' || plan.method === 'PUT'
  const protocol =
    isQuiet || (plan.api !== 'pipeline' && ['none', 'string'].includes(plan.body)) ? plan.protocol : 'http'
  return { ...plan, protocol, body: hasBody && plan.api !== 'pipeline' ? plan.body : 'none' }
}

async function play(plan, interceptors) {
  const site = sites[plan.protocol]
  const agent = new Agent({ allowH2: true, connections: 1, connect: { ca: identity.cert } })
  const dispatcher = interceptors.length > 0 ? agent.compose(interceptors) : agent
  const controller = new AbortController()
  const body = { ...BODIES, ...OPEN_BODIES }[plan.body]()
  body?.on?.('error', () => {})
  const heard: unknown[] = []
  const abort = () => controller.abort(new Error('given up'))
  const when = (trouble: string, act: () => unknown) => plan.trouble === trouble && act()
  const fail = (trouble: string) =>
    when(trouble, () => {
      throw new Error(trouble)
    })

  site.seen = []
  site.answer = async (request, response, upload) => {
    if (DURING_UPLOAD.includes(plan.trouble)) {
      await once(request, 'readable')
      when('early answer', () => response.writeHead(413).end())
      when('body fails', () => body.destroy(new Error('disk')))
      when('body is destroyed', () => body.destroy())
      return when('abort in the upload', abort)
    }
    if ((await upload()) === undefined || when('abort while waiting', () => (abort(), true))) return
    if (plan.trouble !== 'abort in the download' || plan.method === 'HEAD') return ANSWERS[plan.answer](response)
    response.write('part')
  }

  when('abort before', abort)
  const options = {
    origin: plan.trouble === 'refused' ? closedOrigin : site.origin,
    path: '/path',
    method: plan.method,
    headers: HEADERS[plan.headers](),
    body,
    onInfo: ({ statusCode }) => heard.push(statusCode),
    ...OPTIONS[plan.options](),
    ...(plan.trouble.startsWith('abort') && { signal: controller.signal }),
  }
  const script = {
    head(status, headers, ...more) {
      heard.push(status, withoutDate(headers), ...more)
      fail('throw at the head')
    },
    chunk: () => (when('abort in the download', abort), fail('throw at a chunk')),
  }
  const calling = APIS[plan.api](dispatcher, options, script)
  when('abort in the queue', abort)
  const outcome = await calling.catch(summaryOf)

  // It closes only if nothing is left in its queue or in flight.
  await agent.close()
  await expect.poll(() => site.sockets.size, { interval: 1, timeout: 20_000 }).toBe(0)
  await nextTurn()
  const stream = body instanceof Readable && {
    destroyed: body.destroyed,
    errored: body.errored && summaryOf(body.errored),
  }
  const listeners = EventEmitter.getEventListeners(controller.signal, 'abort').length
  return { seen: site.seen, heard, outcome, stream, listeners }
}

const APIS = {
  async request(dispatcher, options, script) {
    const { statusCode, statusText, headers, opaque, body, trailers } = await dispatcher.request(options)
    const chunks: Buffer[] = []
    try {
      script.head(statusCode, headers, statusText, opaque)
      for await (const chunk of body) script.chunk(chunks.push(chunk))
    } finally {
      body.on('error', () => {}).destroy()
    }
    return [fingerprint(Buffer.concat(chunks)), JSON.stringify(trailers)]
  },
  async stream(dispatcher, options, script) {
    const chunks: Buffer[] = []
    const { trailers } = await dispatcher.stream(options, ({ statusCode, headers, opaque }) => {
      script.head(statusCode, headers, opaque)
      return new Writable({ write: (chunk, _encoding, done) => (script.chunk(chunks.push(chunk)), done()) })
    })
    return [fingerprint(Buffer.concat(chunks)), JSON.stringify(trailers)]
  },
  async pipeline(dispatcher, options, script) {
    const duplex = dispatcher.pipeline(
      options,
      ({ statusCode, headers, body }) => (script.head(statusCode, headers), body),
    )
    duplex.end(options.method.startsWith('P') ? 'piped' : undefined)
    const chunks: Buffer[] = []
    for await (const chunk of duplex) script.chunk(chunks.push(chunk))
    return fingerprint(Buffer.concat(chunks))
  },
  dispatch: (dispatcher, { signal, ...options }, script) =>
    new Promise((resolve, reject) => {
      const [chunks, sent]: Buffer[][] = [[], []]
      const onAbort = new AbortController()
      const finish = (settleWith) => (onAbort.abort(), settleWith)
      dispatcher.dispatch(options, {
        onRequestStart(controller) {
          if (signal?.aborted) controller.abort(signal.reason)
          else signal?.addEventListener?.('abort', () => controller.abort(signal.reason), { signal: onAbort.signal })
        },
        // Over HTTP/2 a bare Agent reports no chunk of a stream.
        onBodySent: (chunk) => options.origin.startsWith('http:') && sent.push(Buffer.from(chunk)),
        onResponseStart: (_controller, ...head) => script.head(...head),
        onResponseData: (_controller, chunk) => script.chunk(chunks.push(Buffer.from(chunk))),
        onResponseEnd: (_controller, trailers) =>
          finish(resolve)(
            [sent, chunks].map((all) => fingerprint(Buffer.concat(all))).concat(JSON.stringify(trailers)),
          ),
        onResponseError: (_controller, error) => finish(reject)(error),
      })
    }),
  async upgrade(dispatcher, options, script) {
    const { headers, socket, opaque } = await dispatcher.upgrade({ ...options, protocol: 'chat' })
    script.head(101, headers, opaque)
    return text(socket)
  },
  async connect(dispatcher, options, script) {
    const { statusCode, headers, socket } = await dispatcher.connect({ ...options, path: 'far.example.com:443' })
    script.head(statusCode, headers)
    return String(await buffer(socket))
  },
}

test('a call under layers that have nothing to do is the call on a bare Agent', { timeout: RUNS * 1000 }, async () => {
  const outcomes = new Set<string>()
  const property = fc.asyncProperty(plans.map(settle), async (plan) => {
    const bare = await play(plan, [])
    expect(await play(plan, STACKS[plan.stack]())).toEqual(bare)
    outcomes.add(`${plan.api} ${/Error/.test(String(bare.outcome)) ? 'fails' : 'works'}`)
  })
  await fc.assert(property, { numRuns: RUNS, endOnFailure: true })
  expect(outcomes.size).toBe(Object.keys(APIS).length * 2)
})

test('the comparison notices a layer that changes the call', async () => {
  const plan = { protocol: 'http', api: 'request', method: 'GET', body: 'none', headers: 'none', options: 'none' }
  const quiet = { ...plan, answer: 'ok', trouble: 'none' }
  expect(await play(quiet, [layers.requestId()])).not.toEqual(await play(quiet, []))
})
