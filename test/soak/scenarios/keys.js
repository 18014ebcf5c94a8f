import { Dispatcher } from 'undici'
import { pageOf } from '../bodies.js'
import { fullStack } from '../full-stack.js'
import { atMost, exactly, inParallel, liveBytes, MB } from '../measure.js'

const BOUND = 1000

/** Answers for any origin with no socket and no DNS. A MockAgent would itself keep something for each. */
class Everywhere extends Dispatcher {
  dispatch({ origin, path }, handler) {
    const controller = { abort() {}, pause() {}, resume() {} }
    handler.onRequestStart(controller, undefined)
    setImmediate(() => {
      handler.onResponseStart(
        controller,
        path === '/failing' ? 503 : 200,
        { 'cache-control': 'max-age=3600' },
        'Mocked',
      )
      handler.onResponseData(controller, Buffer.from(pageOf(origin)))
      handler.onResponseEnd(controller, {})
    })
    return true
  }
}

/** 100,000 origins, each of which leaves a cache entry, a count of requests, a retry budget and a failing circuit. */
export async function run(scale) {
  const [warmUp, count] = [5 * BOUND, scale(100_000)]
  const { all, responses } = fullStack({
    retry: { retries: 1, budget: { maxOrigins: BOUND, window: '1h' } },
    circuitBreaker: { maxKeys: BOUND },
    rateLimit: { requests: 10, per: '1h', maxKeys: BOUND },
  })
  const dispatcher = new Everywhere().compose(all)
  let right = 0

  async function visit(number) {
    const origin = `http://site-${number}.test`
    const { body } = await dispatcher.request({ origin, path: `/${number}`, method: 'GET' })
    const text = await body.text()
    const failure = await dispatcher
      .request({ origin, path: '/failing', method: 'GET', layers: { cache: false } })
      .catch((error) => error)
    if (text === pageOf(origin) && failure.status === 503) right++
  }

  await inParallel(-warmUp, 0, 64, visit)
  const before = await liveBytes()
  right = 0
  await inParallel(0, count, 64, visit)
  const growth = (await liveBytes()) - before
  return [
    exactly('origins that gave the right answers', right, count),
    exactly('cache entries kept', await responses.size(), BOUND),
    // That is 20 bytes for each origin, less than any entry in a Map.
    atMost('growth of the heap once every bound was reached', growth, 2 * MB),
  ]
}
