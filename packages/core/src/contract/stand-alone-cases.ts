import assert from 'node:assert/strict'
import { PassThrough, Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import * as undici from 'undici'
import { createFetch } from '../fetch/create-fetch.ts'
import type { Cases } from './scene.ts'

const { Agent, Client, interceptors, MockAgent, Pool, ProxyAgent } = undici

function assertEchoed(echo: string): void {
  const { method, body } = JSON.parse(echo) as { method: string; body: string }
  assert.deepEqual({ method, body }, { method: 'PUT', body: 'sent' })
}

async function assertEchoes(dispatcher: undici.Dispatcher, origin?: string): Promise<void> {
  const { body } = await dispatcher.request({ ...(origin && { origin }), path: '/echo', method: 'PUT', body: 'sent' })
  assertEchoed(await body.text())
}

/** Promise 1. */
export const standAloneCases: Cases = {
  async 'does its work alone on an Agent'(scene) {
    assert.equal(await scene.acts(scene.agent()), true)
  },

  async 'works on a Client and on a Pool, with no origin given'(scene) {
    await assertEchoes(scene.own(new Client(scene.origin.url)).compose(scene.layer()))
    await assertEchoes(scene.own(new Pool(scene.origin.url)).compose(scene.layer()))
    assert.deepEqual(scene.origin.seen, ['/echo', '/echo'])
  },

  async 'works on a ProxyAgent'(scene) {
    await assertEchoes(scene.own(new ProxyAgent(scene.origin.url)).compose(scene.layer()), scene.origin.url)
  },

  async 'works on a MockAgent'(scene) {
    const mock = new MockAgent()
    mock.disableNetConnect()
    const path = (asked: string): boolean => asked.startsWith('/ok')
    mock.get(scene.origin.url).intercept({ path }).reply(200, 'mocked')
    assert.equal((await scene.probe(mock.compose(scene.layer()))('/ok')).text, 'mocked')
    await mock.close()
  },

  async "works between undici's own interceptors"(scene) {
    const dispatcher = scene.own(new Agent()).compose(interceptors.retry(), scene.layer(), interceptors.responseError())
    await assertEchoes(dispatcher, scene.origin.url)
  },

  async 'works over HTTP/2'(scene) {
    const origin = await scene.http2Origin()
    await assertEchoes(scene.own(new undici.H2CClient(origin.url)).compose(scene.layer({}, origin)), origin.url)
  },

  async 'works under stream and pipeline'(scene) {
    const dispatcher = scene.agent()
    const options = { origin: scene.origin.url, path: '/echo', method: 'PUT' }
    const sink = new PassThrough()
    const [streamed] = await Promise.all([text(sink), dispatcher.stream({ ...options, body: 'sent' }, () => sink)])
    assertEchoed(streamed)
    assertEchoed(await text(Readable.from(['se', 'nt']).pipe(dispatcher.pipeline(options, ({ body }) => body))))
  },

  async "works under undici's fetch, Node's fetch and createFetch, with Set-Cookie lines apart"(scene) {
    const dispatcher = scene.agent()
    for (const fetch of [undici.fetch, globalThis.fetch, createFetch(dispatcher)] as (typeof undici.fetch)[]) {
      assertEchoed(await (await fetch(`${scene.origin.url}/echo`, { dispatcher, method: 'PUT', body: 'sent' })).text())
      const response = await fetch(`${scene.origin.url}/cookie`, { dispatcher })
      assert.deepEqual([response.headers.getSetCookie(), await response.text()], [['a=1', 'b=2'], 'ok'])
    }
  },

  async 'lets upgrades and CONNECT through'(scene) {
    const dispatcher = scene.agent()
    const upgraded = await undici.upgrade(scene.origin.url, { dispatcher, protocol: 'echo' })
    assert.equal(await text(upgraded.socket), 'upgraded')
    const tunnel = await dispatcher.connect({ origin: scene.origin.url, path: new URL(scene.origin.url).host })
    tunnel.socket.destroy()
    assert.equal(tunnel.statusCode, 200)
  },
}
