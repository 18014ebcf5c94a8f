import { lstat, open, rename } from 'node:fs/promises'
import { join } from 'node:path'
import { create, filesIn, remove, unlessMissing } from './disk.ts'
import { Markers } from './markers.ts'
import { entryName, type Extension, EXTENSIONS, isPart, keyOf, partName } from './names.ts'

/** A hit renews the time by which files are evicted, but no more often than this. */
const RENEW_AFTER_MS = 60_000
/** By then its writer is dead. */
const ABANDONED_AFTER_MS = 600_000
const FILES_AT_ONCE = 16

export interface EntryFile {
  path: string
  size: number
  usedAt: number
}

/**
 * The store's files. An entry with no marker would outlive an invalidation. So a writer adds the marker before the
 * entry, in case it dies, and again after it; and whoever removes a marker looks to the entry afterwards.
 */
export class Folder {
  readonly #path: string
  readonly #extension: Extension
  readonly #markers: Markers

  constructor(path: string, extension: Extension) {
    this.#path = path
    this.#extension = extension
    this.#markers = new Markers(path)
  }

  async read(key: string, { renew }: { renew: boolean }): Promise<Buffer | undefined> {
    const file = await unlessMissing(open(this.#pathOf(key)))
    if (file === undefined) return undefined
    try {
      const [bytes, { mtimeMs }] = await Promise.all([file.readFile(), file.stat()])
      const now = new Date()
      // A folder that cannot be written to still gives hits.
      if (renew && now.getTime() - mtimeMs > RENEW_AFTER_MS) await file.utimes(now, now).catch(() => {})
      return bytes
    } finally {
      await file.close()
    }
  }

  async write(key: string, value: Uint8Array, resource: string): Promise<void> {
    const part = join(this.#path, partName(key))
    await this.#markers.add({ resource, key })
    try {
      await create(part, value)
      await rename(part, this.#pathOf(key))
    } catch (error) {
      await remove(part)
      throw error
    }
    await this.#markers.add({ resource, key })
  }

  async delete(key: string): Promise<void> {
    await Promise.all(this.#formsOf(key).map(remove))
  }

  async invalidate(resource: string): Promise<void> {
    for (const marker of await this.#markers.of(resource)) {
      await this.#markers.remove(marker)
      await this.delete(marker.key)
    }
  }

  async keys(): Promise<Set<string>> {
    return new Set((await filesIn(this.#path)).flatMap((name) => keyOf(name) ?? []))
  }

  /** Every entry, whichever process wrote it. */
  async measure(): Promise<EntryFile[]> {
    return this.#describe((await filesIn(this.#path)).filter(keyOf))
  }

  /** Removes what dead writers left, and the markers of entries that are gone. */
  async tidy(): Promise<void> {
    for (const part of await this.#describe((await filesIn(this.#path)).filter(isPart))) {
      if (Date.now() - part.usedAt > ABANDONED_AFTER_MS) await remove(part.path)
    }
    const keys = await this.keys()
    for await (const marker of this.#markers.all()) {
      if (keys.has(marker.key) || (await this.#has(marker.key))) continue
      await this.#markers.remove(marker)
      if (await this.#has(marker.key)) await this.#markers.add(marker)
    }
  }

  async #has(key: string): Promise<boolean> {
    return (await Promise.all(this.#formsOf(key).map((path) => unlessMissing(lstat(path))))).some(Boolean)
  }

  /** A few at a time, so that hits need not queue behind them all in the thread pool. */
  async #describe(names: string[]): Promise<EntryFile[]> {
    const files: EntryFile[] = []
    const add = async (name: string): Promise<void> => {
      const path = join(this.#path, name)
      const stats = await unlessMissing(lstat(path))
      if (stats) files.push({ path, size: stats.size, usedAt: stats.mtimeMs })
    }
    for (let at = 0; at < names.length; at += FILES_AT_ONCE)
      await Promise.all(names.slice(at, at + FILES_AT_ONCE).map(add))
    return files
  }

  #pathOf(key: string): string {
    return join(this.#path, entryName(key, this.#extension))
  }

  /** An earlier serializer may have left the entry under the other extension. */
  #formsOf(key: string): string[] {
    return EXTENSIONS.map((extension) => join(this.#path, entryName(key, extension)))
  }
}
