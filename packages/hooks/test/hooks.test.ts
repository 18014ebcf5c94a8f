import { randomBytes } from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { createFetch } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { request, Response as UndiciResponse } from 'undici'
import { describe, expect, test } from 'vitest'
import { agentWith, collectWarnings, failureOf, freePort, serve } from '../../../test/support/servers.ts'
import { redirect } from '../../redirect/src/index.ts'
import { hooks, type HooksOptions } from '../src/index.ts'

const ok = () => serve((_request, response) => response.writeHead(200, { 'x-a': '1', 'x-b': '2' }).end('ok'))
const send = (url, options: HooksOptions, init = {}) => request(url, { dispatcher: agentWith(hooks(options)), ...init })
const refusing = async () => `http://127.0.0.1:${await freePort()}`
const boom = new Error('boom')
const throwing = () => {
  throw boom
}
const rejecting = () => Promise.reject(boom)

const subject = {
  name: 'hooks',
  create: (options) =>
    hooks({ request() {}, response: () => ({ headers: { 'x-hooked': 'yes' } }), error() {}, ...options }),
  wrongOptions: { request: 'log' },
  inertOptions: { response: () => ({ headers: { 'x-hooked': null } }) },
  acts: async (probe) => (await probe('/ok')).headers['x-hooked'] === 'yes',
  callback: { path: '/ok', options: (response) => ({ response }) },
  failure: { path: '/ok', options: () => ({ request: throwing }) },
}
for (const { name, run } of layerContract(subject)) test(name, run)

describe('with hooks that wait', () => {
  const create = () => subject.create({ request: () => Promise.resolve(), response: () => nextTurn(undefined) })
  const cases = layerContract({ ...subject, create }).filter(({ name }) => /slow reader|aborts|once/.test(name))
  for (const { name, run } of cases) test(name, run)
})

test("hooks run in order, sync or async, a request's own after the layer's, each on what the last one left", async () => {
  const { origin, requests } = await ok()
  const add = (letter) => (sent) => sent.with({ headers: { 'x-seen': (sent.headers['x-seen'] ?? '') + letter } })
  const raise = ({ status }) => ({ status: status + 1 })
  const response = await send(
    origin,
    { request: [add('a'), async (sent) => add('b')(sent)], response: [async (head) => raise(head), raise] },
    { layers: { hooks: { request: add('c'), response: [raise] } } },
  )
  expect(requests[0].headers['x-seen']).toBe('abc')
  expect([response.statusCode, await response.body.text()]).toEqual([203, 'ok'])
})

test("every hook gets the context, and a request's own replaces the layer's", async () => {
  const seen: unknown[] = []
  const note = (...args) => void seen.push(args.at(-1))
  const [context, own] = [{ user: 'a' }, { user: 'b' }]
  const options = { context, request: note, response: note, error: note }
  await send((await ok()).origin, options)
  await failureOf(send(await refusing(), options, { layers: { hooks: { context: own } } }))
  expect(seen).toEqual([context, context, own, own])
  expect(seen[0]).toBe(context)
})

test('hooks run on each hop, and a redirect whose body is dropped is no failure', async () => {
  const { origin } = await serve((incoming, response) =>
    incoming.url === '/' ? response.writeHead(302, { location: '/next' }).write('endless') : response.end(),
  )
  const seen: unknown[] = []
  const layer = hooks({
    request: ({ path }) => void seen.push(path),
    response: ({ status }) => void seen.push(status),
    error: (error) => seen.push(error),
  })
  await request(origin, { dispatcher: agentWith(layer, redirect({ maxDrainBytes: 0 })) })
  expect(seen).toEqual(['/', 302, '/next', 200])
})

test('a request moved to another origin takes only the secret headers that the hook sets', async () => {
  const { origin, port, requests } = await ok()
  const headers = { authorization: 'a', cookie: 'c=1', 'x-api-key': 'k', host: 'first', accept: 'x/y' }
  const move = (sent) => sent.with({ url: origin, headers: { 'x-api-key': sent.headers['x-api-key'] } })
  await send(await refusing(), { request: move }, { headers })
  expect(requests[0].headers).toEqual({
    'x-api-key': 'k',
    accept: 'x/y',
    host: `127.0.0.1:${port}`,
    connection: 'keep-alive',
  })
})

test.each([
  ['an object', () => ({ status: 201, headers: { 'Set-Cookie': ['a=1', 'b=2'] }, body: 'made' })],
  ...[Response, UndiciResponse].map((Made) => [
    'a Response',
    async () =>
      new Made('made', {
        status: 201,
        headers: [
          ['set-cookie', 'a=1'],
          ['set-cookie', 'b=2'],
        ],
      }),
  ]),
])('a request hook answers with %s: nothing is sent, and only response hooks follow', async (_what, answer) => {
  const layer = hooks({ request: [answer, throwing], response: () => ({ headers: { 'x-hooked': 'yes' } }) })
  const response = await createFetch(agentWith(layer))(await refusing())
  expect([response.status, response.statusText, await response.text()]).toEqual([201, 'Created', 'made'])
  expect([response.headers.getSetCookie(), response.headers.get('x-hooked')]).toEqual([['a=1', 'b=2'], 'yes'])
})

