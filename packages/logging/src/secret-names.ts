import { isSecretParameter } from '@undici-layers/core'

/** The names that a user adds to core's, compared as core compares its own: without letter case, `-` and `_`. */
export interface SecretNames {
  readonly isAdded: (name: string) => boolean
  /** For query parameters: core's names and the added ones. */
  readonly isParameter: (name: string) => boolean
}

const NONE: SecretNames = { isAdded: () => false, isParameter: isSecretParameter }

const fold = (name: string): string => name.replace(/[_-]+/g, '').toLowerCase()

export function secretNames(added: readonly string[]): SecretNames {
  if (added.length === 0) return NONE
  const folded = new Set(added.map(fold))
  const isAdded = (name: string): boolean => folded.has(fold(name))
  return { isAdded, isParameter: (name) => isSecretParameter(name) || isAdded(name) }
}
