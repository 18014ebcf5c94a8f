import { MemoryCookieStore } from 'tough-cookie'
import { Agent, request } from 'undici'
import { owned, serve } from '../../../test/support/servers.ts'

/** A memory store that answers in a later turn, as a database would. */
export class SlowStore extends MemoryCookieStore {
  synchronous = false
  findCookies(...args) {
    setImmediate(() => super.findCookies(...args))
  }
  putCookie(...args) {
    setImmediate(() => super.putCookie(...args))
  }
}

/** Sets each `set` of the query as a cookie, redirects to its `to`, and answers with the cookies that it got. */
export const site = () =>
  serve(({ url, headers }, response) => {
    const query = new URL(url, 'http://site').searchParams
    response.writeHead(query.has('to') ? 302 : 200, {
      'set-cookie': query.getAll('set'),
      location: query.get('to') ?? '',
    })
    response.end(Buffer.from(headers.cookie ?? '', 'latin1'))
  })

export const setting = (...lines) => `?${new URLSearchParams(lines.map((line) => ['set', line])).toString()}`

export function clientOf(...layers) {
  const lookup = (_host, _options, done) => done(null, [{ address: '127.0.0.1', family: 4 }])
  const dispatcher = owned(new Agent({ connect: { lookup, autoSelectFamily: true } })).compose(...layers)
  return async (url, init = {}) => (await request(url, { dispatcher, ...init })).body.text()
}
