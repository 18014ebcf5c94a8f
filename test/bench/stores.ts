// How the methods of cache() fare on large stores, and what the key of a large JSON body costs.
import { createHash } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  binaryFormat,
  cache,
  type CacheLayer,
  type CacheStore,
  defaultCacheKey,
  memoryStore,
} from 'undici-layers/cache'
import { fileStore } from 'undici-layers/cache-fs'
import { sqliteStore } from 'undici-layers/cache-sqlite'
import { table } from './report.ts'

const SIZES = [10_000, 100_000]
const SAMPLES = 21
const WRITES_AT_ONCE = 32

const stores: Record<string, (folder: string) => CacheStore> = {
  memory: () => memoryStore({ maxBytes: 1024 ** 3 }),
  SQLite: (folder) => sqliteStore({ path: join(folder, 'cache.sqlite') }),
  files: (folder) => fileStore({ path: folder }),
}

const times = <Item>(length: number, make: (at: number) => Item) => Array.from({ length }, (_, at) => make(at))
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN
const shown = (ms: number) => ms.toLocaleString('en-US', { maximumFractionDigits: ms < 1 ? 2 : ms < 100 ? 1 : 0 })
const sha256 = (text: string) => createHash('sha256').update(text).digest('hex')
const cpuTime = () => Object.values((process.threadCpuUsage ?? process.cpuUsage)()).reduce((a, b) => a + b) / 1000
const longestOf = (runs: { block: number; cpu: number }[]) => ({
  block: Math.max(...runs.map(({ block }) => block)),
  cpu: Math.max(...runs.map(({ cpu }) => cpu)),
})
const urlOf = (at: number) => `https://api.example.com/items/${at}`

const bodies: Record<string, () => unknown> = {
  records: () =>
    times(8500, (id) => ({
      id,
      name: `user ${id}`,
      email: `u${id}@example.com`,
      active: id % 2 === 0,
      tags: ['a', 'b'],
      at: { y: id / 8, x: id },
    })),
  numbers: () => times(51_000, Math.sin),
  'one wide object': () => Object.fromEntries(times(68_000, (at) => [`k${(at * 7919) % 100_003}`, at])),
  'one long string': () => ({ data: 'x'.repeat(1e6) }),
  'text with many escapes': () =>
    times(950, () => ({ role: 'user', content: 'Grüße, "x" and some more words here\n'.repeat(25) })),
}

/** Straight into the store, with bodies of 1 kB. */
async function fill(store: CacheStore, size: number) {
  const response = {
    method: 'GET',
    vary: {},
    status: 200,
    statusText: 'OK',
    headers: {},
    body: Buffer.alloc(1000, 'x'),
  }
  const dates = { createdAt: Date.now(), initialAge: 0, expiresAt: null, expiresBy: 'program' } as const
  const set = async (url: string) => {
    const bytes = await binaryFormat().serialize({ version: 1, key: `GET ${url}`, url, ...response, ...dates })
    await store.set(sha256(`GET ${url}`), bytes as Uint8Array, { resource: sha256(url), keepUntil: Infinity })
  }
  let next = 0
  await Promise.all(
    times(WRITES_AT_ONCE, async () => {
      while (next < size) await set(urlOf(next++))
    }),
  )
  await store.close?.()
}

/** How long some work takes, and the longest that a timer of 1 ms had to wait meanwhile. A wrong result throws. */
async function timed(work: () => Promise<unknown>, expected: unknown) {
  await sleep(1)
  const start = performance.now()
  let [last, lastCpu, block, cpu] = [start, cpuTime(), 0, 0]
  const tick = () => {
    block = Math.max(block, performance.now() - last)
    cpu = Math.max(cpu, cpuTime() - lastCpu)
    last = performance.now()
    lastCpu = cpuTime()
  }
  const timer = setInterval(tick, 1)
  const result = await work().finally(() => clearInterval(timer))
  tick()
  if (result !== expected) throw new Error(`expected ${String(expected)}, but got ${String(result)}`)
  return { ms: last - start, block, cpu }
}

async function measure(responses: CacheLayer, size: number) {
  const exact = async (work: (at: number) => Promise<unknown>, expected: unknown) => {
    const runs = []
    for (let at = 0; at < SAMPLES; at++) runs.push(await timed(() => work(at), expected))
    return { ms: median(runs.map(({ ms }) => ms)), ...longestOf(runs) }
  }
  const results = [
    await exact((at) => responses.has(urlOf(size + at)), false),
    await exact((at) => responses.delete(urlOf(at)), 1),
    await timed(() => responses.size(), size - SAMPLES),
    await timed(async () => (await responses.urls('api.example.com/items')).length, size - SAMPLES),
  ]
  return [...results.map(({ ms }) => ms), ...Object.values(longestOf(results))].map(shown)
}

function keyRow([name, make]: [string, () => unknown]) {
  const body = Buffer.from(JSON.stringify(make()))
  const text = body.toString()
  const request = { method: 'POST', url: urlOf(0), headers: { 'content-type': 'application/json' }, body }
  // The CPU clock is too coarse for one run.
  const [parse = NaN, key = NaN] = [() => JSON.parse(text), () => defaultCacheKey(request)].map((work) => {
    work()
    const start = cpuTime()
    for (let run = 0; run < SAMPLES; run++) work()
    return (cpuTime() - start) / SAMPLES
  })
  return [name, shown(parse), shown(key), (key / parse).toFixed(1)]
}

export async function storesReport(): Promise<string> {
  const keyRows = Object.entries(bodies).map(keyRow)
  const rows: string[][] = []
  for (const [name, open] of Object.entries(stores)) {
    for (const size of SIZES) {
      const folder = await mkdtemp(join(tmpdir(), 'undici-layers-bench-'))
      const store = open(folder)
      const responses = cache({ store, serializer: binaryFormat() })
      try {
        await fill(store, size)
        rows.push([name, size.toLocaleString('en-US'), ...(await measure(responses, size))])
      } finally {
        await responses.close()
        await rm(folder, { recursive: true, force: true })
      }
    }
  }
  const heads = ['`has(url)`, absent', '`delete(url)`', '`size()`', '`urls(glob)`', 'Longest block', 'In CPU time']
  return `### Stores at size

In milliseconds, with bodies of 1 kB. The longest block is the longest that any of the four held up the event loop.
In CPU time it leaves out waits for the disk and for other processes.

${table(['Store', 'Entries', ...heads], rows)}

${table(['A JSON body of 1 MB', '`JSON.parse`, CPU ms', 'Its cache key, CPU ms', 'Ratio'], keyRows)}
`
}
