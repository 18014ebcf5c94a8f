// A test double under the stack that production uses.
import assert from 'node:assert/strict'
import { MockAgent, request } from 'undici'
import { cache, infoOf, reprOf, retry, stack } from 'undici-layers'

const mock = new MockAgent()
mock.disableNetConnect()
const api = mock.get('https://api.example.com')
api.intercept({ path: '/user' }).reply(503, '')
api.intercept({ path: '/user' }).reply(200, { id: 1 }, { headers: { 'cache-control': 'max-age=60' } })

const dispatcher = mock.compose(stack(retry({ backoff: { initial: 0 } }), cache()))
const first = await request('https://api.example.com/user', { dispatcher })
assert.deepEqual([await first.body.json(), infoOf(first)?.attempts], [{ id: 1 }, 2])
const second = await request('https://api.example.com/user', { dispatcher })
assert.deepEqual([await second.body.json(), infoOf(second)?.cache?.status], [{ id: 1 }, 'hit'])

mock.assertNoPendingInterceptors()
console.log(reprOf(second))
