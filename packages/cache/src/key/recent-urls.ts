import { type LayerRequest, REDACTED } from '@undici-layers/core'
import { keyAt } from './request-key.ts'
import { normaliseUrl } from './url.ts'

const SLOTS = 64
const MAX_REMEMBERED_LENGTH = 512
const NONE_IGNORED: readonly string[] = []

/** A request's URL in its normalised form, and how the key of a GET of it begins. */
export interface KnownUrl {
  readonly origin: string
  readonly path: string
  readonly url: string
  readonly keyOfGet: string
}

/** A URL that comes again is not normalised again. In a Map, each URL that never comes again would cost as much. */
const recent = Array.from<KnownUrl | undefined>({ length: SLOTS })

/** For a cache that ignores no parameter. A URL that holds a secret is never remembered. */
export function knownUrlOf(request: LayerRequest): KnownUrl {
  const { origin, path } = request
  const slot = (path.length * 7 + (path.charCodeAt(path.length - 1) || 0)) % SLOTS
  const found = recent[slot]
  if (found?.path === path && found.origin === origin) return found
  const url = normaliseUrl(request.url, NONE_IGNORED)
  const known = { origin, path, url, keyOfGet: keyAt(url, { method: 'GET', url }) }
  if (path.length <= MAX_REMEMBERED_LENGTH && !url.includes(REDACTED)) recent[slot] = known
  return known
}
