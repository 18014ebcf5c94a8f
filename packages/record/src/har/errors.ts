import { LayerError } from '@undici-layers/core'
import type { StoredError } from './format.ts'

const FIELDS = ['name', 'code', 'errno', 'syscall', 'phase', 'reason', 'statusCode', 'limitMs', 'retryAfterMs']
const MAX_CAUSES = 3

export function storeError(error: unknown, mask: (text: string) => string, depth = 0): StoredError {
  if (typeof error !== 'object' || error === null) return { message: mask(String(error)) }
  const { message, cause } = error as Partial<Error>
  return {
    ...fieldsOf(error, mask),
    message: mask(typeof message === 'string' ? message : ''),
    cause: cause == null || depth === MAX_CAUSES ? undefined : storeError(cause, mask, depth + 1),
  }
}

export function reviveError(stored: StoredError, depth = 0): Error {
  const { message, code } = stored
  const cause = stored.cause && depth < MAX_CAUSES ? reviveError(stored.cause, depth + 1) : undefined
  const isOurs = typeof code === 'string' && code.startsWith('ERR_LAYER_')
  const error = isOurs ? new LayerError(message, { code, cause }) : new Error(message, cause && { cause })
  // `instanceof` on undici's classes goes by these symbols.
  if (typeof code === 'string' && code.startsWith('UND_ERR')) {
    for (const kind of new Set([code, 'UND_ERR']))
      Object.defineProperty(error, Symbol.for(`undici.error.${kind}`), { value: true })
  }
  return Object.assign(error, fieldsOf(stored, String))
}

function fieldsOf(error: object, mask: (text: string) => string): Record<string, string | number> {
  const fields: Record<string, string | number> = {}
  for (const name of FIELDS) {
    const value: unknown = Reflect.get(error, name)
    if (typeof value === 'string') fields[name] = mask(value)
    else if (typeof value === 'number') fields[name] = value
  }
  return fields
}
