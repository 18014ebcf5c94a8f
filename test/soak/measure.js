import { setTimeout as sleep } from 'node:timers/promises'

export const MB = 1_000_000

export const grouped = (count) => count.toLocaleString('en')

export function atMost(what, bytes, limit) {
  return { ok: bytes <= limit, text: `${what}: ${(bytes / MB).toFixed(1)} MB, of at most ${limit / MB}` }
}

export function exactly(what, count, due) {
  return { ok: count === due, text: `${what}: ${grouped(count)} of ${grouped(due)}` }
}

/** The heap and the buffers that are still reachable. */
export async function liveBytes() {
  if (globalThis.gc === undefined) throw new Error('The soak needs node --expose-gc.')
  // fetch lets go of some things only in finalizers, which run after a collection.
  for (let round = 0; round < 4; round++) await sleep(50, globalThis.gc())
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/** The kernel's own high-water mark, so no peak falls between two samples. */
export const peakRss = () => process.resourceUsage().maxRSS * 1024

/** Runs `work` for each number from `first` up to `end`, `width` at a time. */
export async function inParallel(first, end, width, work) {
  let next = first
  const worker = async () => {
    while (next < end) await work(next++)
  }
  await Promise.all(Array.from({ length: width }, worker))
}
