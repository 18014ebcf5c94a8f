import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { create, remove, unlessMissing } from './disk.ts'
import { isShard, type Marker, MARKER_FOLDER, markerName, markerOf, shardName } from './names.ts'

/** The index from resources to keys. It is a file for each pair, so processes share it without a lock. */
export class Markers {
  readonly #folder: string

  constructor(folder: string) {
    this.#folder = join(folder, MARKER_FOLDER)
  }

  async add(marker: Marker): Promise<void> {
    await create(this.#pathOf(marker), '').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EEXIST') throw error
    })
  }

  remove(marker: Marker): Promise<void> {
    return remove(this.#pathOf(marker))
  }

  async of(resource: string): Promise<Marker[]> {
    const found: Marker[] = []
    for await (const marker of this.#in(shardName(resource), resource)) found.push(marker)
    return found
  }

  async *all(): AsyncIterable<Marker> {
    const shards = (await unlessMissing(readdir(this.#folder, { withFileTypes: true }))) ?? []
    for (const shard of shards) {
      if (!shard.isDirectory() || !isShard(shard.name)) continue
      yield* this.#in(shard.name)
    }
  }

  async *#in(shard: string, start = ''): AsyncIterable<Marker> {
    // A shard is small, and one call is the quickest way to read it, which counts after each unsafe request.
    for (const file of (await unlessMissing(readdir(join(this.#folder, shard), { withFileTypes: true }))) ?? []) {
      const marker = file.name.startsWith(start) && file.isFile() && markerOf(file.name)
      if (marker) yield marker
    }
  }

  #pathOf(marker: Marker): string {
    return join(this.#folder, shardName(marker.resource), markerName(marker))
  }
}
