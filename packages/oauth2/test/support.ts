import { infoOf } from '@undici-layers/core'
import { request } from 'undici'
import { onTestFinished, vi } from 'vitest'
import { serve } from '../../../test/support/servers.ts'

export const client = { clientId: 'client', clientSecret: 'hidden-secret' }

export async function get(url, dispatcher, init = {}) {
  const response = await request(url, { dispatcher, ...init })
  return { status: response.statusCode, text: await response.body.text(), cache: infoOf(response)?.cache?.status }
}

/** Gives a function that moves both clocks on. Timers keep real time. */
export function movableClock() {
  let ahead = 0
  const [now, elapsed] = [Date.now, performance.now.bind(performance)]
  const spies = [
    vi.spyOn(Date, 'now').mockImplementation(() => now() + ahead),
    vi.spyOn(performance, 'now').mockImplementation(() => elapsed() + ahead),
  ]
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()))
  return (seconds) => void (ahead += seconds * 1000)
}

/** A token endpoint whose nth token is `t<n>`. `answer(response, n)` gives other fields, or `false` once it has taken over. */
export async function tokenServer(answer = (_response, _number): unknown => ({}), options = {}) {
  const server = await serve(async (_request, response, number) => {
    const fields = await answer(response, number)
    if (fields === false) return
    response.setHeader('content-type', 'application/json')
    response.end(JSON.stringify({ access_token: `t${number}`, token_type: 'Bearer', expires_in: 600, ...fields }))
  }, options)
  const forms = () => server.requests.map(({ body }) => Object.fromEntries(new URLSearchParams(body.toString())))
  return { ...server, tokenUrl: `${server.origin}/token`, forms }
}

export function refusal(response, status, fields = {}) {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(fields))
  return false
}

/** Answers with the token that it was sent, or with 401 if that is among `revoked`. */
export async function apiServer(headers = {}) {
  const revoked = new Set()
  const server = await serve(({ headers: { authorization } }, response) => {
    const token = authorization?.slice('Bearer '.length)
    response.writeHead(revoked.has(token) ? 401 : 200, headers).end(token)
  })
  return { ...server, revoked }
}
