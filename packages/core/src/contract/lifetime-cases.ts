import assert from 'node:assert/strict'
import { getEventListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { Agent, Client, type Dispatcher } from 'undici'
import { BIG_BYTES } from './origin.ts'
import { type Cases, type Scene, until } from './scene.ts'

const timers = (): number => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length

/** Dispatches with a bare handler, which records how the call ended. */
function watch(scene: Scene, dispatcher: Dispatcher, path: string) {
  const call = {
    endings: [] as unknown[],
    bytes: 0,
    controller: undefined as Dispatcher.DispatchController | undefined,
  }
  dispatcher.dispatch(
    { origin: scene.origin.url, path, method: 'GET' },
    {
      onRequestStart: (controller) => (call.controller = controller),
      onResponseStart() {},
      onResponseData: (_controller, chunk) => (call.bytes += chunk.length),
      onResponseEnd: () => call.endings.push('end'),
      onResponseError: (_controller, error) => call.endings.push(error),
    },
  )
  return call
}

/** Aborts through the controller, as fetch does, and expects the call to end at once, and only once. */
async function assertAborts(call: ReturnType<typeof watch>): Promise<void> {
  const reason = new Error('aborted by the contract')
  call.controller?.abort(reason)
  assert.deepEqual(call.endings, [reason])
  await sleep(10)
  assert.deepEqual(call.endings, [reason])
}

/** Promises 4 and 5. */
export const lifetimeCases: Cases = {
  async 'holds the server back for a slow reader, then delivers every byte'(scene) {
    const { body } = await scene.agent().request({ origin: scene.origin.url, path: '/big', method: 'GET' })
    for (let stillTurns = 0; stillTurns < 10;) {
      const before = scene.origin.bigBytesSent
      await sleep(3)
      stillTurns = scene.origin.bigBytesSent === before ? stillTurns + 1 : 0
    }
    assert.ok(scene.origin.bigBytesSent < BIG_BYTES, 'the whole body was taken in with nobody reading it')
    let bytes = 0
    for await (const chunk of body) bytes += (chunk as Buffer).length
    assert.equal(bytes, BIG_BYTES)
  },

  async 'ends a whole response once, and a cut one once with an error'(scene) {
    const [whole, cut] = [watch(scene, scene.agent(), '/ok'), watch(scene, scene.agent(), '/cut')]
    await until('both calls end', () => whole.endings.length > 0 && cut.endings.length > 0)
    whole.controller?.abort(new Error('too late'))
    await sleep(10)
    assert.deepEqual(whole.endings, ['end'])
    assert.equal(cut.endings.length, 1)
    assert.ok(cut.endings[0] instanceof Error)
  },

  async 'aborts while connecting'(scene) {
    let connecting = false
    const neverConnects = new Agent({ connect: () => void (connecting = true) })
    const call = watch(scene, neverConnects.compose(scene.layer()), '/ok')
    await until('it connects', () => connecting)
    await assertAborts(call)
  },

  async 'aborts while queued, and never sends the request'(scene) {
    const dispatcher = scene.own(new Client(scene.origin.url)).compose(scene.layer())
    const [ahead, queued] = [watch(scene, dispatcher, '/hang'), watch(scene, dispatcher, '/queued')]
    await until('the first request arrives', () => scene.origin.seen.length > 0)
    await assertAborts(queued)
    await assertAborts(ahead)
    await scene.probe(dispatcher)('/ok')
    assert.deepEqual(scene.origin.seen, ['/hang', '/ok'])
  },

  async 'aborts while waiting and while reading, and lets the server go'(scene) {
    const [waiting, reading] = [watch(scene, scene.agent(), '/hang'), watch(scene, scene.agent(), '/stall')]
    await until('both are under way', () => scene.origin.open === 2 && reading.bytes > 0)
    await assertAborts(waiting)
    await assertAborts(reading)
    await until('the server is let go', () => scene.origin.open === 0)
  },

  async 'leaves no timer or listener behind'(scene) {
    const before = timers()
    const { signal } = new AbortController()
    const dispatcher = scene.agent()
    await scene.probe(dispatcher, { signal })('/ok')
    await scene.acts(dispatcher, { signal })
    await assertAborts(watch(scene, dispatcher, '/hang'))
    await until('the listeners are gone', () => getEventListeners(signal, 'abort').length === 0)
    assert.ok(timers() <= before, 'a timer is still running')
  },
}
