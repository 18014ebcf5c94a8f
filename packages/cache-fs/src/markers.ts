import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { create, filesIn, remove, unlessMissing } from './disk.ts'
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
    const names = await filesIn(join(this.#folder, shardName(resource)))
    return names.filter((name) => name.startsWith(resource)).flatMap((name) => markerOf(name) ?? [])
  }

  async *all(): AsyncIterable<Marker> {
    const shards = (await unlessMissing(readdir(this.#folder, { withFileTypes: true }))) ?? []
    for (const shard of shards) {
      if (!shard.isDirectory() || !isShard(shard.name)) continue
      yield* (await filesIn(join(this.#folder, shard.name))).flatMap((name) => markerOf(name) ?? [])
    }
  }

  #pathOf(marker: Marker): string {
    return join(this.#folder, shardName(marker.resource), markerName(marker))
  }
}
