import { mkdir, readdir, unlink, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'

/** Gives undefined for a file or folder that is not there. Another process may remove one at any moment. */
export async function unlessMissing<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    return undefined
  }
}

/** The names of the plain files in a folder. Links and folders are never the store's. */
export async function filesIn(folder: string): Promise<string[]> {
  const found = (await unlessMissing(readdir(folder, { withFileTypes: true }))) ?? []
  return found.filter((one) => one.isFile()).map((one) => one.name)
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
