import { isUtf8 } from 'node:buffer'
import { FileFormatError, printable } from '@undici-layers/core'
import { decodePath } from '../policy.ts'
import { dateAt, faultOf, type SavedCookie } from './saved-cookie.ts'
import { bytesOf, HEADING, hostsOf, mayEndInPort, type Writer, writerOf } from './writers.ts'

/** curl's mark, which older readers take for a comment. */
const HTTP_ONLY = '#HttpOnly_'

export function parseNetscape(text: string, file: string): SavedCookie[] {
  const writer = writerOf(text)
  return text.split('\n').flatMap((written, index) => {
    const line = written.trimStart()
    if (line === '' || (line.startsWith('#') && !line.startsWith(HTTP_ONLY))) return []
    const cookies = cookiesOf(line, writer)
    if (typeof cookies === 'string') throw new FileFormatError(file, index + 1, cookies)
    if (cookies.some(({ domain }) => mayEndInPort(domain, writer))) {
      const problem =
        'its IPv6 address may end in a port, and was read as having none. Write [address]:port if it does.'
      process.emitWarning(`${printable(file)}, line ${index + 1}: ${problem}`, {
        code: 'ERR_LAYER_COOKIE_HOST_UNCLEAR',
      })
    }
    return cookies
  })
}

/** The cookie on a line, once for each host that it is meant for, or what is wrong with the line. */
function cookiesOf(line: string, writer: Writer): SavedCookie[] | string {
  const httpOnly = line.startsWith(HTTP_ONLY)
  // Editors drop the tab before an empty value, and spreadsheets add more.
  const fields = line
    .slice(httpOnly ? HTTP_ONLY.length : 0)
    .trimEnd()
    .split('\t')
    .map((field) => field.trim())
  if (fields.length !== 6 && fields.length !== 7) {
    return `a cookie takes 7 fields parted by tabs (domain, subdomains, path, secure, expiry, name, value), not ${fields.length}.`
  }
  const [domain = '', subdomains = '', path = '', secure = '', expiry = '', name = '', value = ''] = fields
  if (!/^(?:true|false)$/i.test(subdomains)) return 'its second field takes TRUE or FALSE.'
  if (!/^(?:true|false)$/i.test(secure)) return 'its fourth field takes TRUE or FALSE.'
  if (!/^(?:\d+(?:\.\d+)?|-1)?$/.test(expiry))
    return 'its fifth field takes seconds since 1970, or 0 for a session cookie.'
  const cookies = hostsOf(domain, writer).map((host) => ({
    name: bytesOf(name, writer),
    value: bytesOf(value, writer),
    domain: host,
    hostOnly: subdomains.toUpperCase() === 'FALSE',
    path: decodePath(path),
    secure: secure.toUpperCase() === 'TRUE',
    httpOnly,
    expires: Number(expiry) > 0 ? dateAt(Number(expiry) * 1000) : undefined,
  }))
  return cookies.map(faultOf).find(Boolean) ?? cookies
}

/** Whether the file would still be UTF-8 with this cookie's bytes in it. The format has no escapes. */
export function fitsNetscape({ name, value }: SavedCookie): boolean {
  return isUtf8(Buffer.from(`${name}=${value}`, 'latin1'))
}

export function toNetscape(cookies: readonly SavedCookie[]): string {
  const flag = (value: boolean): string => (value ? 'TRUE' : 'FALSE')
  const textOf = (bytes: string): string => Buffer.from(bytes, 'latin1').toString()
  const lines = cookies.map((cookie) =>
    [
      `${cookie.httpOnly ? HTTP_ONLY : ''}${cookie.hostOnly ? '' : '.'}${cookie.domain}`,
      flag(!cookie.hostOnly),
      // A server chooses the path, and a tab or a line break in it would forge a cookie.
      cookie.path.replace(/[^\x21-\x7e]+/g, (run) => encodeURI(Buffer.from(run).toString())),
      flag(cookie.secure),
      cookie.expires ? Math.ceil(cookie.expires.getTime() / 1000) : 0,
      textOf(cookie.name),
      textOf(cookie.value),
    ].join('\t'),
  )
  return [HEADING, '', ...lines, ''].join('\n')
}
