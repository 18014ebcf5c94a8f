// Downloads to a file with a progress bar. After a restart it goes on from the partial file, if the remote one is unchanged.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { mkdtemp, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Agent, request } from 'undici'
import { type HeaderMap, headerOf, progress, type Progress, redirect, retry, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

const dispatcher = new Agent().compose(stack(progress(), retry(), redirect()))

/** `kept` bytes were on disk already. */
function drawBar(kept: number, { transferred, total, bytesPerSecond }: Progress): void {
  const done = total === undefined ? 0 : (kept + transferred) / (kept + total) || 0
  const bar = '█'.repeat(Math.round(done * 40)).padEnd(40, '░')
  const line = `${bar} ${((kept + transferred) / 1e6).toFixed(1)} MB, ${(bytesPerSecond / 1e6).toFixed(1)} MB/s`
  process.stdout.write(process.stdout.isTTY ? `\r${line}\x1b[K` : `${line}\n`)
}

/** What If-Range may be given: a strong ETag, or with no ETag a date that is not too recent (RFC 9110 §13.1.5). */
function validatorOf(headers: HeaderMap): string {
  const [etag, modified = '', date = ''] = ['etag', 'last-modified', 'date'].map((name) => headerOf(headers, name))
  if (etag !== undefined) return etag.startsWith('W/') ? '' : etag
  return Date.parse(date) - Date.parse(modified) >= 60_000 ? modified : ''
}

/** Gives the number of bytes that it did not have to download again. */
async function download(url: string, file: string, signal?: AbortSignal): Promise<number> {
  const [partial, validatorFile] = [`${file}.part`, `${file}.part.validator`]
  const validator = await readFile(validatorFile, 'utf8').catch(() => '')
  const size = validator === '' ? 0 : ((await stat(partial).catch(() => undefined))?.size ?? 0)

  // Events begin before the status is known here, and only the status tells what is kept.
  let latest: Progress | undefined
  let draw = (_event: Progress): void => {}
  const { statusCode, headers, body } = await request(url, {
    dispatcher,
    signal,
    // If the validator no longer matches, the server ignores the range and sends the whole file.
    headers: size > 0 ? { range: `bytes=${size}-`, 'if-range': validator } : {},
    layers: { progress: { onDownload: (event) => draw((latest = event)) } },
  })

  const [, from, to, length] = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headerOf(headers, 'content-range') ?? '') ?? []
  const isRest = statusCode === 206 && Number(from) === size && Number(to) + 1 === Number(length)
  if (statusCode !== 200 && !(isRest && validatorOf(headers) === validator)) {
    await body.dump()
    if (size === 0 || (statusCode !== 206 && statusCode !== 416)) throw new Error(`the server answered ${statusCode}`)
    await rm(validatorFile)
    return download(url, file, signal)
  }

  const kept = isRest ? size : 0
  draw = (event) => drawBar(kept, event)
  if (latest) draw(latest)
  // The old bytes go before the new validator is written, so that a crash cannot pair the two.
  const output = await open(partial, isRest ? 'a' : 'w')
  try {
    await writeFile(validatorFile, validatorOf(headers))
    await writeFile(output, body)
  } finally {
    await output.close()
    if (process.stdout.isTTY) process.stdout.write('\n')
  }
  await rename(partial, file)
  await rm(validatorFile)
  return kept
}

// The rest tries it out, on a server that stops halfway when it is told to.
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
