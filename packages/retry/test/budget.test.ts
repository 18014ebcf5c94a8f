import { performance } from 'node:perf_hooks'
import { infoOf } from '@undici-layers/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { failureOf } from '../../../test/support/servers.ts'
import { retry } from '../src/index.ts'
import { retrying, script, send } from './scene.ts'

/** Stops the clock, and gives a function that moves it on. */
function stopClock() {
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now)
  onTestFinished(() => clock.mockRestore())
  return (ms) => (now += ms)
}

const attemptsOf = async (origin, dispatcher, options?) => infoOf(await send(origin, dispatcher, options))?.attempts

test.each([
  [false, 400],
  [true, 120],
  [0.5, 150],
])('with budget: %s, 100 calls put %i requests on a failing server', async (budget, load) => {
  stopClock()
  const { origin, requests } = await script([503])
  const dispatcher = retrying({ budget })
  const responses = await Promise.all(Array.from({ length: 100 }, () => send(origin, dispatcher)))
  expect(responses.filter(({ statusCode, text }) => statusCode === 503 && text !== '')).toHaveLength(100)
  expect(requests).toHaveLength(load)
})

test('successful requests earn retries', async () => {
  stopClock()
  const { origin } = await script([200, 200, 200, 503])
  const dispatcher = retrying({ budget: { ratio: 0.5, minimum: 0 } })
  for (let call = 0; call < 3; call++) await send(origin, dispatcher)
  expect(await attemptsOf(origin, dispatcher)).toBe(3)
})

test('retries come back as they leave the window', async () => {
  const advance = stopClock()
  const { origin } = await script([503])
  const dispatcher = retrying({ retries: 1, budget: { ratio: 0, minimum: 2, window: '10s' } })
  const attempts = []
  for (const ms of [0, 5000, 4999, 1, 0]) {
    advance(ms)
    attempts.push(await attemptsOf(origin, dispatcher))
  }
  expect(attempts).toEqual([2, 2, 1, 2, 1])
})

test('each origin has a budget of its own, and only maxOrigins are remembered', async () => {
  stopClock()
  const [a, b, c] = [await script([503]), await script([503]), await script([503])]
  const dispatcher = retrying({ budget: { ratio: 0, minimum: 1, maxOrigins: 2 } })
  const attempts = []
  for (const { origin } of [a, b, a, c, a, b]) attempts.push(await attemptsOf(origin, dispatcher))
  expect(attempts).toEqual([2, 2, 1, 2, 1, 2])
})

test('a request may opt out of the budget, or change it and still share the count', async () => {
  stopClock()
  const { origin } = await script([503])
  const dispatcher = retrying({ budget: { ratio: 0, minimum: 1, window: '1m' } })
  expect(await attemptsOf(origin, dispatcher, { layers: { retry: { budget: false } } })).toBe(4)
  expect(await attemptsOf(origin, dispatcher)).toBe(2)
  expect(await attemptsOf(origin, dispatcher, { layers: { retry: { budget: { minimum: 3 } } } })).toBe(3)
})

test.each([
  [2, { minimum: 0 }],
  [{ minimum: 0 }, 2],
])('a budget of %o and an override of %o are merged', async (budget, override) => {
  const { origin } = await script([503])
  expect(await attemptsOf(origin, retrying({ budget }), { layers: { retry: { budget: override } } })).toBe(3)
})

test('a network failure with no budget left names the budget', async () => {
  const { origin } = await script(['reset'])
  const error = await failureOf(send(origin, retrying({ budget: { minimum: 0 } })))
  expect(error).toMatchObject({ code: 'ERR_LAYER_MAX_RETRIES', limit: 'budget', cause: { code: 'UND_ERR_SOCKET' } })
})

test.each([{ ratio: -1 }, { window: 0 }, { maxOrigins: 0 }])('refuses a budget of %o', (budget) => {
  expect(() => retry({ budget })).toThrow(`retry.budget.${Object.keys(budget)[0]} takes`)
})
