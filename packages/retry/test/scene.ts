import { request } from 'undici'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { retry } from '../src/index.ts'

export const NO_WAIT = { backoff: { initial: 0 } }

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
