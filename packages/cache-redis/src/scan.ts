import type { Driver } from './driver.ts'

const DIGEST = /^[\da-f]{64}$/
const KEYS_PER_SCAN = '500'

/** The digests that complete a key which begins with `start`, a page at a time, and each of them once. */
export async function* scan(driver: Driver, start: string): AsyncIterable<string[]> {
  const prefix = driver.prefix + start
  const pattern = `${prefix.replace(/[\\*?[\]]/g, '\\$&')}*`
  // SCAN may repeat a key while Redis resizes its table.
  const seen = new Set<string>()
  for (const send of await driver.primaries(start)) {
    let cursor = '0'
    do {
      const [next, keys] = (await send(['scan', cursor, 'MATCH', pattern, 'COUNT', KEYS_PER_SCAN])) as [
        Buffer,
        Buffer[],
      ]
      const ends = keys.map((key) => String(key).slice(prefix.length))
      yield ends.filter((end) => DIGEST.test(end) && !seen.has(end) && seen.add(end))
      cursor = String(next)
    } while (cursor !== '0')
  }
}
