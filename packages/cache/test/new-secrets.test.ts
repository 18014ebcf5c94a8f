// The fixture holds what 0.1.0 gave its store for the requests below. It must never be made again.
import { readFileSync } from 'node:fs'
import net from 'node:net'
import { infoOf } from '@undici-layers/core'
import { Agent, request } from 'undici'
import { expect, test } from 'vitest'
import { owned, serve } from '../../../test/support/servers.ts'
import { temporaryFolder } from '../../../test/support/stores.ts'
import { fileStore } from '../../cache-fs/src/index.ts'
import { cache, defaultCacheKey } from '../src/index.ts'

const origin = 'http://api.example.com'
const stored = [
  ['/s3?AWSAccessKeyId=AKIAOLD&Expires=1&Signature=a%2Bb', {}],
  ['/gcs?GoogleAccessId=a%40b.example&Signature=c', {}],
  ['/saml?assertion=old-assertion', {}],
  ['/function?code=SplxlOBeZQQYbYS6WxSbIA', {}],
  ['/nested?next=%2Fa%3Fsubject_token%3Dold', {}],
  ['/dpop', { headers: { authorization: 'DPoP token', dpop: 'any proof' } }],
  ['/own?subject_token=old', { layers: { cache: { key: (asked) => `own ${defaultCacheKey(asked)}` } } }],
  ['/url?assertion=old', { layers: { cache: { key: ({ url }) => url } } }],
] as const

async function released() {
  const store = fileStore({ path: temporaryFolder() })
  const fixture = JSON.parse(readFileSync(new URL('fixtures/unmasked-0.1.0.json', import.meta.url), 'utf8'))
  for (const { key, bytes, resource } of fixture)
    await store.set(key, Buffer.from(bytes, 'base64'), { resource, keepUntil: Infinity })
  const { port, requests } = await serve((_request, response) => response.setHeader('signature', 'sig1=:a:').end('new'))
  const connect = (_, done) => {
    const socket = net.connect(port, '127.0.0.1', () => done(null, socket))
  }
  const layer = cache({ store, expireAfter: Infinity })
  const dispatcher = owned(new Agent({ connect })).compose(layer)
  async function send(path, init = {}) {
    const response = await request(origin + path, { dispatcher, ...init })
    return { text: await response.body.text(), status: infoOf(response)?.cache?.status, headers: response.headers }
  }
  return { layer, send, requests }
}

test('what was stored before a name became a secret is still served, to its owner alone', async () => {
  const { send, requests } = await released()
  for (const [path, init] of stored) expect(await send(path, init), path).toMatchObject({ status: 'hit', text: 'old' })
  expect(requests).toEqual([])
  expect((await send('/saml?assertion=another')).text).toBe('new')
  expect((await send('/saml')).text).toBe('new')
})

test('such an entry can be invalidated, deleted and replaced', async () => {
  const { layer, send } = await released()
  await send(stored[0][0], { method: 'PUT' })
  expect((await send(stored[0][0])).text).toBe('new')
  expect(await layer.delete(origin + stored[1][0])).toBe(1)
  await send(stored[2][0], { layers: { cache: { refresh: true } } })
  await expect.poll(() => layer.urls('*/saml*')).toEqual([expect.stringContaining('assertion=REDACTED-')])
})

test('a new entry holds no such secret', async () => {
  const { layer, send } = await released()
  await layer.clear()
  for (const [path, init] of stored) await send(path, init)
  await expect.poll(() => layer.size()).toBe(stored.length)
  for await (const { key, url } of layer.entries()) expect(key + url).not.toMatch(/old|Splxl|b\.example/i)
})

test('a key function that leaves the secret out no longer gives one entry to all', async () => {
  const { send } = await released()
  const layers = { cache: { key: ({ url }) => new URL(url).pathname } }
  await send('/me', { layers })
  expect((await send('/me', { layers })).status).toBe('hit')
  expect((await send('/me?assertion=a', { layers })).status).toBe('miss')
})

test("two Signature headers have two entries, and a hit keeps the response's own", async () => {
  const { send } = await released()
  await send('/me', { headers: { signature: 'a' } })
  expect(await send('/me', { headers: { signature: 'a' } })).toMatchObject({
    status: 'hit',
    headers: { signature: 'sig1=:a:' },
  })
  expect((await send('/me', { headers: { signature: 'b' } })).status).toBe('miss')
})
