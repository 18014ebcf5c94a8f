import { auth } from '@undici-layers/auth'
import { defineLayer, override, stack } from '@undici-layers/core'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Agent, interceptors } from 'undici'
import { expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { agentWith, failureOf, owned } from '../../../test/support/servers.ts'
import { temporaryFolder } from '../../../test/support/stores.ts'
import { mount } from '../../mount/src/index.ts'
import { pin } from '../../pin/src/index.ts'
import { record } from '../../record/src/index.ts'
import { oauth2 } from '../src/index.ts'
import { apiServer, client, get, tokenServer } from './support.ts'

const marking = () =>
  agentWith(
    defineLayer({
      name: 'mark',
      handle: (sent, receiver, next) => next(sent.with({ headers: { 'x-mark': '1' } }), receiver),
    }),
  )

async function scene() {
  const [tokens, api] = [await tokenServer(), await apiServer()]
  const layer = auth(oauth2({ tokenUrl: tokens.tokenUrl, ...client }))
  return { tokens, layer, api: api.origin, id: tokens.origin, other: marking() }
}

test.each(
  Object.entries({
    'outside auth': ({ layer, id, other }) => agentWith(layer, mount({ [id]: other })),
    'outside a stack with an interceptor': ({ layer, id, other }) =>
      agentWith(stack(layer, interceptors.dump()), mount({ [id]: other })),
    'in a second compose': ({ layer, id, other }) => agentWith(layer).compose(mount({ [id]: other })),
    'with auth in a list': ({ layer, api, other }) => agentWith(mount({ [api]: [layer], 'http://': other })),
    'with auth on a dispatcher': ({ layer, api, id, other }) =>
      agentWith(mount({ [api]: agentWith(layer), [id]: other })),
    'with a function': ({ layer, id, other }) =>
      agentWith(layer, mount({ 'http://': ({ origin }) => origin === id && other })),
    'in the list of another': ({ layer, api, id, other }) =>
      agentWith(mount({ [api]: [mount({ [api]: [layer], [id]: other })] })),
    'filled by an override': ({ layer, id, other }) => agentWith(layer, mount(), override({ mount: { [id]: other } })),
  }),
)('a mount %s refuses a token request that would miss its route', async (_name, compose) => {
  const given = await scene()
  const error = await failureOf(get(given.api, compose(given)))
  expect([error.code, given.tokens.connections()]).toEqual(['ERR_LAYER_ORDER', 0])
  expect(error.message).toContain(`mount() cannot run outside auth(): its own request to ${given.id}`)
})

test.each(
  Object.entries({
    'nothing for the token URL': ({ layer, api }) => agentWith(mount({ [api]: [layer] })),
    'one prefix for both': ({ layer }) => agentWith(mount({ 'http://': [layer] })),
    'one list for both': ({ layer, api, id }, list = [layer]) => agentWith(mount({ [api]: list, [id]: list })),
    'one dispatcher for both': ({ layer, api, id }, agent = agentWith(layer)) =>
      agentWith(mount({ [api]: agent, [id]: () => agent })),
  }),
)('a mount outside auth that has %s lets the token request go', async (_name, compose) => {
  const given = await scene()
  expect((await get(given.api, compose(given))).text).toBe('t1')
})

test('it takes a mount that an override adds, and is not let off by one caller', async () => {
  const { tokens, layer, api, id, other } = await scene()
  const dispatcher = agentWith(stack(override({ mount: { [id]: other } }), layer, mount()))
  await get(api, dispatcher, { layers: { mount: false } })
  expect(tokens.requests[0].headers['x-mark']).toBe('1')
})

test('it takes a mount that lies beyond an interceptor of the same stack', async () => {
  const { tokens, layer, api, id, other } = await scene()
  await get(api, agentWith(stack(layer, interceptors.responseError(), mount({ [id]: other }))))
  expect(tokens.requests[0].headers['x-mark']).toBe('1')
})

test('a pin that an override adds holds for it', async () => {
  const tls = await issue()
  const [tokens, api] = [await tokenServer(undefined, { tls }), await apiServer()]
  const wrong = [`sha256/${'A'.repeat(43)}=`]
  const layers = stack(
    override({ pin: { hosts: { localhost: wrong } } }),
    auth(oauth2({ tokenUrl: `https://localhost:${tokens.port}/`, ...client })),
    pin({ hosts: { 'a.test': wrong } }),
  )
  const error = await failureOf(get(api.origin, owned(new Agent({ connect: { ca: tls.cert } })).compose(layers)))
  expect([error.cause.name, tokens.requests]).toEqual(['PinMismatchError', []])
})

test.each(
  Object.entries({
    'outside auth': (layer, recording) => agentWith(layer, recording),
    'inside auth': (layer, recording) => agentWith(recording, layer),
    'beneath a second compose': (layer, recording) => agentWith(recording).compose(layer),
    'in a list with auth': (layer, recording) => agentWith(mount({ 'http://': [layer, recording] })),
  }),
)('a record %s replays with no network, and leaves the saved refresh token alone', async (_name, compose) => {
  const tokens = await tokenServer(() => ({ access_token: 'hidden-access', refresh_token: 'hidden-second' }))
  const [api, path, saved] = [await apiServer(), join(temporaryFolder(), 'api.har'), ['hidden-first']]
  for (const mode of ['record', 'replay']) {
    const onToken = ({ refreshToken }) => saved.push(refreshToken)
    const scheme = oauth2({ tokenUrl: tokens.tokenUrl, ...client, refreshToken: saved.at(-1), onToken })
    const recording = record({ path, mode })
    expect((await get(api.origin, compose(auth(scheme), recording))).status).toBe(200)
    await recording.close()
    expect([tokens.requests.length, api.requests.length, saved]).toEqual([1, 1, ['hidden-first', 'hidden-second']])
  }
  expect(readFileSync(path, 'utf8')).not.toMatch(/hidden-(?:first|second|secret)/)
})
