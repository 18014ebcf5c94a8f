import express from 'express'
import { rateLimit as serverLimit } from 'express-rate-limit'
import { request } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { rateLimit } from '../src/index.ts'

const STYLES = {
  legacy: [{ legacyHeaders: true }],
  'draft-6': [{ standardHeaders: 'draft-6' }],
  'draft-7': [{ standardHeaders: 'draft-7' }],
  'draft-8': [{ standardHeaders: 'draft-8' }],
  'draft-8 with two policies': [
    { standardHeaders: 'draft-8' },
    { standardHeaders: 'draft-8', limit: 150, windowMs: 3000 },
  ],
}

/** How many of a batch of concurrent calls get a 429, after one call has made the quota known. */
async function refusalsOf(policies, options) {
  const app = express()
  for (const policy of policies) app.use(serverLimit({ limit: 100, windowMs: 1000, legacyHeaders: false, ...policy }))
  app.use((_request, response) => response.end())
  const { origin } = await serve(app, { streaming: true })
  const dispatcher = agentWith(rateLimit(options))
  const send = () => request(origin, { dispatcher }).then(({ statusCode, body }) => body.dump().then(() => statusCode))
  await send()
  const statuses = await Promise.all(Array.from({ length: 250 }, send))
  return statuses.filter((status) => status !== 200).length
}

test('250 concurrent calls get no 429 from express-rate-limit, in any of its header styles', async () => {
  const refusals = await Promise.all(
    Object.entries(STYLES).map(async ([style, policies]) => [
      style,
      await refusalsOf(policies, { quotaHeaders: true }),
    ]),
  )
  expect(refusals).toEqual(Object.keys(STYLES).map((style) => [style, 0]))
}, 60_000)

test('without quotaHeaders, all calls past the limit get one', async () => {
  expect(await refusalsOf([{ legacyHeaders: true, windowMs: 60_000 }], {})).toBe(151)
}, 60_000)
