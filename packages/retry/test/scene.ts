import { request } from 'undici'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { retry } from '../src/index.ts'

export const NO_WAIT = { backoff: { initial: 0 } }
export const TEXT = '0123456789'
export const ETAG = { etag: '"v1"' }

/** An Agent under retry, with no backoff unless `options` has one. `inner` layers run inside it. */
export function retrying(options = {}, ...inner) {
  return agentWith(...inner, retry({ ...NO_WAIT, ...options }))
}

/** A server that plays one step for each request, and then the last for ever: a status, 'reset', or a function. */
export function script(steps, options?) {
  return serve((incoming, response, number) => {
    const step = steps[Math.min(number, steps.length) - 1]
    if (step === 'reset') incoming.socket.destroy()
    else if (typeof step === 'function') step(response, incoming)
    else response.writeHead(step).end(`answer ${number}`)
  }, options)
}

export async function send(url, dispatcher, options = {}) {
  const response = await request(url, { dispatcher, ...options })
  return { ...response, text: await response.body.text() }
}

/** Serves `content` and honours Range. It hangs up after `bytes` of each answer. A header set to null is left out. */
export function file(
  bytes = Infinity,
  headers = {},
  content = Buffer.from(TEXT),
  hangUp = (response) => response.destroy(),
) {
  return (response, incoming) => {
    const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(incoming.headers.range ?? '') ?? []
    const first = from === '' ? content.length - Number(to) : Number(from ?? 0)
    const last = from && to ? Number(to) : content.length - 1
    const part = content.subarray(first, last + 1)
    const range = from === undefined ? null : `bytes ${first}-${last}/${content.length}`
    const all = Object.entries({ ...ETAG, 'content-length': part.length, 'content-range': range, ...headers })
    response.writeHead(range ? 206 : 200, Object.fromEntries(all.filter(([, value]) => value !== null)))
    if (bytes > part.length) response.end(part)
    else response.write(part.subarray(0, bytes), () => hangUp(response))
  }
}
