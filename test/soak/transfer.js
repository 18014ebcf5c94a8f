import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { crc32 } from 'node:zlib'
import { request } from 'undici'
import { blocks } from './bodies.js'
import { atMost, grouped, MB, peakRss } from './measure.js'
import { startOrigin } from './start-origin.js'

export const TRANSFER_BYTES = 2 ** 31
const BYTES_BETWEEN_COLLECTIONS = 8 * MB

/** A body that a cache would like to keep, to a reader that stops now and then. Says whether it arrived intact. */
export async function download(origin, dispatcher, size, onBytes) {
  const { body } = await request(`${origin}/download/${size}`, { dispatcher })
  let [bytes, checksum, chunks, due] = [0, 0, 0, 0]
  for await (const chunk of body) {
    bytes += chunk.length
    checksum = crc32(chunk, checksum)
    onBytes?.(chunk.length)
    if (chunks++ % 5000 === 0) await sleep(500)
  }
  for (const block of blocks(size)) {
    due = crc32(block, due)
    onBytes?.(block.length)
  }
  return bytes === size && checksum === due
}

/** A stream that redirect, auth, retry and logging would each like to record. Says whether it arrived intact. */
export async function upload(origin, dispatcher, size, onBytes) {
  let due = 0
  function* summed() {
    for (const block of blocks(size)) {
      due = crc32(block, due)
      onBytes?.(block.length)
      yield block
    }
  }
  const body = Readable.from(summed(), { objectMode: false })
  const response = await request(`${origin}/upload`, { dispatcher, method: 'PUT', body })
  const { bytes, checksum } = await response.body.json()
  return bytes === size && checksum === due
}

/**
 * Transfers twice. Left to itself, V8 lets so many dead buffers pile up that even a bare Agent passes the limit. So the
 * limit is held against a transfer during which garbage is collected, and the other peak is reported beside it.
 */
export async function measureTransfer(transfer, dispatcher, size) {
  const origin = await startOrigin()
  let uncollected = BYTES_BETWEEN_COLLECTIONS
  function collect(bytes) {
    uncollected += bytes
    if (uncollected < BYTES_BETWEEN_COLLECTIONS) return
    uncollected = 0
    globalThis.gc()
  }
  const first = await transfer(origin, dispatcher, size, collect)
  const peak = atMost(`peak RSS, collecting garbage every ${BYTES_BETWEEN_COLLECTIONS / MB} MB`, peakRss(), 150 * MB)
  const second = await transfer(origin, dispatcher, size)
  return [
    { ok: first && second, text: `${grouped(size)} bytes arrived intact, twice` },
    peak,
    { text: `peak RSS, leaving collection to V8: ${(peakRss() / MB).toFixed(1)} MB` },
  ]
}
