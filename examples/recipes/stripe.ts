import Stripe from 'stripe'
import { Agent } from 'undici'
import { createFetch, retry } from 'undici-layers'

const retries = retry({
  retries: 2,
  shouldRetry({ status, responseHeaders }) {
    const advice = responseHeaders?.['stripe-should-retry']
    if (advice === 'true' || advice === 'false') return advice === 'true'
    return status === undefined || status >= 500 || status === 409
  },
})
const httpClient = Stripe.createFetchHttpClient(createFetch(new Agent().compose(retries)))

export const createStripe = (key: string, config?: Stripe.StripeConfig) =>
  new Stripe(key, { ...config, httpClient, maxNetworkRetries: 0 })
