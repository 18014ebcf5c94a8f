// A process that fetches the URLs that its parent sends it, through a cache over a store on disk.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { Agent, request } from 'undici'
import { fileStore } from '../../packages/cache-fs/src/index.ts'
import { sqliteStore } from '../../packages/cache-sqlite/src/index.ts'
import { cache } from '../../packages/cache/src/index.ts'
import { infoOf } from '../../packages/core/src/index.ts'

const [factory, options] = process.argv.slice(2)
const store = { fileStore, sqliteStore }[factory](JSON.parse(options))
const errors: string[] = []
const writes: unknown[][] = []
const layer = cache({
  store: { ...store, set: (...write) => (writes.push(write), store.set(...write)) },
  storeTimeout: '15s',
  onStoreError: (error) => void errors.push(error.message),
})
const dispatcher = new Agent().compose(layer)

/** Repeats the cache's writes with nothing in between, so that a kill lands inside one. */
async function rewrite(report: () => void) {
  for (let round = 0; ; round++) {
    await Promise.all(writes.map((write) => store.set(...write)))
    if (round === 2) report()
    await nextTurn()
  }
}

process.on('message', async ({ urls, method, thenRewrite, unprivileged }) => {
  // Root may write anywhere.
  if (unprivileged && process.getuid?.() === 0) process.setuid?.(65534)
  let hits = 0
  for (const url of urls) {
    const response = await request(url, { dispatcher, method, layers: { cache: { refresh: thenRewrite === true } } })
    await response.body.arrayBuffer()
    if (infoOf(response)?.cache?.status === 'hit') hits++
  }
  const report = () => void process.send?.({ errors, hits })
  if (thenRewrite) await rewrite(report)
  else report()
})
process.on('disconnect', () => process.exit())
process.send?.('ready')
