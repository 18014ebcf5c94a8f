// One contender in one process. Each message asks for a round, and is answered with what a call cost in it.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { contenders } from './contenders.ts'
import { otherClients } from './other-clients.ts'
import { BODY, DOWNLOAD_BYTES, IN_FLIGHT } from './work.ts'

const [name, scene] = process.argv.slice(2)
const call = await { ...contenders, ...otherClients }[name](JSON.parse(scene))
const isDownload = name.includes('download')

async function round(ms: number) {
  const [startedAt, before] = [performance.now(), process.cpuUsage()]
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
  await Promise.all(Array.from({ length: isDownload ? 1 : IN_FLIGHT }, loop))
  const { user, system } = process.cpuUsage(before)
  return { cpu: (user + system) / calls, rate: (calls * 1000) / (performance.now() - startedAt) }
}

// Alone, so that a cache is filled before the calls overlap.
await call()
process.on('disconnect', () => process.exit())
process.on('message', async (ms: number) => process.send?.(await round(ms)))
process.send?.('ready')
