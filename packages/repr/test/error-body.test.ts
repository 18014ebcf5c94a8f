import { format, inspect } from 'node:util'
import { gzipSync } from 'node:zlib'
import { request } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, failureOf, serve } from '../../../test/support/servers.ts'
import { raiseForStatus } from '../src/index.ts'

const PROBLEM = { 'content-type': 'application/problem+json; charset=utf-8' }

async function raised(body, headers = {}, options = {}) {
  const { origin } = await serve((_request, response) => response.writeHead(422, headers).end(body))
  return failureOf(request(origin, { dispatcher: agentWith(raiseForStatus({ maxBodyWait: '1m', ...options })) }))
}

test('json(), text() and problem give the real body, and nothing that prints the error does', async () => {
  const json = { title: 'Invalid', errors: { password: 'is too short' }, padding: 'x'.repeat(500_000) }
  const error = await raised(gzipSync(JSON.stringify(json)), { ...PROBLEM, 'content-encoding': 'gzip' })
  expect([await error.json(), JSON.parse(await error.text()), error.truncated]).toEqual([json, json, false])
  expect(error.problem).toEqual({ type: 'about:blank', ...json })

  const inherited: unknown[] = []
  for (const name in error) inherited.push(error[name])
  const prints = [inspect(error), inspect(error, { showHidden: true, getters: true, depth: 9 }), format('%o', error)]
  for (const shown of [...prints, JSON.stringify(error), JSON.stringify(inherited)]) {
    expect(shown).toContain('REDACTED')
    expect(shown).not.toContain('too short')
  }
})

test.each([
  [{}, 1024 * 1024],
  [{ maxTextBytes: 10 }, 10],
])('under %j text() stops at the cap, and json() says so', async (options, length) => {
  // The start of a number is valid JSON, and the wrong answer.
  const error = await raised('1'.repeat(1024 * 1024 + 1), {}, options)
  expect([(await error.text()).length, error.truncated]).toEqual([length, true])
  await expect(error.json()).rejects.toMatchObject({
    code: 'ERR_LAYER_ERROR_BODY',
    message: expect.stringContaining('maxTextBytes'),
  })
})

test('the error of json() does not quote the body', async () => {
  const failure = await failureOf((await raised('hunter2')).json())
  expect(failure).toMatchObject({ code: 'ERR_LAYER_ERROR_BODY', message: expect.stringContaining('is not JSON') })
  expect(inspect(failure)).not.toContain('hunter2')
})

test.each([
  ['{"type":5,"status":"422","detail":"d","balance":30}', PROBLEM, { type: 'about:blank', detail: 'd', balance: 30 }],
  ['{"title":"t"}', { 'content-type': 'application/json' }, undefined],
  ['[]', PROBLEM, undefined],
  ['{', PROBLEM, undefined],
])('the problem of %s under %j', async (body, headers, problem) => {
  expect((await raised(body, headers)).problem).toEqual(problem)
})

test('sizes take units, up to 16 MiB', async () => {
  const error = await raised('x'.repeat(5000), {}, { maxTextBytes: '2kb' })
  expect(await error.text()).toHaveLength(2048)
  expect(() => raiseForStatus({ maxBodyBytes: '1gb' })).toThrow('raiseForStatus.maxBodyBytes takes a size from 0 to')
})
