// One contender in one process. Each message asks for a round, and is answered with its tally.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { fetches } from './fetches.ts'
import { otherClients } from './other-clients.ts'
import { BODY, DOWNLOAD_BYTES, IN_FLIGHT, type Tally } from './work.ts'

const [name, scene] = process.argv.slice(2)
// Loading undici would give Node's own fetch another dispatcher.
const contender = fetches[name] ?? otherClients[name] ?? (await import('./contenders.ts')).contenders[name]
const call = await contender(JSON.parse(scene))
const isDownload = name.includes('download')
const inFlight = isDownload || name.includes('one at a time') ? 1 : IN_FLIGHT

let countedMs = 0

async function round(ms: number): Promise<Tally> {
  const startedAt = performance.now()
  let calls = 0
  let over = isDownload
  async function loop() {
    let own = 0
    do {
      if ((await call()) !== (isDownload ? DOWNLOAD_BYTES : BODY.length)) throw new Error(`${name} gave a wrong body`)
      if (++calls % 32 === 0) over = performance.now() - startedAt > ms
      // A hit needs no I/O. Without a turn of the event loop now and then, finished responses would pile up.
      if (++own % 8 === 0) await nextTurn()
    } while (!over)
  }
  await Promise.all(Array.from({ length: inFlight }, loop))
  return { calls, cpuMs: newCpuMs(), ms: performance.now() - startedAt }
}

/** Since it was last asked, so that what the collector's threads do between two rounds counts too. */
function newCpuMs() {
  const { user, system } = process.cpuUsage()
  const before = countedMs
  countedMs = (user + system) / 1000
  return countedMs - before
}

// Alone, so that a cache is filled before the calls overlap.
await call()
newCpuMs()
process.on('disconnect', () => process.exit())
process.on('message', async (ms: number) => process.send?.(await round(ms)))
process.send?.('ready')
