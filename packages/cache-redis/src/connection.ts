import { messageOf } from '@undici-layers/core'
import { type Command, type Driver, driverOf, type RedisStoreClient } from './driver.ts'
import { RedisStoreError } from './errors.ts'

/** For how long new commands wait for a first connection that neither succeeds nor fails. */
const CONNECTING_MS = 200
const NOT_CONNECTED = 'the client has not been able to connect'

/** One for each client however many stores use it, so that it gets one listener. */
const connections = new WeakMap<RedisStoreClient, Connection>()

export function connectionOf(client: RedisStoreClient): Connection {
  const connection = connections.get(client) ?? new Connection(driverOf(client))
  connections.set(client, connection)
  return connection
}

/**
 * Knows whether Redis is worth waiting for. A client that is not connected queues its commands, so each request would
 * wait out `storeTimeout`, and bodies would pile up.
 */
export class Connection {
  readonly driver: Driver
  #wasConnected = false
  /** Until when the first connection is waited for, from the first command on. */
  #waitUntil: number | undefined
  /** Fails the work that waits for the first connection. */
  readonly #waiting = new Set<(error: Error) => void>()

  constructor(driver: Driver) {
    this.driver = driver
  }

  /** Why a command would only wait in the client's queue, if it would. */
  outage(): RedisStoreError | undefined {
    if (this.driver.isConnected() ?? this.#wasConnected) {
      this.#wasConnected = true
      return undefined
    }
    if (this.#wasConnected) return new RedisStoreError('the client has lost its connection')
    const waitUntil = this.#waitUntil ?? this.#watch()
    return performance.now() < waitUntil ? undefined : new RedisStoreError(NOT_CONNECTED)
  }

  /** Does `work` unless there is an outage, and stops waiting for it if the first connection fails. */
  async whileUp<Result>(work: () => Promise<Result>): Promise<Result> {
    const outage = this.outage()
    if (outage) throw outage
    if (this.#wasConnected) return work()
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject)
      void work()
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject))
    })
  }

  async send(key: string, build: (key: string) => Command): Promise<unknown> {
    try {
      const reply = await this.driver.send(key, build)
      this.#wasConnected = true
      return reply
    } catch (error) {
      // Not as the cause: ioredis hangs the command on its errors, with the entry or a password among its arguments.
      throw new RedisStoreError(messageOf(error))
    }
  }

  #watch(): number {
    this.#waitUntil = performance.now() + CONNECTING_MS
    this.driver.onConnectFailure(() => {
      this.#waitUntil = 0
      for (const reject of this.#waiting) reject(new RedisStoreError(NOT_CONNECTED))
      this.#waiting.clear()
    })
    return this.#waitUntil
  }
}
