import assert from 'node:assert/strict'
import { AsyncLocalStorage } from 'node:async_hooks'
import { inspect } from 'node:util'
// Deno has no named export for promiseHooks.
import v8 from 'node:v8'
import { Agent, type Dispatcher } from 'undici'
import { infoOf } from '../call/info.ts'
import { LayerError } from '../errors/errors.ts'
import type { Cases, Scene } from './scene.ts'
import type { ContractSubject } from './subject.ts'

const SECRET = 'hunter2-contract'
const CALLS = 20
const withSecrets = { query: { access_token: SECRET }, headers: { authorization: `Bearer ${SECRET}` } }

const settled = (call: Promise<unknown>): Promise<unknown> => call.catch((error: unknown) => error)

async function promisesMadeBy(scene: Scene, dispatcher: Dispatcher): Promise<number> {
  const probe = scene.probe(dispatcher)
  await probe('/ok')
  let made = 0
  const stop = v8.promiseHooks.onInit(() => made++) as () => void
  try {
    for (let call = 0; call < CALLS; call++) await probe('/ok')
  } finally {
    stop()
  }
  return made
}

/** Promises 6 to 10, and what promise 5 says of callbacks. */
export const conductCases = ({ callback, failure }: ContractSubject): Cases => ({
  async 'changes nothing that it was given'(scene) {
    const body = Buffer.from('sent')
    const headers = Object.freeze({ 'X-Given': 'yes', 'x-list': Object.freeze(['a', 'b']) as string[] })
    const layers = Object.freeze(scene.overrides(Object.freeze({})))
    const options = Object.freeze({ origin: scene.origin.url, path: '/echo', method: 'PUT', headers, body, layers })
    const response = await scene.agent(Object.freeze({})).request(options)
    assert.match(await response.body.text(), /"x-given":"yes"/)
    assert.equal(body.toString(), 'sent')
  },

  'fails with a LayerError that has a code, names the request and holds no secret':
    failure &&
    (async (scene) => {
      const error = await settled(
        scene.probe(scene.agent(failure.options(scene.origin.url)))(failure.path, withSecrets),
      )
      assert.ok(error instanceof LayerError, 'expected a LayerError')
      assert.match(error.code, /^[A-Z][A-Z_\d]+$/)
      assert.ok(error.message.includes(`GET ${scene.origin.url}/`), error.message)
      assert.ok(infoOf(error))
      assert.ok(!(inspect(error, { depth: 10 }) + JSON.stringify(error)).includes(SECRET), 'the error holds a secret')
    }),

  async 'shows no secret when a response is printed'(scene) {
    const { context, headers } = await scene.probe(scene.agent())('/ok', withSecrets)
    assert.ok(!inspect({ context, headers }, { depth: 10, customInspect: false }).includes(SECRET))
    assert.ok(!inspect(context, { depth: 10 }).includes(SECRET))
  },

  "runs callbacks in the caller's async context, on a shared socket":
    callback &&
    (async (scene) => {
      const storage = new AsyncLocalStorage<string>()
      const seen = new Set<string | undefined>()
      const layer = scene.layer(callback.options(() => void seen.add(storage.getStore()), scene.origin.url))
      const agent = scene.own(new Agent({ connections: 1 }))
      await storage.run('opener', () => scene.probe(agent)('/ok'))
      await storage.run('caller', () => settled(scene.probe(agent.compose(layer))(callback.path)))
      assert.deepEqual([...seen], ['caller'])
    }),

  'ends the call when a callback throws, with the cause in the error or in a warning':
    callback &&
    (async (scene) => {
      const cause = new Error('thrown by the contract')
      const reports: unknown[] = []
      const report = (warning: Error): unknown => reports.push(warning)
      process.on('warning', report)
      const options = callback.options(() => {
        throw cause
      }, scene.origin.url)
      reports.push(await settled(scene.probe(scene.agent(options))(callback.path)))
      await new Promise(setImmediate)
      process.off('warning', report)
      assert.ok(reports.some((error) => error instanceof LayerError && error.cause === cause))
    }),

  async 'makes no promise for a call that needs nothing of it'(scene) {
    const bare = await promisesMadeBy(scene, scene.own(new Agent()))
    const layered = await promisesMadeBy(scene, scene.agent())
    assert.ok(layered - bare < CALLS, `${layered - bare} more promises in ${CALLS} calls`)
  },
})
