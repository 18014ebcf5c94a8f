import { gzipSync } from 'node:zlib'
import { createFetch, infoOf, stack } from '@undici-layers/core'
import { ProxyAgent } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, failureOf, freePort, owned } from '../../../test/support/servers.ts'
import { decompress } from '../../decompress/src/index.ts'
import { mount } from '../../mount/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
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
