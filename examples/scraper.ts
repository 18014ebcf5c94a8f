// A scraper that waits between requests, and keeps its pages and cookies from one run to the next.
import assert from 'node:assert/strict'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { openScraper } from './recipes/scraper.ts'
import { listen } from './support/loopback.ts'

const seen: string[] = []
const origin = await listen(({ url, headers }, response) => {
  seen.push(`${url} ${headers.cookie ?? 'no cookie'} ${headers['user-agent']?.split(' ')[0]}`)
  response.writeHead(url === '/missing' ? 404 : 200, {
    'content-type': 'text/html; charset=iso-8859-1',
    'content-encoding': 'gzip',
    'set-cookie': `visit=${seen.length}`,
  })
  response.end(gzipSync(Buffer.from(`café ${url}`, 'latin1')))
})
const folder = await mkdtemp(join(tmpdir(), 'scraper-'))

const first = await openScraper(folder)
const start = performance.now()
assert.deepEqual([await first.read(`${origin}/a`), await first.read(`${origin}/b`)], ['café /a', 'café /b'])
assert.ok(performance.now() - start > 950, 'the second request waits for a second')
await first.close()

const second = await openScraper(folder)
assert.deepEqual([await second.read(`${origin}/a`), await second.read(`${origin}/b`)], ['café /a', 'café /b'])
await assert.rejects(second.read(`${origin}/missing`), { code: 'ERR_LAYER_HTTP_STATUS', status: 404 })
await second.close()
await rm(folder, { recursive: true })

assert.deepEqual(seen, ['/a no cookie my-scraper/1.0', '/b visit=1 my-scraper/1.0', '/missing visit=2 my-scraper/1.0'])
console.log(`Five reads in two runs sent three requests:\n${seen.join('\n')}`)
