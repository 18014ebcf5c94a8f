// Record a login and a call once, then replay them with another password and no server.
import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Agent } from 'undici'
import { createFetch, record, type RecordMode } from 'undici-layers'
import { listen } from './support/loopback.ts'

let served = 0
const origin = await listen(({ url }, response) => {
  served++
  response.end(url === '/login' ? '{"access_token":"real-token"}' : '{"name":"Ada"}')
})
const folder = mkdtempSync(join(tmpdir(), 'recordings-'))
const path = join(folder, 'me.har')

async function whoAmI(mode: RecordMode, password: string): Promise<unknown> {
  const recording = record({ path, mode })
  const fetch = createFetch(new Agent().compose(recording))
  const login = await fetch(`${origin}/login`, { method: 'POST', body: JSON.stringify({ password }) })
  const { access_token: token } = (await login.json()) as { access_token: string }
  const me = await (await fetch(`${origin}/me`, { headers: { authorization: `Bearer ${token}` } })).json()
  await recording.close()
  return me
}

assert.deepEqual(await whoAmI('record', 'real-password'), { name: 'Ada' })
assert.deepEqual(await whoAmI('replay', 'dummy'), { name: 'Ada' })
assert.equal(served, 2)
assert.doesNotMatch(readFileSync(path, 'utf8'), /real-/)
rmSync(folder, { recursive: true })
console.log('Replayed two calls from a file that holds no secret.')
