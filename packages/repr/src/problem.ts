import { isPlainObject } from '@undici-layers/core'

/** Problem details (RFC 9457). Members that the server added of its own are there too. */
export interface ProblemDetails {
  /** A URI reference that names the kind of problem. `'about:blank'` if the server gave none. */
  readonly type: string
  readonly title?: string
  readonly status?: number
  readonly detail?: string
  readonly instance?: string
  readonly [extension: string]: unknown
}

const MEMBER_TYPES = new Map(
  Object.entries({ type: 'string', title: 'string', status: 'number', detail: 'string', instance: 'string' }),
)

export function isProblemType(contentType: string | undefined): boolean {
  return /^\s*application\/problem\+json\s*(?:[;,]|$)/i.test(contentType ?? '')
}

/** RFC 9457 §3.1: a member of the wrong type is ignored. */
export function problemOf(json: unknown): ProblemDetails | undefined {
  if (!isPlainObject(json)) return undefined
  const members = Object.entries(json).filter(
    ([name, value]) => (MEMBER_TYPES.get(name) ?? typeof value) === typeof value,
  )
  return { type: 'about:blank', ...Object.fromEntries(members) }
}
