import { FileFormatError } from '@undici-layers/core'
import { decodePath } from '../policy.ts'
import { faultOf, type SavedCookie } from './saved-cookie.ts'
import { bytesOf, hostsOf } from './writers.ts'

const PREFIX = 'Set-Cookie3:'
const PAIR = /\s*([^=;]*)(?:=(?:"((?:[^"\\]|\\.)*)"|([^;]*)))?(?:;|$)/gy

export function isLwp(text: string): boolean {
  return text.trimStart().startsWith('#LWP-Cookies-')
}

/** The file of Python's LWPCookieJar: a line for each cookie, much like Set-Cookie. */
export function parseLwp(text: string, file: string): SavedCookie[] {
  return text.split('\n').flatMap((written, index) => {
    const line = written.trim()
    if (line === '' || line.startsWith('#')) return []
    const cookies = line.startsWith(PREFIX) ? cookiesOf(line.slice(PREFIX.length)) : `a cookie begins with ${PREFIX}`
    if (typeof cookies === 'string') throw new FileFormatError(file, index + 1, cookies)
    return cookies
  })
}

function cookiesOf(line: string): SavedCookie[] | string {
  const [[name, value] = ['', undefined], ...rest] = Array.from(
    line.matchAll(PAIR),
    ([, key = '', quoted, plain]) => [key, quoted?.replace(/\\(.)/g, '$1') ?? plain] as const,
  )
  const attributes = new Map(rest.map(([key, given]) => [key.toLowerCase(), given ?? '']))
  const [domain = '', expiry] = [attributes.get('domain'), attributes.get('expires')]
  const expires = expiry === undefined ? undefined : new Date(expiry)
  if (Number.isNaN(expires?.getTime())) return 'its expires is not a time.'
  const cookies = hostsOf(domain, 'python').map((host) => ({
    // A cookie with no value is sent as one word, as one with no name is.
    name: value === undefined ? '' : bytesOf(name, 'python'),
    value: bytesOf(value ?? name, 'python'),
    domain: host,
    hostOnly: !domain.startsWith('.'),
    path: decodePath(attributes.get('path') ?? '/'),
    secure: attributes.has('secure'),
    httpOnly: attributes.has('httponly'),
    expires,
  }))
  return cookies.map(faultOf).find(Boolean) ?? cookies
}
