// A layer of your own: it signs each hop, and hears how the server took it.
import assert from 'node:assert/strict'
import { createHmac } from 'node:crypto'
import { Agent, request } from 'undici'
import { check, defineLayer, type Layer, LayerError, redirect, Relay, type ResponseHead, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

declare module 'undici-layers' {
  interface LayerOptions {
    sign: { secret: string }
  }
}

class Verdict extends Relay {
  protected override onHead(head: ResponseHead): void {
    if (head.status !== 403) return this.passHead(head)
    this.fail(new LayerError('the signature was refused', { code: 'ERR_SIGNATURE', request: head.request }))
  }
}

const sign = (options: { secret: string }): Layer =>
  defineLayer({
    name: 'sign',
    options,
    parse: check.options('sign', { secret: check.text.secret() }),
    handle(hop, receiver, next, { secret }) {
      const signature = createHmac('sha256', secret).update(`${hop.method} ${hop.url}`).digest('hex')
      next(hop.with({ headers: { 'x-signature': signature } }), new Verdict(receiver))
    },
  })

const origin: string = await listen(({ url, headers }, response) => {
  const expected = createHmac('sha256', 'right').update(`GET ${origin}${url}`).digest('hex')
  if (headers['x-signature'] !== expected) response.writeHead(403).end()
  else response.writeHead(url === '/old' ? 302 : 200, { location: '/new' }).end()
})

const dispatcher = new Agent().compose(stack(sign({ secret: 'right' }), redirect()))
assert.equal((await request(`${origin}/old`, { dispatcher })).statusCode, 200)
await assert.rejects(request(origin, { dispatcher, layers: { sign: { secret: 'wrong' } } }), { code: 'ERR_SIGNATURE' })
console.log('Both hops were signed.')
