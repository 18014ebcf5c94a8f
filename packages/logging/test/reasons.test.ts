import { stack } from '@undici-layers/core'
import { pino } from 'pino'
import { request } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, failureOf, freePort, serve } from '../../../test/support/servers.ts'
import { cache } from '../../cache/src/index.ts'
import { retry } from '../../retry/src/index.ts'
import { timings } from '../../timings/src/index.ts'
import { logging, type LogRecord } from '../src/index.ts'

function logged(options, ...layers) {
  const records: LogRecord[] = []
  const logger = pino({}, { write: (line) => void records.push(JSON.parse(line).http) })
  const dispatcher = agentWith(stack(logging({ logger, requests: false, ...options }), ...layers))
  return { records, send: async (url, init = {}) => (await request(url, { dispatcher, ...init })).body.text() }
}

test('a record says why a failure was not retried', async () => {
  const { origin } = await serve((_request, response) => response.writeHead(503).end())
  const { records, send } = logged({}, retry({ retries: 0 }))
  await send(origin, { method: 'POST' })
  await failureOf(send(`http://127.0.0.1:${await freePort()}`))
  expect(records.map((record) => record.no_retry_reason)).toEqual(['method', 'exhausted'])
})

test('a record says why a response was not stored', async () => {
  const { origin } = await serve((_request, response) => response.setHeader('cache-control', 'no-store').end())
  const { records, send } = logged({}, cache(), retry())
  await send(origin)
  expect(records).toMatchObject([{ cache_status: 'miss', cache_reason: 'no-store' }])
  expect(Object.keys(records[0]).join()).not.toMatch(/retry|timings|connection/)
})

test('each record has the timings of its own attempt, and those of the download if it waits for the body', async () => {
  const { origin, port } = await serve((_request, response, number) =>
    response.writeHead(number < 2 ? 503 : 200).end('abc'),
  )
  const { records, send } = logged(
    { responseBody: true, maxBodyBytes: '2b' },
    timings(),
    retry({ backoff: { initial: 1 } }),
  )
  await send(origin)
  const [retried, answered] = records
  expect(retried.timings).toHaveProperty('connect_ms')
  expect(Object.keys(answered.timings ?? {})).toEqual(['queue_ms', 'wait_ms', 'download_ms'])
  expect(answered.connection).toEqual({ address: '127.0.0.1', port, protocol: 'http/1.1', reused: true })
  expect(answered.response_body).toBe('ab… [truncated]')
})
