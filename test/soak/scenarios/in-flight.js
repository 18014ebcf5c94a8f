import { Agent, request } from 'undici'
import { pageOf } from '../bodies.js'
import { fullStack } from '../full-stack.js'
import { startOrigin } from '../start-origin.js'
import { atMost, exactly, liveBytes, MB, peakRss } from '../measure.js'

/** 10,000 calls at once: first each on a connection of its own, all at the server together, then all in the queue. */
export async function run(scale) {
  const count = scale(10_000)
  const origin = await startOrigin()
  const { all } = fullStack()

  async function round(pathOf, dueOf, layers = {}) {
    const agent = new Agent({ connectTimeout: 120_000 })
    const dispatcher = agent.compose(all)
    const calls = Array.from({ length: count }, async (_none, number) => {
      const path = pathOf(number)
      const { body } = await request(origin + path, { dispatcher, layers })
      return (await body.text()) === pageOf(dueOf(path))
    })
    // The server waits for all, so one failure, as for want of file descriptors, has to end the round.
    const right = (await Promise.all(calls)).filter(Boolean).length
    await agent.close()
    return right
  }

  await round(
    () => '/fresh/warm',
    () => 'warm',
  )
  const before = await liveBytes()
  const together = await round((number) => `/together/${count}/${number}`, String, {
    rateLimit: { concurrency: count },
  })
  const queued = await round(
    (number) => `/plain/${number}`,
    (path) => path.slice('/plain/'.length),
  )
  return [
    exactly('right answers, all at the server at once', together, count),
    exactly('right answers, through a queue with 48 at a time', queued, count),
    atMost(
      `heap left behind, after a peak RSS of ${(peakRss() / MB).toFixed(0)} MB`,
      (await liveBytes()) - before,
      10 * MB,
    ),
  ]
}
