import type { LayerRequest } from '@undici-layers/core'
import type { UnstoredReason } from '../entry/reasons.ts'

/** Under an identity, a 401 is about one nonce or token. The request with the next one has the same key. */
export function isChallenge(status: number, { identities }: Pick<LayerRequest, 'identities'>): boolean {
  return status === 401 && identities !== undefined
}

/**
 * Whether a response that is not stored still makes earlier ones obsolete. An error, or an answer to the caller's own
 * condition, says nothing against them.
 */
export function replacesStored(status: number, reason: UnstoredReason): boolean {
  if (reason === 'request-changed' || reason === 'invalidated' || reason === 'filter') return false
  return (status < 400 && status !== 304) || status === 404 || status === 410
}

/** Whether the next response for the same key may well be stored, though this one is not. */
export function isPassing(status: number, reason: UnstoredReason): boolean {
  return status >= 500 || status === 429 || status === 304 || status === 206 || reason === 'read-only'
}
