import { randomBytes } from 'node:crypto'
import { type KeyvStoreClient, read, remove, write } from './keyv.ts'

export const GENERATION = 'undici-layers:url:'

/**
 * Keyv has no sets and no atomic update, so a list of a resource's keys would lose some. Instead each resource has a
 * random generation, stored as `<generation> <until>`. An entry counts only while it bears the current one.
 */
export class Generations {
  readonly #keyv: KeyvStoreClient
  /** The last change that is under way, for each resource that has one. */
  readonly #changing = new Map<string, Promise<unknown>>()

  constructor(keyv: KeyvStoreClient) {
    this.#keyv = keyv
  }

  async current(resource: string): Promise<string | undefined> {
    return (await this.#read(resource))[0]
  }

  /** The generation for a new entry, which will last at least as long as the entry. */
  lasting(resource: string, until: number): Promise<string> {
    return this.#inTurn(resource, async () => {
      const [generation = randomBytes(12).toString('hex'), end] = await this.#read(resource)
      if (Number(end) >= until) return generation
      // Twice as long as needed, so that it is seldom written: a write can cross another machine's invalidation.
      const later = until + Math.max(0, until - Date.now())
      await write(this.#keyv, GENERATION + resource, `${generation} ${later}`, later)
      return generation
    })
  }

  end(resource: string): Promise<void> {
    return this.#inTurn(resource, () => remove(this.#keyv, GENERATION + resource))
  }

  async #read(resource: string): Promise<string[]> {
    return (await read(this.#keyv, GENERATION + resource))?.split(' ') ?? []
  }

  async #inTurn<Result>(resource: string, change: () => Promise<Result>): Promise<Result> {
    const done = this.#changing.get(resource)?.then(change, change) ?? change()
    this.#changing.set(resource, done)
    try {
      return await done
    } finally {
      if (this.#changing.get(resource) === done) this.#changing.delete(resource)
    }
  }
}
