// Downloads to a file with a progress bar. After a restart it goes on from the partial file, if the remote one is unchanged.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { download } from './recipes/download.ts'
import { listen } from './support/loopback.ts'

// The server stops halfway when it is told to.
const HALF = 2_000_000
const remote = { etag: '"1"', bytes: randomBytes(2 * HALF), stalls: false }
const origin = await listen(({ headers }, response) => {
  const { etag, bytes, stalls } = remote
  const from = headers['if-range'] === etag ? Number(/\d+/.exec(headers.range ?? '0')?.[0]) : 0
  if (from > 0) response.setHeader('content-range', `bytes ${from}-${bytes.length - 1}/${bytes.length}`)
  response.writeHead(from > 0 ? 206 : 200, { etag, 'content-length': bytes.length - from })
  if (stalls) response.write(bytes.subarray(0, HALF))
  else response.end(bytes.subarray(from))
})
const folder = await mkdtemp(join(tmpdir(), 'download-'))
const file = join(folder, 'data.bin')

async function stopHalfway(): Promise<void> {
  const controller = new AbortController()
  const look = (): void =>
    void stat(`${file}.part`).then(
      ({ size }) => size === HALF && controller.abort(),
      () => {},
    )
  const timer = setInterval(look, 10)
  remote.stalls = true
  await assert.rejects(download(origin, file, controller.signal), { name: 'AbortError' })
  remote.stalls = false
  clearInterval(timer)
}

await stopHalfway()
assert.equal(await download(origin, file), HALF)
assert.ok(remote.bytes.equals(await readFile(file)))
console.log('It went on from the middle.')

await stopHalfway()
Object.assign(remote, { etag: '"2"', bytes: randomBytes(2 * HALF) })
assert.equal(await download(origin, file), 0)
assert.ok(remote.bytes.equals(await readFile(file)))
console.log('The file had changed, so it started again.')
await rm(folder, { recursive: true })
