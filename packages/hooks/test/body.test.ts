import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { createFetch } from '@undici-layers/core'
import { fetch, request } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, failureOf, serve } from '../../../test/support/servers.ts'
import { hooks } from '../src/index.ts'

const LONG = 'start'.padEnd(300_000, '.')
const serving = (body, headers = {}) =>
  serve((_request, response) => response.writeHead(200, { 'content-length': body.length, ...headers }).end(body))

test('a hook reads the start of the body, and spreading its response loses no byte', async () => {
  const { origin } = await serving(LONG)
  let seen
  const dispatcher = agentWith(hooks({ peekBytes: 5, response: (response) => ({ ...(seen = response), status: 203 }) }))
  const { statusCode, body } = await request(origin, { dispatcher })
  expect(seen).toMatchObject({ body: 'start', bodyTruncated: true })
  expect([statusCode, (await body.text()) === LONG]).toEqual([203, true])
})

test('a hooks() further out is not shown the text that this one asked for', async () => {
  const { origin } = await serving('text')
  let seen
  const dispatcher = agentWith(
    hooks({ peekBytes: 9, response: () => ({ status: 203 }) }),
    hooks({ response: (response) => void (seen = response) }),
  )
  await request(origin, { dispatcher })
  expect(Object.keys(seen)).toEqual(['status', 'statusText', 'headers', 'request'])
})

test.each([
  ['fetch', (url, dispatcher) => fetch(url, { dispatcher })],
  ['createFetch', (url, dispatcher) => createFetch(dispatcher)(url)],
])('under %s, a new body gets headers that fit it, and the next hook sees it', async (_name, send) => {
  const headers = { 'content-encoding': 'gzip', 'content-type': 'text/plain; charset=latin1', 'content-digest': 'x' }
  const { origin } = await serving(gzipSync(Buffer.from('café', 'latin1')), headers)
  const response = [
    (given) => ({ ...given, body: `${given.body}!` }),
    async ({ body }) => ({ body: body.toUpperCase() }),
  ]
  const result = await send(origin, agentWith(hooks({ peekBytes: '1kb', response })))
  expect(await result.text()).toBe('CAFÉ!')
  expect(['content-length', ...Object.keys(headers)].map((name) => result.headers.get(name))).toEqual([
    '6',
    null,
    'text/plain; charset=utf-8',
    null,
  ])
})

test.each([
  [() => Buffer.from('new'), 'new', '3'],
  [() => Readable.from([Buffer.from('ne'), Buffer.from('w')]), 'new', undefined],
  [() => null, '', '0'],
])('a body is replaced without peekBytes too, case %#', async (make, text, length) => {
  const { origin } = await serving(LONG)
  let calls = 0
  const dispatcher = agentWith(hooks({ response: () => (calls++, { body: make() }) }))
  const { headers, body } = await request(origin, { dispatcher })
  expect([await body.text(), headers['content-length'], calls]).toEqual([text, length, 1])
})

test('an event stream reaches the caller at once, and a stalled body after peekTimeout', async () => {
  const { origin } = await serve(({ url }, response) =>
    response.writeHead(200, { 'content-type': url.slice(1) }).write('a'),
  )
  const seen: unknown[] = []
  const dispatcher = agentWith(hooks({ peekBytes: 9, peekTimeout: '1h', response: ({ body }) => void seen.push(body) }))
  await request(`${origin}/text/event-stream`, { dispatcher })
  await request(`${origin}/text/plain`, { dispatcher, layers: { hooks: { peekTimeout: 50 } } })
  expect(seen).toEqual(['', 'a'])
})

test('a wrong body fails the call', async () => {
  const { origin } = await serving('text')
  const error = await failureOf(request(origin, { dispatcher: agentWith(hooks({ response: () => ({ body: {} }) })) }))
  expect(error).toMatchObject({ code: 'ERR_LAYER_CALLBACK', message: expect.stringContaining('result.body takes') })
})
