// A stack for the whole process, Node's own fetch included, and the way back.
import assert from 'node:assert/strict'
import { getGlobalDispatcher, request, setGlobalDispatcher } from 'undici'
import { requestId, retry, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

const origin = await listen(({ headers }, response) => response.end(headers['x-source'] ?? 'nobody'))
const ask = async () => [await (await fetch(origin)).text(), await (await request(origin)).body.text()]

const earlier = getGlobalDispatcher()
setGlobalDispatcher(earlier.compose(stack(requestId({ source: 'shop' }), retry())))
try {
  assert.deepEqual(await ask(), ['shop', 'shop'])
} finally {
  setGlobalDispatcher(earlier)
}
assert.deepEqual(await ask(), ['nobody', 'nobody'])
console.log('Installed and restored.')
