import { unescape } from 'node:querystring'
import { refuse } from '@undici-layers/core'

/** A prefix as steps from the most general on: the scheme, then the origin, then each segment of the path. */
export type Prefix = readonly string[]

export function parsePrefix(text: string): Prefix {
  const scheme = /^(https?:)\/\//i.exec(text)?.[1]?.toLowerCase()
  if (scheme === undefined) refuse('mount', text, "prefixes that begin with 'http://' or 'https://'")
  if (text.length === `${scheme}//`.length) return [scheme]

  const url = URL.parse(text)
  if (url === null) refuse('mount', text, 'prefixes that are a scheme or a URL')
  if (url.username || url.password || /[?#]/.test(text) || url.host.includes('*') || url.pathname.endsWith('/*')) {
    refuse('mount', text, 'prefixes with no userinfo, query, fragment or wildcard')
  }
  const segments = segmentsOf(url.pathname)
  if (segments.at(-1) === '') segments.pop()
  return [scheme, url.origin, ...segments]
}

/**
 * The decoded segments of a path, after its dot segments are resolved. undici sends a path as it is written, so this
 * reads it as the URL standard does: `%2e` is a dot, a backslash is a slash, and `%2f` is not one.
 */
export function segmentsOf(path: string): string[] {
  const segments: string[] = []
  const end = path.search(/[?#]/)
  const written = (end === -1 ? path : path.slice(0, end)).replaceAll('\\', '/').split('/')
  // The target of a CONNECT, or the absolute form that a proxy is sent, is no path on this origin.
  if (written.shift() !== '') return segments
  for (const raw of written) {
    const segment = raw.includes('%') ? unescape(raw) : raw
    if (segment === '..') segments.pop()
    else if (segment !== '.') segments.push(segment)
  }
  return segments
}
