// Compose onto an Agent, mount by URL prefix, and opt out for one request.
import assert from 'node:assert/strict'
import { Agent, fetch, request } from 'undici'
import {
  cache,
  createFetch,
  infoOf,
  logging,
  mount,
  override,
  pin,
  pinOf,
  redirect,
  repr,
  reprOf,
  requestId,
  retry,
  stack,
  withOverrides,
} from 'undici-layers'
import { startDemoServers } from './support/demo-servers.ts'

const { api, bank, impostor, certificates } = await startDemoServers()
const { ca, client } = certificates

// 1. Compose onto an Agent: by hand (undici runs the last one first) ...
const small = new Agent().compose(retry({ retries: 3, statusForcelist: [502, 503] }), logging())
assert.equal(infoOf(await request(`${api}/flaky`, { dispatcher: small }))?.attempts, 3)

// ... or through stack(), which takes layers in any order and puts them in the right one.
const dispatcher = new Agent({ connect: { ca } }).compose(
  stack(
    retry(),
    redirect({ max: 5 }),
    cache(),
    logging(),
    requestId(),
    repr(),
    pin({ hosts: { '127.0.0.1': [pinOf(certificates.bank)] } }),
    // 2. Mount agents by URL prefix.
    mount({ [`${bank}/v2/`]: new Agent({ connect: { ca, ...client } }) }),
  ),
)
const read = async (url: string): Promise<string> => (await request(url, { dispatcher })).body.text()
assert.equal(await read(`${bank}/v1/`), 'hello, stranger')
assert.equal(await read(`${bank}/v2/`), 'hello, demo-client')
await assert.rejects(read(impostor), { code: 'ERR_LAYER_PIN_MISMATCH' })

// 3. Opt out, or change options, for one request.
const url = `${api}/prices`
assert.deepEqual([await read(url), await read(url)], ['list 1', 'list 1'])
const response = await request(url, { dispatcher, layers: { cache: false, retry: { retries: 1 } } })
const others = [
  await createFetch(dispatcher)(url, { layers: { cache: false } }),
  await fetch(url, { dispatcher: dispatcher.compose(override({ cache: false })) }),
]
assert.equal(await response.body.text(), 'list 2')
assert.deepEqual(await Promise.all(others.map((other) => other.text())), ['list 3', 'list 4'])
assert.equal(await withOverrides({ cache: false }, () => read(url)), 'list 5')

console.log(reprOf(response))
console.log(infoOf(response))
