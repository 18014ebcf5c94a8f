import type { HeaderMap, RequestIdentity } from '@undici-layers/core'
import { digest } from '../key/digest.ts'

/** Who is asking, as the layers outside have declared it. */
export interface Identity {
  /** Each name once, in order. They may hold secrets. */
  readonly names: readonly string[]
  /** The headers that the names stand for. */
  readonly covered: ReadonlySet<string>
}

/** An identity whose headers are all in `ignoredParameters` is ignored with them. */
export function identityOf(declared: readonly RequestIdentity[], ignored: readonly string[]): Identity | undefined {
  const counted = declared.filter(
    ({ headers }) => headers.length === 0 || headers.some((name) => !ignored.includes(name)),
  )
  if (counted.length === 0) return undefined
  const names = [...new Set(counted.map(({ name }) => name))].sort()
  return { names, covered: new Set(counted.flatMap(({ headers }) => headers)) }
}

/**
 * The headers as Vary and `matchHeaders` see them: each that the identity stands for has a value that lasts as long as
 * the identity. So has a missing Authorization, which a layer further in may yet add.
 */
export function stableHeaders(headers: HeaderMap, { names, covered }: Identity): HeaderMap {
  // No real header has a line break, so none can pose as this.
  const value = `identity\n${digest(JSON.stringify(names))}`
  return { authorization: value, ...headers, ...Object.fromEntries(Array.from(covered, (name) => [name, value])) }
}