test('a Response that fetch has decoded is not passed on as compressed', async () => {
  const { origin } = await serve((_request, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('ok')),
  )
  const response = await createFetch(agentWith(hooks({ request: () => fetch(origin) })))(await refusing())
  expect(await response.text()).toBe('ok')
})

test.each([
  ['changes', () => ({ status: 404, headers: { 'X-A': null, 'x-c': 3 } })],
  ['a copy of the head', (head) => ({ ...head, status: 404, headers: { ...head.headers, 'x-a': null, 'x-c': '3' } })],
])('a response hook returns %s, which fetch sees', async (_what, response) => {
  const { status, statusText, headers } = await createFetch(agentWith(hooks({ response })))((await ok()).origin)
  expect([status, statusText]).toEqual([404, 'Not Found'])
  expect(['x-a', 'x-b', 'x-c'].map((name) => headers.get(name))).toEqual([null, '2', '3'])
})

test('a body that arrives while a response hook waits is delivered whole', async () => {
  const body = randomBytes(300_000)
  const { origin } = await serve((_request, response) => response.end(body))
  const response = await send(origin, { response: () => nextTurn(undefined) })
  expect(body.equals(await response.body.bytes())).toBe(true)
})

test('error hooks run in order before the caller hears the same error', async () => {
  const seen: unknown[] = []
  const first = async (error) => seen.push(await nextTurn(error))
  const error = await failureOf(
    send(`${await refusing()}/a`, { error: [first, (_error, { path }) => seen.push(path)] }),
  )
  expect(error.code).toBe('ECONNREFUSED')
  expect(seen).toEqual([error, '/a'])
})

test('error hooks hear once of a broken body and of a failed hook, and not of a body that the caller drops', async () => {
  const { origin } = await serve((incoming, response) =>
    response.write('part', () => incoming.url === '/cut' && response.destroy()),
  )
  const codes: unknown[] = []
  const error = ({ code }) => codes.push(code)
  await failureOf(send(`${origin}/cut`, { error }).then(({ body }) => body.text()))
  await failureOf(send(origin, { response: throwing, error }))
  await (await send(origin, { error })).body.dump({ limit: 1 })
  expect(codes).toEqual(['UND_ERR_SOCKET', 'ERR_LAYER_CALLBACK'])
})

test('an abort during a request hook ends the call at once: error hooks hear, and nothing more runs', async () => {
  const { origin, requests } = await ok()
  const [controller, gate, seen] = [new AbortController(), Promise.withResolvers<void>(), [] as unknown[]]
  const options = { request: [() => gate.promise, () => void seen.push('later')], error: (error) => seen.push(error) }
  const call = failureOf(send(origin, options, { signal: controller.signal }))
  controller.abort(boom)
  expect(await call).toBe(boom)
  gate.resolve()
  await send(`${origin}/after`, {})
  expect([seen, requests.map(({ url }) => url)]).toEqual([[boom], ['/after']])
})

describe.each(['request', 'response', 'error'])('a %s hook', (kind) => {
  const url = async () => (kind === 'error' ? refusing() : (await ok()).origin)

  test.each([throwing, rejecting])('that fails fails the call with the cause', async (hook) => {
    const error = await failureOf(send(await url(), { [kind]: hook }))
    expect(error).toMatchObject({ code: 'ERR_LAYER_CALLBACK', cause: boom })
    expect(error.message).toContain(`hooks.${kind} failed: boom`)
  })

  test("that fails only warns with onError: 'warn', and the next one runs", async () => {
    const warnings = collectWarnings()
    const ran: string[] = []
    const outcome = await send(await url(), {
      [kind]: [throwing, rejecting, () => void ran.push(kind)],
      onError: 'warn',
    }).then(
      ({ statusCode }) => statusCode,
      ({ code }) => code,
    )
    expect([outcome, ran]).toEqual([kind === 'error' ? 'ECONNREFUSED' : 200, [kind]])
    await expect.poll(() => warnings).toMatchObject([{ cause: boom }, { cause: boom }])
  })
})

test.each([
  ['request', () => false, /request\.with\(\).*got false/],
  ['request', (sent) => ({ ...sent, method: 'PUT' }), /request\.with\(\).*got an object/],
  ['request', () => ({ status: 99 }), /result\.status takes a whole number from 200 to 599/],
  ['request', () => ({ status: 200, body: { a: 1 } }), /result\.body takes text/],
  ['request', () => Response.error(), /result\.status/],
  ['response', async () => 'text', /got 'text'/],
  ['response', () => ({ text: 'other' }), /no option 'text'/],
  ['response', () => ({ headers: { 'a b': '1' } }), /a header name/],
  ['response', () => ({ headers: { a: ['1\r\nb: 2'] } }), /no line break/],
])('a wrong result of a %s hook fails the call and says what is wrong', async (kind, hook, problem) => {
  const error = await failureOf(send((await ok()).origin, { [kind]: hook }))
  expect(error).toMatchObject({ code: 'ERR_LAYER_CALLBACK', message: expect.stringMatching(problem) })
})
