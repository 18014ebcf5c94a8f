// Stripe's SDK: the layer retries what the SDK would, and every attempt carries the SDK's one Idempotency-Key.
import assert from 'node:assert/strict'
import Stripe from 'stripe'
import { createStripe } from './recipes/stripe.ts'
import { listen } from './support/loopback.ts'
import { compareRetries, stayOnLoopback } from './support/sdk-retries.ts'

stayOnLoopback()
const at = (origin: string) =>
  ({ protocol: 'http', host: '127.0.0.1', port: new URL(origin).port, telemetry: false }) as const
const pay = (stripe: Stripe) => stripe.paymentIntents.create({ amount: 500, currency: 'eur' })

await compareRetries(
  (origin) => pay(new Stripe('example-key', at(origin))),
  (origin) => pay(createStripe('example-key', at(origin))),
  {
    402: 1,
    409: 3,
    429: 1,
    500: 3,
    503: 3,
    dropped: 3,
    reset: 3,
    '429 stripe-should-retry true': 3,
    '500 stripe-should-retry false': 1,
  },
)

// The key is what makes those retries safe, so the SDK has to send it although its own retries are off.
const echo = await listen(({ headers }, response) => response.end(JSON.stringify({ id: headers['idempotency-key'] })))
assert.match((await pay(createStripe('example-key', at(echo)))).id, /^stripe-node-retry-/)
