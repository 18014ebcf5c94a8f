import {
  emitWarning,
  type LayerRequest,
  mayGetCredentials,
  type Origins,
  SECRET_HEADERS,
  SECRET_PARAMETERS,
} from '@undici-layers/core'

const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, '')
const after = (last: string, names: readonly string[]): string[] => names.slice(names.indexOf(last) + 1).map(fold)

/** The names that release 0.1.0 did not take for secrets. Both lists grow at their ends. */
const LATER = {
  header: new Set(after('private-token', SECRET_HEADERS)),
  parameter: new Set(after('x-goog-signature', SECRET_PARAMETERS)),
}

let hasWarned = false

/**
 * Whether a request may carry a confined default. A program that was written before a name counted as secret has to
 * keep working, so for such a name a missing `origins` is a warning, unless the program has itself called it secret.
 */
export function mayGet(
  kind: keyof typeof LATER,
  name: string,
  request: LayerRequest,
  origins: Origins | undefined,
): boolean {
  try {
    return mayGetCredentials(request, origins, 'defaults')
  } catch (error) {
    if (!LATER[kind].has(fold(name)) || [...request.call.addedSecretHeaders].includes(name)) throw error
    if (!hasWarned) emitWarning(error)
    hasWarned = true
    return true
  }
}
