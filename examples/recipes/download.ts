import { open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { Agent, request } from 'undici'
import { type HeaderMap, headerOf, progress, type Progress, redirect, retry, stack } from 'undici-layers'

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

/** Returns the number of bytes that it did not have to download again. */
export async function download(url: string, file: string, signal?: AbortSignal): Promise<number> {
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
