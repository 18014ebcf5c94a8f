import { AsyncLocalStorage } from 'node:async_hooks'
import { randomBytes } from 'node:crypto'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { defineLayer, Relay } from '../src/index.ts'

/** A call whose server writes on demand, and whose handler pauses on every chunk. */
async function pausingCall(afterPause = (_controller): unknown => undefined) {
  const [heard, pacing]: string[][] = [[], []]
  let response, controller, relay
  class Watcher extends Relay {
    override onPause() {
      pacing.push('pause')
      super.onPause()
    }
    override onResume() {
      pacing.push('resume')
      super.onResume()
    }
  }
  const watcher = defineLayer({
    name: 'watcher',
    handle: (request, receiver, next) => next(request, (relay = new Watcher(receiver))),
  })
  const server = await serve((_request, given) => (response = given).flushHeaders())
  await new Promise((onResponseStart) => {
    agentWith(watcher).dispatch(
      { origin: server.origin, path: '/', method: 'GET' },
      {
        onRequestStart: (given) => (controller = given),
        onResponseStart,
        onResponseData(_controller, chunk) {
          heard.push(String(chunk))
          controller.pause()
          afterPause(controller)
        },
        onResponseEnd: () => heard.push('end'),
        onResponseError: (_controller, error) => heard.push(error.message),
      },
    )
  })
  onTestFinished(() => controller.abort(new Error('over')))
  const hears = (...expected: string[]) => vi.waitFor(() => expect(heard).toEqual(expected))
  return { hears, heard, pacing, response, controller, relay }
}

test('a pause that ends in the same turn does not reach the layers', async () => {
  const { response, hears, pacing } = await pausingCall((controller) => process.nextTick(() => controller.resume()))
  response.write('a')
  await hears('a')
  response.write('b')
  await hears('a', 'b')
  await nextTurn()
  expect(pacing).toEqual([])
})

test('a pause that outlasts the turn reaches the layers, with no further chunk', async () => {
  const { response, hears, pacing, controller } = await pausingCall()
  response.write('a')
  await hears('a')
  await nextTurn()
  expect(pacing).toEqual(['pause'])
  controller.resume()
  expect(pacing).toEqual(['pause', 'resume'])
})

test('a paused handler gets no chunk, and loses none', async () => {
  let [paused, whilePaused, pauses] = [false, 0, 0]
  const { heard, response } = await pausingCall(async (controller) => {
    if (paused) whilePaused++
    paused = true
    await [sleep, nextTurn, () => {}][pauses++ % 3](undefined)
    paused = false
    controller.resume()
  })
  const text = randomBytes(1_000_000).toString('hex')
  response.end(text)
  await vi.waitFor(() => expect(heard.at(-1)).toBe('end'), 30_000)
  expect([whilePaused, heard.slice(0, -1).join('') === text]).toEqual([0, true])
})

test('the end waits behind chunks that a layer passed on during a pause', async () => {
  const { heard, controller, relay } = await pausingCall()
  for (const chunk of ['a', 'b', 'c']) relay.passData(Buffer.from(chunk))
  relay.passEnd()
  expect(heard).toEqual(['a'])
  controller.resume()
  expect(heard).toEqual(['a', 'b'])
  controller.resume()
  expect(heard).toEqual(['a', 'b', 'c', 'end'])
})

test('an error does not wait for a paused handler, and follows the chunks before it', async () => {
  const { heard, relay } = await pausingCall()
  for (const chunk of ['a', 'b']) relay.passData(Buffer.from(chunk))
  relay.fail(new Error('too late'))
  expect(heard).toEqual(['a', 'b', 'too late'])
})

test('a controller still tells whether it is paused once its call is over', async () => {
  const { controller, relay } = await pausingCall()
  relay.passEnd()
  controller.pause()
  const whilePaused = controller.paused
  controller.resume()
  expect([whilePaused, controller.paused]).toEqual([true, false])
})

test('a chunk that arrives during a pause stops the source at once', async () => {
  const { pacing, relay } = await pausingCall()
  for (const chunk of ['a', 'b']) relay.passData(Buffer.from(chunk))
  expect(pacing).toEqual(['pause'])
})

test('a handler that resumes from inside a waiting chunk gets the next after that one', async () => {
  let resumes = false
  const { heard, controller, relay } = await pausingCall(() => {
    if (resumes) controller.resume()
    heard.push('returns')
  })
  for (const chunk of ['a', 'b', 'c']) relay.passData(Buffer.from(chunk))
  resumes = true
  controller.resume()
  expect(heard).toEqual(['a', 'returns', 'b', 'returns', 'c', 'returns'])
})

test("a waiting chunk arrives in the caller's context, whoever resumes", async () => {
  const [storage, seen] = [new AsyncLocalStorage(), new Array<unknown>()]
  const { controller, relay } = await storage.run('caller', () => pausingCall(() => seen.push(storage.getStore())))
  for (const chunk of ['a', 'b']) relay.passData(Buffer.from(chunk))
  storage.run('other', () => controller.resume())
  expect(seen[1]).toBe('caller')
})

test('a call that ends during a pause leaves no immediate behind', async () => {
  const { controller, relay } = await pausingCall()
  const immediates = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Immediate').length
  const before = immediates()
  relay.passData(Buffer.from('a'))
  const during = immediates()
  relay.passEnd()
  expect([controller.paused, during - before, immediates() - before]).toEqual([true, 1, 0])
})
