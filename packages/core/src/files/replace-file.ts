import { randomUUID } from 'node:crypto'
import { lstat, readdir, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'

/** The options of `replaceFile()`. */
export interface ReplaceFileOptions {
  /** The permissions of the new file, less the umask. @default 0o666 */
  mode?: number | undefined
}

/** What follows the name of a file in the name of its draft. */
const DRAFT_ENDING = /^\.[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\.tmp$/
/** A younger draft may belong to a process that is still writing it. */
const ABANDONED_AFTER_MS = 10 * 60_000

/**
 * Writes a file whole or not at all, by renaming a draft over it. It also removes the drafts of that file that killed
 * processes left more than ten minutes ago. It rejects with the system's error, and does not create the folder.
 *
 * @example
 * await replaceFile(check.path.parse(path, 'path'), JSON.stringify(state), { mode: 0o600 })
 */
export async function replaceFile(
  path: string,
  data: string | Uint8Array,
  { mode = 0o666 }: ReplaceFileOptions = {},
): Promise<void> {
  const target = await targetOf(path)
  // First, since the drafts may be what has filled the disk.
  await removeAbandonedDrafts(target)
  const draft = `${target}.${randomUUID()}.tmp`
  try {
    await writeFile(draft, data, { flag: 'wx', mode, flush: true })
    await rename(draft, target)
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {})
    throw error
  }
}

/** A rename replaces whatever has the name: a symbolic link in place of the file that it names, or even a device. */
async function targetOf(path: string): Promise<string> {
  try {
    const found = await stat(path)
    if (!found.isFile() && !found.isDirectory()) throw new Error('it is not a regular file')
    return await realpath(path)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    const link = await readlink(path).catch(() => undefined)
    return link === undefined ? path : targetOf(resolve(await realpath(dirname(path)), link))
  }
}

/** Never fails a save: another process may be removing the same drafts, or they may be another user's. */
async function removeAbandonedDrafts(target: string): Promise<void> {
  const [folder, name] = [dirname(target), basename(target)]
  const drafts = (await readdir(folder).catch(() => []))
    .filter((other) => other.startsWith(name) && DRAFT_ENDING.test(other.slice(name.length)))
    .map((other) => join(folder, other))
  await Promise.allSettled(
    drafts.map(async (draft) => {
      if (Date.now() - (await lstat(draft)).mtimeMs > ABANDONED_AFTER_MS) await rm(draft)
    }),
  )
}
