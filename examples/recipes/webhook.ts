import { createHmac } from 'node:crypto'
import { Agent, request } from 'undici'
import { publicOnly, rateLimit, retry, stack, timeout } from 'undici-layers'

/** `allow` lists private addresses that may be reached, such as that of a test server. */
export function createSender(allow: string[] = []) {
  const dispatcher = new Agent().compose(
    stack(publicOnly({ allow }), timeout({ total: '30s', attempt: '5s' }), retry(), rateLimit({ concurrency: 4 })),
  )

  return async (url: string, secret: string, event: { id: string }): Promise<boolean> => {
    const body = JSON.stringify(event)
    const headers = {
      'content-type': 'application/json',
      'idempotency-key': event.id,
      'x-signature': createHmac('sha256', secret).update(body).digest('hex'),
    }
    const response = await request(url, { dispatcher, method: 'POST', headers, body })
    await response.body.dump()
    return response.statusCode < 300
  }
}
