import { isUint8Array } from 'node:util/types'
import { isPlainObject } from '@undici-layers/core'
import type { CacheEntry } from '../entry/entry.ts'

export const FORMAT_VERSION = 1

const HEADER_NAME = /^[^A-Z\r\n]*$/
const LINE_BREAK = /[\r\n]/

/** An entry as a format writes it. */
export interface EntryRecord extends CacheEntry {
  readonly version: typeof FORMAT_VERSION
}

/** Field by field, so that nothing else that rides on the entry is stored. */
export function recordOf(entry: CacheEntry): EntryRecord {
  const { key, method, url, vary, status, statusText, headers, body } = entry
  const { createdAt, initialAge, expiresAt, expiresBy } = entry
  const times = { createdAt, initialAge, expiresAt, expiresBy }
  return { version: FORMAT_VERSION, key, method, url, vary, status, statusText, headers, ...times, body }
}

/** The entry in what a format read, or undefined if a later release wrote it. Throws if it is damaged. */
export function entryOf(record: unknown): CacheEntry | undefined {
  if (!isPlainObject(record)) throw new TypeError('the entry is not an object')
  if (Number.isInteger(record.version) && (record.version as number) > FORMAT_VERSION) return undefined
  const field = wrongFieldOf(record)
  if (field !== undefined) throw new TypeError(`the entry's "${field}" is missing or not valid`)
  return record as unknown as CacheEntry
}

function wrongFieldOf(record: Record<string, unknown>): keyof EntryRecord | undefined {
  if (record.version !== FORMAT_VERSION) return 'version'
  if (!isText(record.key)) return 'key'
  if (!isText(record.method)) return 'method'
  if (!isText(record.url)) return 'url'
  if (!isMapOf(record.vary, isDigest)) return 'vary'
  if (!isStatus(record.status)) return 'status'
  if (!isLine(record.statusText)) return 'statusText'
  if (!isMapOf(record.headers, isHeader)) return 'headers'
  if (!isTime(record.createdAt)) return 'createdAt'
  if (!isTime(record.initialAge)) return 'initialAge'
  if (record.expiresAt !== null && !isTime(record.expiresAt)) return 'expiresAt'
  if (record.expiresBy !== 'headers' && record.expiresBy !== 'program') return 'expiresBy'
  return isUint8Array(record.body) ? undefined : 'body'
}

const isText = (value: unknown): boolean => typeof value === 'string'
const isLine = (value: unknown): boolean => typeof value === 'string' && !LINE_BREAK.test(value)
const isDigest = (value: unknown): boolean => value === null || isText(value)
const isHeader = (value: unknown): boolean => isLine(value) || (Array.isArray(value) && value.every(isLine))
const isTime = (value: unknown): boolean => Number.isFinite(value)
/** An informational status would leave the call waiting for the final one. */
const isStatus = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 200 && Number(value) <= 999

function isMapOf(map: unknown, fits: (value: unknown) => boolean): boolean {
  if (!isPlainObject(map)) return false
  for (const name in map) if (!HEADER_NAME.test(name) || !fits(map[name])) return false
  return true
}
