import { expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { Allowance } from '../src/allowance.ts'

/** A server whose window opens with the first request after the last one closed, as express-rate-limit's does. */
function fixedWindow(limit, windowMs) {
  let [hits, endsAt] = [0, 0]
  return (now) => {
    if (endsAt <= now) [hits, endsAt] = [0, now + windowMs]
    const [remaining, reset] = [Math.max(limit - ++hits, 0), Math.ceil((endsAt - now) / 1000)]
    const ratelimit = `limit=${limit}, remaining=${remaining}, reset=${reset}`
    return { status: hits > limit ? 429 : 200, headers: { ratelimit } }
  }
}

/** Sends one request, and then the others as fast as the allowance lets them go. Each trip is two delays. */
function run(server, trips, concurrency = Infinity) {
  const allowance = new Allowance()
  const events = []
  const statuses = []
  let [now, sent] = [0, 0]
  const after = (ms, act) => events.push({ at: now + ms, act })
  function send([there, back]) {
    const ticket = allowance.take()
    after(there, () => {
      const head = server(now)
      after(back, () => {
        statuses.push(head.status)
        allowance.answered(ticket, head, 60_000, now)
      })
    })
  }
  send(trips[sent++])
  while (statuses.length < trips.length) {
    const mayStart =
      statuses.length > 0 && sent < Math.min(trips.length, statuses.length + concurrency)
        ? now + allowance.delay(now)
        : Infinity
    events.sort((a, b) => a.at - b.at)
    if (mayStart === now) send(trips[sent++])
    else if (mayStart < (events[0]?.at ?? Infinity)) now = mayStart
    else {
      const event = events.shift()
      now = event.at
      event.act()
    }
  }
  return { statuses, now }
}

test('however requests and responses are delayed and reordered, none gets a 429 and all are sent', () => {
  const delay = fc.oneof(fc.nat(20), fc.nat(400), fc.nat(2500))
  const trips = fc.array(fc.tuple(delay, delay), { minLength: 40, maxLength: 80 })
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.constantFrom(1000, 1500, 3000), trips, (limit, windowMs, all) => {
      expect(run(fixedWindow(limit, windowMs), all).statuses).toEqual(all.map(() => 200))
    }),
    { numRuns: 1000 },
  )
})

test('and all of a quota is used before anyone waits for its reset', () => {
  const trips = fc.array(fc.tuple(fc.nat(200), fc.nat(200)), { minLength: 60, maxLength: 60 })
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), trips, (concurrency, all) => {
      expect(run(fixedWindow(60, 60_000), all, concurrency).now).toBeLessThan(60_000)
    }),
  )
})
