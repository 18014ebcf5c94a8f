import { Redis } from 'ioredis'
import { RateLimiterRedis } from 'rate-limiter-flexible'
import { Agent, request } from 'undici'
import { rateLimit } from '../src/index.ts'

// One of several processes that share five requests an hour. It wants four, and reports how many it got.
const [port, url = ''] = process.argv.slice(2)
const storeClient = new Redis(Number(port), '127.0.0.1')
const shared = new RateLimiterRedis({ storeClient, points: 5, duration: 3600 })
const limiter = {
  consume: (key) =>
    shared.consume(key).catch(async (refusal) => {
      await Promise.all(calls.slice(0, sent))
      process.send?.(sent)
      throw refusal
    }),
}

let sent = 0
const count = (dispatch) => (options, handler) => (sent++, dispatch(options, handler))
const dispatcher = new Agent().compose(count, rateLimit({ limiter, limiterTimeout: '1m' }))
const calls = Array.from({ length: 4 }, async () => (await request(url, { dispatcher })).body.dump())
process.on('disconnect', () => process.exit())
await Promise.all(calls)
process.send?.(sent)
