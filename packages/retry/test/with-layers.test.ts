import { gzipSync } from 'node:zlib'
import { createFetch, infoOf, stack } from '@undici-layers/core'
import { Agent, ProxyAgent } from 'undici'
import { expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, failureOf, freePort, owned } from '../../../test/support/servers.ts'
import { cache } from '../../cache/src/index.ts'
import { decompress } from '../../decompress/src/index.ts'
import { mount } from '../../mount/src/index.ts'
import { pin, pinOf } from '../../pin/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { raiseForStatus } from '../../repr/src/index.ts'
import { retry } from '../src/index.ts'
import { file, NO_WAIT, retrying, script, send, TEXT } from './scene.ts'

const moved = (status, location) => (response) => response.writeHead(status, { location }).end()
const gzipped = (bytes?) => file(bytes, { 'content-encoding': 'gzip' }, gzipSync(TEXT))

test('onRetry moves one call to another proxy', async () => {
  const [target, working] = [await script([500]), await script([200])]
  const proxy = (uri) => owned(new ProxyAgent({ uri, proxyTunnel: false }))
  const [down, backup] = [proxy(`http://127.0.0.1:${await freePort()}`), proxy(working.origin)]
  const onRetry = () => ({ layers: { mount: { 'http://': backup } } })
  const dispatcher = agentWith(stack(mount({ 'http://': down }), retry({ ...NO_WAIT, onRetry })))
  for (let call = 0; call < 2; call++) {
    expect(infoOf(await send(target.origin, dispatcher, { method: 'POST' }))?.attempts).toBe(2)
  }
  expect(working.requests.map(({ url }) => url)).toEqual([`${target.origin}/`, `${target.origin}/`])
})

test('each hop has its own retries, and all share one Idempotency-Key', async () => {
  const { origin, requests } = await script([503, moved(307, '/next'), 503, 200])
  const dispatcher = agentWith(stack(redirect(), retry({ ...NO_WAIT, retries: 1, idempotencyKey: true })))
  const response = await send(origin, dispatcher, { method: 'POST', body: 'order' })
  expect([response.statusCode, infoOf(response)?.attempts]).toEqual([200, 3])
  expect(new Set(requests.map(({ headers }) => headers['idempotency-key'])).size).toBe(1)
})

test('outside redirect, a POST is not repeated because its second hop never left', async () => {
  const { origin, requests } = await script([moved(303, `http://127.0.0.1:${await freePort()}`)])
  const error = await failureOf(send(origin, retrying({}, redirect()), { method: 'POST' }))
  expect([error.code, requests.length]).toEqual(['ECONNREFUSED', 1])
})

test('outside redirect, a download is not joined to the rest of another URL', async () => {
  const { origin } = await script([moved(302, '/a'), file(4), moved(302, '/b'), file()])
  await expect(send(origin, retrying({}, redirect()))).rejects.toThrow('the 206 comes from another URL')
})

test('a download is resumed under decompress', async () => {
  const { origin, requests } = await script([gzipped(15), gzipped()])
  expect((await send(origin, agentWith(stack(retry(NO_WAIT), decompress())))).text).toBe(TEXT)
  expect(requests[1]?.headers).toMatchObject({ range: 'bytes=15-', 'accept-encoding': expect.stringContaining('gzip') })
})

test('outside decompress, decoded bytes are never joined to a range of encoded ones', async () => {
  const { origin } = await script([gzipped(15), gzipped(), gzipped(15), gzipped()])
  const dispatcher = retrying({}, decompress())
  await expect(send(origin, dispatcher)).rejects.toMatchObject({ code: 'ERR_LAYER_RESUME' })
  const fetched = createFetch(dispatcher)(origin).then((response) => response.text())
  await expect(fetched).rejects.toMatchObject({ cause: { code: 'ERR_LAYER_RESUME' } })
})

test('a download that was resumed under the cache and decompress is stored whole', async () => {
  const step = (bytes?) => file(bytes, { 'content-encoding': 'gzip', 'cache-control': 'max-age=600' }, gzipSync(TEXT))
  const { origin, requests } = await script([step(15), step()])
  const dispatcher = agentWith(stack(retry(NO_WAIT), cache(), decompress()))
  const [first, second] = [await send(origin, dispatcher), await send(origin, dispatcher)]
  expect([first.text, second.text, infoOf(second)?.cache?.status, requests.length]).toEqual([TEXT, TEXT, 'hit', 2])
})

test('a pin failure is never retried', async () => {
  const [identity, other] = [await issue(), await issue()]
  const { origin, connections } = await script([200], { tls: identity })
  const layers = stack(
    retry({ ...NO_WAIT, shouldRetry: () => true }),
    pin({ hosts: { '127.0.0.1': [pinOf(other.cert)] } }),
  )
  const error = await failureOf(send(origin, owned(new Agent({ connect: { ca: identity.cert } })).compose(layers)))
  expect([error.name, connections()]).toEqual(['PinMismatchError', 1])
})

test('outside raiseForStatus, statuses and Retry-After still count', async () => {
  const tooLong = (response) => response.writeHead(429, { 'retry-after': '999' }).end()
  const { origin } = await script([503, tooLong, 200])
  await expect(send(origin, retrying({}, raiseForStatus()))).rejects.toMatchObject({
    code: 'ERR_LAYER_HTTP_STATUS',
    status: 429,
  })
})
