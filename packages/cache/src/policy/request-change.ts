import type { HeaderMap, LayerRequest, ResponseHead } from '@undici-layers/core'
import type { Settings } from '../options/settings.ts'
import { type Address, addressOf } from './address.ts'
import { selectionOf, selects } from './vary.ts'

/** The request that the cache made its key from. */
interface Keyed {
  readonly request: LayerRequest
  readonly settings: Settings
  readonly address: Address
}

/**
 * Whether layers inside the cache, such as a redirect or auth, had another request answered than the one it keyed.
 * `varied` are the request headers that choose the response.
 */
export function answersAnother(head: ResponseHead, keyed: Keyed, varied: readonly string[]): boolean {
  const { request, settings, address } = keyed
  const { method, url, headers, body, identities } = head.request
  if (method !== request.method || url !== request.url) return true
  if (headers === request.headers && body === request.body && identities === request.identities) return false
  if (body !== null && body.bytes === undefined) return true

  // What a signer adds under an identity that the key already has is no change.
  const added = identities?.filter((identity) => !request.identities?.includes(identity)) ?? []
  const known = added.filter(({ name }) => request.identities?.some((outer) => outer.name === name))
  const signed = known.flatMap((identity) => identity.headers)
  const answered =
    signed.length === 0 ? head.request : head.request.with({ headers: valuesOf(signed, request.headers) })
  const counted = identities?.filter((identity) => !known.includes(identity))
  // Outside the identity's own partition, a signed header that the key knows nothing of would match a stranger's.
  const mayBeShared = settings.mode === 'shared' || settings.partition !== undefined
  if (mayBeShared && signed.some((name) => varied.includes(name) && address.headers[name] === undefined)) return true

  if (settings.mode === 'shared' && answered.headers.authorization !== request.headers.authorization) return true
  const actual = addressOf(answered, settings, counted)
  if (actual.key !== address.key) return true
  // A body without a coding suits every caller, whatever a decompress layer further in asked for.
  const selecting = varied.filter((name) => name !== 'accept-encoding' || 'content-encoding' in head.headers)
  return !selects(actual.headers, selectionOf(selecting, address.headers))
}

function valuesOf(names: readonly string[], headers: HeaderMap): Record<string, HeaderMap[string] | null> {
  return Object.fromEntries(names.map((name) => [name, headers[name] ?? null]))
}
