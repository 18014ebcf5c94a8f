import ky from 'ky'
import { Agent } from 'undici'
import { auth, createFetch, oauth2, type OAuth2Options, redirect, retry, stack, timeout } from 'undici-layers'

interface Order {
  id: number
  item: string
}

export function createShop(baseUrl: string, credentials: OAuth2Options) {
  const dispatcher = new Agent().compose(
    stack(
      auth(oauth2(credentials), { origins: [new URL(baseUrl).origin] }),
      retry({ idempotencyKey: true }),
      timeout({ total: '30s', attempt: '5s' }),
      redirect(),
    ),
  )
  const api = ky.create({ baseUrl, fetch: createFetch(dispatcher), retry: 0, timeout: false })

  return {
    getOrder: (id: number) => api.get(`orders/${id}`).json<Order>(),
    placeOrder: (item: string) => api.post('orders', { json: { item } }).json<Order>(),
  }
}
