import { once } from 'node:events'
import { addAbortSignal, PassThrough, Readable } from 'node:stream'
import { Agent, request } from 'undici'
import { cache, repr, retry, stack } from 'undici-layers'
import { expect, test } from 'vitest'
import { issue } from '../support/certificates.ts'
import { agentWith, collectWarnings, failureOf, owned, serve } from '../support/servers.ts'

const identity = await issue()
const h2 = { tls: { cert: identity.cert, key: identity.key }, h2: true, streaming: true }
const h2AgentWith = (layer) => owned(new Agent({ allowH2: true, connect: { ca: identity.cert } })).compose(layer)

test('the HTTP/2 stream of a recorded upload is closed when it ends after an early answer', async () => {
  let closed: Promise<unknown> | undefined
  const { origin } = await serve(({ stream }) => {
    closed = new Promise((resolve) => stream.resume().on('close', resolve))
    stream.respond({ ':status': 404 })
    stream.end('no')
  }, h2)
  const body = new PassThrough()
  body.write('the start of an upload')
  const response = await request(origin, { dispatcher: h2AgentWith(retry()), method: 'POST', body })
  expect(await response.body.text()).toBe('no')
  body.end('and the rest')
  await closed
  expect(body.destroyed).toBe(true)
})

test('an HTTP/2 body of no stated length that the server cancels fails, and is not stored', async () => {
  let stream
  const { origin } = await serve((_request, response) => {
    stream = response.stream
    response.writeHead(200, { 'cache-control': 'max-age=600' }).write('half')
  }, h2)
  const responses = cache()
  const { body } = await request(origin, { dispatcher: h2AgentWith(stack(responses)) })
  const failure = failureOf(once(body, 'end'))
  await once(body, 'data')
  addAbortSignal(AbortSignal.abort(), stream)
  expect((await failure).code).toMatch(/^UND_ERR_(?:SOCKET|INFO)$/)
  expect(await responses.size()).toBe(0)
})

test('a stream passes many separate runs of layers without a warning about its listeners', async () => {
  const warnings = collectWarnings()
  const server = await serve((_request, response) => response.end())
  let dispatcher = agentWith()
  for (let run = 0; run < 12; run++) dispatcher = dispatcher.compose(repr())
  await (await request(server.origin, { dispatcher, method: 'PUT', body: Readable.from(['all']) })).body.dump()
  expect([String(server.requests[0].body), warnings]).toEqual(['all', []])
})

test("undici is never given a stream to pipe, whose abort can make Node's HTTP/2 client spin", async () => {
  const server = await serve((_request, response) => response.end())
  let given
  const spy = (dispatch) => (options, handler) => dispatch((given = options), handler)
  const dispatcher = agentWith(spy, repr())
  await (await request(server.origin, { dispatcher, method: 'PUT', body: Readable.from(['all']) })).body.dump()
  expect([String(server.requests[0].body), given.body.pipe]).toEqual(['all', undefined])
})
