import { randomBytes } from 'node:crypto'
import { request } from 'undici'
import { expect, test } from 'vitest'
import { failureOf } from '../../../test/support/servers.ts'
import { file, retrying, script, send } from './scene.ts'

const KIB = 1024
const CONTENT = randomBytes(200 * KIB)
const part = (bytes) => file(bytes, {}, CONTENT, (response) => response.socket.end())

async function download(steps, options) {
  const { origin, requests } = await script(steps)
  const { body } = await request(origin, { dispatcher: retrying(options) })
  return { bytes: body.bytes().then((bytes) => Buffer.from(bytes)), requests }
}

test.each([
  ['0', 7],
  ['Thu, 01 Jan 2015 00:00:00 GMT', 7],
  ['soon', 7],
  ['0.02', 20],
])('after Retry-After: %s the wait is %i ms, where the backoff is 7', async (value, expected) => {
  const { origin } = await script([(response) => response.writeHead(429, { 'retry-after': value }).end(), 200])
  const waits = []
  await send(
    origin,
    retrying({ backoff: { initial: 7, jitter: false }, onRetry: ({ delayMs }) => waits.push(delayMs) }),
  )
  expect(waits).toEqual([expected])
})

test('Retry-After: 0 still has a status outside statusForcelist retried', async () => {
  const { origin } = await script([(response) => response.writeHead(413, { 'retry-after': 0 }).end(), 200])
  expect((await send(origin, retrying())).statusCode).toBe(200)
})

test.each([
  ['retries', { retries: 1 }],
  ['read retries', { read: 1 }],
  ['budget', { budget: { ratio: 0, minimum: 0 } }],
])('a download that is getting somewhere does not run out of %s', async (_name, options) => {
  const { bytes, requests } = await download([part(12 * KIB)], options)
  expect([(await bytes).equals(CONTENT), requests.length]).toEqual([true, 17])
})

test('the backoff begins again with each headway', async () => {
  const waits = []
  const { bytes } = await download([part(50 * KIB), 503, 'reset', part(50 * KIB), 503, part(Infinity)], {
    backoff: { initial: 1, jitter: false },
    onRetry: ({ delayMs }) => waits.push(delayMs),
  })
  expect([(await bytes).equals(CONTENT), waits]).toEqual([true, [1, 2, 4, 1, 2]])
})

test.each([
  ['gains a few bytes each time', [part(20)], {}, 'retries', 4],
  ['begins well and then gains a few bytes', [part(50 * KIB), part(50 * KIB), part(20)], {}, 'retries', 5],
  ['stops gaining, under a budget', [part(50 * KIB), part(20)], { budget: { ratio: 0, minimum: 0 } }, 'budget', 2],
  ['may not be retried', [part(50 * KIB)], { retries: 0 }, 'retries', 1],
])('a download that %s ends', async (_name, steps, options, limit, sent) => {
  const { bytes, requests } = await download(steps, options)
  expect(await failureOf(bytes)).toMatchObject({ code: 'ERR_LAYER_MAX_RETRIES', limit })
  expect(requests).toHaveLength(sent)
})
