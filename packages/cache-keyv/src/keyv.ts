import { KeyvStoreError } from './errors.ts'

/** As much of a Keyv as the store uses. */
export interface KeyvStoreClient {
  getRaw(key: string): Promise<unknown>
  set(key: string, value: string, ttl: number): Promise<unknown>
  delete(key: string): Promise<unknown>
  iterator?(...args: never[]): AsyncIterable<unknown>
  readonly store?: unknown
}

export function isKeyv(value: unknown): boolean {
  const { getRaw, set } = Object(value) as Record<string, unknown>
  return typeof getRaw === 'function' && typeof set === 'function'
}

/** Not `get`, which in Keyv 5 takes a failure for a missing value. */
export async function read(keyv: KeyvStoreClient, name: string): Promise<string | undefined> {
  const value = ((await keyv.getRaw(name)) as { value?: unknown } | undefined)?.value
  return typeof value === 'string' ? value : undefined
}

export async function write(keyv: KeyvStoreClient, name: string, value: string, until: number): Promise<void> {
  // Keyv takes a time to live of 0 for none.
  if ((await keyv.set(name, value, Math.max(1, until - Date.now()))) !== false) return
  throw new KeyvStoreError("the write failed. Keyv gives the reason in its 'error' event.")
}

export async function remove(keyv: KeyvStoreClient, name: string): Promise<void> {
  // Keyv gives false both when there was nothing to delete and when it failed.
  if ((await keyv.delete(name)) !== false || (await read(keyv, name)) === undefined) return
  throw new KeyvStoreError("the removal failed. Keyv gives the reason in its 'error' event.")
}
