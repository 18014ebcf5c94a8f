import { stack } from '@undici-layers/core'
import { interceptors } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { auth, basic } from '../../auth/src/index.ts'
import { defaults } from '../../defaults/src/index.ts'
import { redirect } from '../../redirect/src/index.ts'
import { paginate } from '../src/index.ts'

/** Walks from home to two pages abroad, the second through a redirect if asked, and back home. */
async function travel(optionsFor, { redirected = false } = {}) {
  const home = await serve((request, response) => {
    response.writeHead(200, request.url.startsWith('/1') ? { link: `<${abroad.origin}/2>; rel=next` } : {}).end()
  })
  const abroad = await serve((request, response) => {
    if (request.url.startsWith('/2')) response.writeHead(200, { link: '</3>; rel=next' }).end()
    else if (redirected && request.url === '/3') response.writeHead(302, { location: '/moved' }).end()
    else response.writeHead(200, { link: `<${home.origin}/4>; rel=next` }).end()
  })
  for await (const page of paginate(`${home.origin}/1`, optionsFor(abroad.origin))) await page.body.dump()
  return { home: home.requests, abroad: abroad.requests }
}

const valuesOf = (requests, name) => requests.map(({ headers }) => headers[name])
const AUTHORIZATION = `Basic ${btoa('user:hunter2')}`

test.each([
  ['an object', (headers) => headers],
  ['a flat list', (headers) => Object.entries(headers).flat()],
  ['Headers', (headers) => new Headers(headers)],
])("paginate keeps the caller's secret headers at home, given as %s", async (_name, shape) => {
  const secrets = { Authorization: 'hunter2', Cookie: 'a=hunter2', 'X-Api-Key': 'hunter2', 'X-Mine': 'hunter2' }
  const headers = shape({ ...secrets, Accept: 'text/csv' })
  const { home, abroad } = await travel(() => ({ headers, sensitiveHeaders: ['x-mine'] }))
  expect(JSON.stringify(abroad)).not.toContain('hunter2')
  expect(valuesOf(abroad, 'accept')).toEqual(['text/csv', 'text/csv'])
  for (const [name, value] of Object.entries(secrets))
    expect(valuesOf(home, name.toLowerCase())).toEqual([value, value])
})

test('paginate keeps at home a header that a layer knows to be secret', async () => {
  const dispatcher = agentWith(redirect({ sensitiveHeaders: ['x-mine'] }))
  const { home, abroad } = await travel(() => ({ dispatcher, headers: { 'x-mine': 'hunter2' } }))
  expect(valuesOf(home, 'x-mine')).toEqual(['hunter2', 'hunter2'])
  expect(valuesOf(abroad, 'x-mine')).toEqual([undefined, undefined])
})

test.each([
  ['in a stack', (...layers) => agentWith(stack(layers, redirect()))],
  ['composed by hand', (...layers) => agentWith(...layers, redirect())],
  ["beneath undici's redirect", (...layers) => agentWith(...layers, interceptors.redirect({ maxRedirections: 1 }))],
])('paginate gets no credentials from auth() or defaults() abroad, %s', async (_name, compose) => {
  const given = { headers: { 'x-api-key': 'hunter2', 'user-agent': 'mine' }, query: { api_key: 'hunter2' } }
  const dispatcher = compose(auth(basic('user', 'hunter2')), defaults(given))
  const { home, abroad } = await travel(() => ({ dispatcher }), { redirected: true })
  expect(valuesOf(home, 'authorization')).toEqual([AUTHORIZATION, AUTHORIZATION])
  expect(home.map(({ url }) => url)).toEqual(['/1?api_key=hunter2', '/4?api_key=hunter2'])
  expect(valuesOf(abroad, 'authorization')).toEqual([undefined, undefined, undefined])
  expect(valuesOf(abroad, 'user-agent')).toEqual(['mine', 'mine', 'mine'])
  expect(JSON.stringify(abroad)).not.toContain('hunter2')
})

test('paginate lets auth() sign for another origin that it lists', async () => {
  const { abroad } = await travel((origin) => ({
    dispatcher: agentWith(auth(basic('user', 'hunter2'), { origins: [origin] })),
  }))
  expect(valuesOf(abroad, 'authorization')).toEqual([AUTHORIZATION, AUTHORIZATION])
})

test.each([
  ["redirect's list", ['x-mine'], []],
  ["paginate's list", [], ['x-mine']],
])('paginate keeps at home a default header that is on %s', async (_name, ofRedirect, sensitiveHeaders) => {
  const layers = stack(defaults({ headers: { 'x-mine': 'hunter2' } }), redirect({ sensitiveHeaders: ofRedirect }))
  const { home, abroad } = await travel(() => ({ dispatcher: agentWith(layers), sensitiveHeaders }))
  expect(valuesOf(home, 'x-mine')).toEqual(['hunter2', 'hunter2'])
  expect(valuesOf(abroad, 'x-mine')).toEqual([undefined, undefined])
})

test("paginate keeps a default on redirect's list at home when the first page itself led abroad", async () => {
  const abroad = await serve((request, response) =>
    response.writeHead(200, request.url === '/1' ? { link: '</2>; rel=next' } : {}).end(),
  )
  const home = await serve((_request, response) => response.writeHead(302, { location: `${abroad.origin}/1` }).end())
  const layers = stack(defaults({ headers: { 'x-mine': 'hunter2' } }), redirect({ sensitiveHeaders: ['x-mine'] }))
  for await (const page of paginate(home.origin, { dispatcher: agentWith(layers) })) await page.body.dump()
  expect(abroad.requests.map(({ headers }) => headers['x-mine'])).toEqual([undefined, undefined])
})
