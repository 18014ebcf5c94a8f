import { randomBytes } from 'node:crypto'
import { refuse } from '@undici-layers/core'

/*
 * Format 1. A file with any other name is somebody else's.
 *
 *   <key>.entry.bin, <key>.entry.json            an entry
 *   <key>.<random>.entry.part                    an entry that is being written
 *   entries-by-url/<re>/<resource>.<key>.marker  an empty file that ties an entry to its resource
 */
export const EXTENSIONS = ['bin', 'json'] as const
export const MARKER_FOLDER = 'entries-by-url'

const DIGEST = /^[\da-f]{64}$/
const ENTRY = /^([\da-f]{64})\.entry\.(?:bin|json)$/
const PART = /^[\da-f]{64}\.[\da-f]{16}\.entry\.part$/
const MARKER = /^([\da-f]{64})\.([\da-f]{64})\.marker$/
const SHARD = /^[\da-f]{2}$/

export type Extension = (typeof EXTENSIONS)[number]

export interface Marker {
  resource: string
  key: string
}

export const entryName = (key: string, extension: Extension): string => `${digest(key)}.entry.${extension}`
export const partName = (key: string): string => `${digest(key)}.${randomBytes(8).toString('hex')}.entry.part`
export const markerName = ({ resource, key }: Marker): string => `${digest(resource)}.${digest(key)}.marker`
export const shardName = (resource: string): string => digest(resource).slice(0, 2)

export const keyOf = (name: string): string | undefined => ENTRY.exec(name)?.[1]
export const isPart = (name: string): boolean => PART.test(name)
export const isShard = (name: string): boolean => SHARD.test(name)

export function markerOf(name: string): Marker | undefined {
  const [, resource, key] = MARKER.exec(name) ?? []
  return resource && key ? { resource, key } : undefined
}

/** The cache gives nothing else, but a program that calls the store itself must not be able to make a path. */
function digest(text: string): string {
  return DIGEST.test(text) ? text : refuse('fileStore', text, 'keys and resources of 64 hexadecimal digits')
}
