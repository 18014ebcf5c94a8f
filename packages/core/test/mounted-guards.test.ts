// A guard that one mount holds for a URL is not skipped by another mount, or by a dispatcher in fetch's options.
import { Agent, interceptors, request } from 'undici'
import { describe, expect, test, vi } from 'vitest'
import { failureOf, owned, serve } from '../../../test/support/servers.ts'
import { mount } from '../../mount/src/index.ts'
import { publicOnly } from '../../public-only/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { createFetch, stack } from '../src/index.ts'
import { tag } from './layers.ts'

const agent = (...layers) => owned(new Agent()).compose(layers)
const answering = () => serve((_request, response) => response.end('reached'))
const get = async (url, dispatcher) => (await request(url, { dispatcher })).body.text()
const copying = (dispatch) => (options, handler) => dispatch({ ...options }, handler)

const ROUTES = {
  'a list': () => [publicOnly()],
  'a dispatcher': () => agent(publicOnly()),
  'a function': () => () => agent(publicOnly()),
  'an interceptor in a list': () => [(dispatch) => publicOnly()(dispatch)],
  'an interceptor in a stack': () => agent(stack((dispatch) => publicOnly()(dispatch))),
  'a mount in a list': () => [mount({ 'http://': [publicOnly()] })],
  'a mount on a dispatcher': () => agent(mount({ 'http://': agent(publicOnly()) })),
}

const ORDERS = {
  'in a later compose()': (outer, inner) => agent(inner).compose(outer),
  'in the same compose()': (outer, inner) => agent(inner, outer),
  'in the same stack': (outer, inner) => agent(stack(outer, inner)),
  'in the same list': (outer, inner) => agent(mount({ 'http://': [outer, inner] })),
  'in a list, after an interceptor': (outer, inner) => agent(inner, mount({ 'http://': [copying, outer] })),
  'beyond an interceptor': (outer, inner) => agent(inner, copying, outer),
}

describe.each(Object.entries(ROUTES))('a guard that is mounted as %s', (_name, route) => {
  test.each(Object.entries(ORDERS))('stops another mount %s, at its own URLs only', async (_order, compose) => {
    const { origin, requests } = await answering()
    const dispatcher = compose(mount({ [origin]: agent() }), mount({ [`${origin}/guarded`]: route() }))
    expect(await get(`${origin}/free`, dispatcher)).toBe('reached')
    const error = await failureOf(get(`${origin}/guarded`, dispatcher))
    expect([error.code, requests.map(({ url }) => url)]).toEqual(['ERR_LAYER_ORDER', ['/free']])
  })

  test("stops a dispatcher in fetch's options, unless that has the guard too", async () => {
    const { origin, requests } = await answering()
    const own = agent(mount({ [`${origin}/guarded`]: route() }))
    const fetchWith = (path, dispatcher) => createFetch(own)(origin + path, { dispatcher })
    expect(await (await fetchWith('/free', agent())).text()).toBe('reached')
    expect((await failureOf(fetchWith('/guarded', agent()))).cause.message).toContain('would skip the publicOnly()')
    expect((await failureOf(fetchWith('/guarded', own.compose(tag())))).cause.code).toBe('ERR_LAYER_ADDRESS_REFUSED')
    expect(requests.map(({ url }) => url)).toEqual(['/free'])
  })
})

test('two mounts may send a URL to the same guarded dispatcher', async () => {
  const { origin } = await answering()
  const table = { [origin]: agent(publicOnly({ allow: ['127.0.0.1'] })) }
  expect(await get(origin, agent(mount(table)).compose(mount(table)))).toBe('reached')
})

test('a mount takes a URL from an inner one that has no guard for it, and the inner one sends nothing', async () => {
  const { origin, requests } = await answering()
  const inner = owned(new Agent())
  expect(await get(origin, agent(mount({ [origin]: inner })).compose(mount({ [origin]: agent() })))).toBe('reached')
  expect([requests.length, inner.stats]).toEqual([1, {}])
})

describe('a redirect', () => {
  async function sites() {
    const guarded = await answering()
    const first = await serve((_request, response) => response.writeHead(302, { location: guarded.origin }).end())
    return { first, guarded, base: agent(mount({ [guarded.origin]: [publicOnly()] })) }
  }

  test.each(
    Object.entries({
      'redirect() in a mounted dispatcher': ({ first }) => ({ [first.origin]: agent(redirect()) }),
      "undici's interceptor in a mounted dispatcher": ({ first }) => ({
        [first.origin]: agent(interceptors.redirect({ maxRedirections: 1 })),
      }),
      'redirect() in a list': ({ guarded }) => ({ 'http://': [redirect(), mount({ [guarded.origin]: agent() })] }),
    }),
  )('that is followed by %s does not skip a guard beneath the mount', async (_name, tableFor) => {
    const all = await sites()
    const error = await failureOf(get(all.first.origin, all.base.compose(mount(tableFor(all)))))
    expect([error.code, all.first.requests.length, all.guarded.requests]).toEqual(['ERR_LAYER_ORDER', 1, []])
  })

  test("within one origin, by undici's interceptor, does not skip a guard that is mounted for its path", async () => {
    const { origin, requests } = await serve((_request, response) =>
      response.writeHead(302, { location: '/guarded' }).end(),
    )
    const following = agent(interceptors.redirect({ maxRedirections: 1 }))
    const dispatcher = agent(mount({ [`${origin}/guarded`]: [publicOnly()] }), mount({ [origin]: following }))
    expect([(await failureOf(get(origin, dispatcher))).code, requests.length]).toEqual(['ERR_LAYER_ORDER', 1])
  })

  test('is not held to the guards in the list of the hop before it', async () => {
    const { first, guarded: second } = await sites()
    const list = [mount({ 'http://': agent(publicOnly({ allow: ['127.0.0.1'] })) })]
    const routes = mount({ [first.origin]: list, [second.origin]: agent() })
    expect(await get(first.origin, agent(stack(redirect(), routes)))).toBe('reached')
  })
})

test.each(
  Object.entries({
    'in a list': (url, routes) => get(url, agent(mount({ 'http://': [routes] }))),
    "in both createFetch's dispatcher and the call's": (url, routes) => {
      const own = agent(routes)
      return createFetch(own)(url, { dispatcher: own.compose(tag()) }).then((response) => response.text())
    },
  }),
)('the function of a mount %s is called once for a request, so that it can rotate', async (_name, call) => {
  const { origin } = await answering()
  const choose = vi.fn(() => agent())
  expect(await call(origin, mount({ [origin]: choose }))).toBe('reached')
  expect(choose).toHaveBeenCalledOnce()
})
