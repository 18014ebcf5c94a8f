export const BODY = 'x'.repeat(1024)
export const IN_FLIGHT = 32
export const DOWNLOAD_BYTES = 1024 ** 3

/** Where a contender's process finds things. */
export interface Scene {
  http: string
  https: string
  cert: string
  redisPort: number | undefined
  /** An empty folder of its own. */
  folder: string
}

/** What a round, or several, came to. */
export interface Tally {
  calls: number
  cpuMs: number
  ms: number
}

/** Sets a contender up, and gives the function that makes one call and returns the length of its body. */
export type Contender = (scene: Scene) => Promise<() => Promise<number>> | (() => Promise<number>)
