import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { request } from 'undici'
import { expect, test, vi } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { defineLayer, hold, Relay, replay } from '../src/index.ts'
import { again } from './layers.ts'

const NOWHERE = 'http://127.0.0.1:9'
const answering = (response) =>
  agentWith(defineLayer({ name: 'answer', handle: (sent, receiver) => replay(sent, receiver, response) }))

class Hesitant extends Relay {
  override onHead(head) {
    const held = hold(this)
    this.wait(sleep(20), () => (this.passHead(head), held.release()))
  }
}
const hesitant = defineLayer({ name: 'hesitant', handle: (sent, receiver, next) => next(sent, new Hesitant(receiver)) })

test('a replayed body waits for its reader, and is a copy', async () => {
  const stored = Buffer.alloc(1_000_000, 'a')
  const { body } = await request(NOWHERE, { dispatcher: answering({ status: 200, body: stored }) })
  expect(body.readableLength).toBeLessThan(200_000)
  let bytes = 0
  for await (const chunk of body) bytes += chunk.fill('b').length
  expect([bytes, stored.includes('b')]).toEqual([1_000_000, false])
})

test('a replayed generator is pulled only as it is read, and closed on abort', async () => {
  let [pulled, closed] = [0, false]
  async function* endless() {
    try {
      for (; pulled < 1000; pulled++) yield Buffer.alloc(64 * 1024)
    } finally {
      closed = true
    }
  }
  const { body } = await request(NOWHERE, { dispatcher: answering({ status: 200, body: endless() }) })
  await nextTurn()
  expect([pulled < 4, closed]).toEqual([true, false])
  body.on('error', () => {}).destroy()
  await vi.waitFor(() => expect(closed).toBe(true))
})

test('a replay reaches fetch with its headers, and has no body for HEAD', async () => {
  const dispatcher = answering({ status: 201, headers: { 'set-cookie': ['a=1', 'b=2'] }, body: 'made' })
  const response = await fetch('http://127.0.0.1:8', { dispatcher })
  expect([response.statusText, response.headers.getSetCookie(), await response.text()]).toEqual([
    'Created',
    ['a=1', 'b=2'],
    'made',
  ])
  expect(await (await request(NOWHERE, { dispatcher, method: 'HEAD' })).body.text()).toBe('')
})

test.each([0, 10, 3_000_000])('a held body of %i bytes arrives whole once released', async (size) => {
  const server = await serve((_request, response) => response.end(Buffer.alloc(size)))
  const { body } = await request(server.origin, { dispatcher: agentWith(hesitant) })
  expect((await body.arrayBuffer()).byteLength).toBe(size)
})

test('an error during a hold follows the head', async () => {
  const server = await serve((_request, response) => response.write('part', () => response.destroy()))
  const { statusCode, body } = await request(server.origin, { dispatcher: agentWith(hesitant) })
  expect(statusCode).toBe(200)
  await expect(body.text()).rejects.toMatchObject({ code: 'UND_ERR_SOCKET' })
})

test.each([
  ['a short', (response) => response.end(Buffer.alloc(100_000)), 1],
  ['a long', (response) => response.end(Buffer.alloc(5_000_000)), 2],
  ['a stalled', (response) => response.write('part'), 2],
])('after %s body is discarded, the next response arrives alone', async (_kind, write, connection) => {
  const ports = new Set()
  const server = await serve((sent, response, number) => {
    ports.add(sent.socket.remotePort)
    return number === 1 ? write(response.writeHead(503)) : response.end('second')
  })
  expect(await (await request(server.origin, { dispatcher: agentWith(again()) })).body.text()).toBe('second')
  expect(ports.size).toBe(connection)
})

test('a loop of replays lets the event loop turn', async () => {
  const dispatcher = answering({ status: 200, body: 'made' })
  let [turned, calls] = [false, 0]
  setImmediate(() => (turned = true))
  while (!turned && ++calls < 1000) await (await request(NOWHERE, { dispatcher })).body.text()
  expect(turned).toBe(true)
})

test('an abort while a relay steps out reaches the connection', async () => {
  const server = await serve((_request, response) => response.write('part'))
  const controller = new AbortController()
  class Leaver extends Relay {
    override onHead(head) {
      this.passAll(head)
    }
    override onClose() {
      controller.abort()
    }
  }
  const leaver = defineLayer({ name: 'leaver', handle: (sent, receiver, next) => next(sent, new Leaver(receiver)) })
  const closed = new Promise((resolve) => server.server.once('connection', (socket) => socket.once('close', resolve)))
  await expect(request(server.origin, { dispatcher: agentWith(leaver), signal: controller.signal })).rejects.toThrow(
    /aborted/,
  )
  await closed
})
