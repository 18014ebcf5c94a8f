import { mkdir, opendir, unlink, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'

const NAMES_AT_ONCE = 256
const FILES_AT_ONCE = 16

/** Gives undefined for a file or folder that is not there. Another process may remove one at any moment. */
export async function unlessMissing<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    return undefined
  }
}

/**
 * The names of the plain files in a folder. Links and folders are never the store's. They are read in batches, because
 * making all the names of a large folder at once would hold up the event loop.
 */
export async function* filesIn(folder: string): AsyncIterable<string> {
  for await (const found of (await unlessMissing(opendir(folder, { bufferSize: NAMES_AT_ONCE }))) ?? []) {
    if (found.isFile()) yield found.name
  }
}

/** Works on a few files at a time, so that hits need not queue behind them all in the thread pool. */
export async function* inBatches<Result>(
  names: Iterable<string>,
  work: (name: string) => Promise<Result | undefined>,
): AsyncIterable<Result> {
  const all = [...names]
  for (let at = 0; at < all.length; at += FILES_AT_ONCE) {
    for (const result of await Promise.all(all.slice(at, at + FILES_AT_ONCE).map(work)))
      if (result !== undefined) yield result
  }
}

export async function remove(path: string): Promise<void> {
  await unlessMissing(unlink(path))
}

/** Makes a file, and any folders above it, for this user alone. Never writes into what is already there. */
export async function create(path: string, bytes: Uint8Array | ''): Promise<void> {
  const write = (): Promise<true> => writeFile(path, bytes, { flag: 'wx', mode: 0o600 }).then(() => true)
  if (await unlessMissing(write())) return
  await mkdir(dirname(path), { recursive: true, mode: 0o700 })
  await write()
}
