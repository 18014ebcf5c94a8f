import { domainToASCII } from 'node:url'

export type UrlPattern = (url: string) => boolean

const PARTS = /^(?:([a-z*]+):\/\/)?([^/]*)(.*)$/is
const PORT = /:[\d*]+$/

/**
 * Reads a glob such as `*.site.com/static`, in which `*` stands for any text. The host has to match whole, on any port
 * unless it names one, and the path matches itself and all that lies beneath it.
 */
export function compileGlob(glob: string): UrlPattern {
  const [, scheme = '*', authority = '', path = ''] = PARTS.exec(glob) ?? []
  const hasPort = PORT.test(authority)
  const schemes = scheme.toLowerCase().split('*')
  const hosts = toAscii(authority || '*').split('*')
  // A lone star is "anything", so it may take the first segments of the path too.
  const paths = ((authority === '*' ? '*' : '') + path.replace(/[^!-~]+/g, percentEncode)).split('*')

  return (url) => {
    const [, urlScheme = '', urlAuthority = '', urlPath = ''] = PARTS.exec(url) ?? []
    const host = urlAuthority.replace(PORT, '')
    const port = urlAuthority.slice(host.length) || (urlScheme === 'https' ? ':443' : ':80')
    return (
      matches(schemes, urlScheme, atEnd) &&
      matches(hosts, hasPort ? host + port : host, atEnd) &&
      matches(paths, urlPath, atBoundary)
    )
  }
}

const atEnd = (text: string, at: number): boolean => at === text.length
const atBoundary = (text: string, at: number): boolean =>
  at === text.length || '/?&'.includes(text.charAt(at)) || '/?'.includes(text.charAt(at - 1))

/** Takes each piece at its first place, which needs no backtracking. */
function matches(pieces: readonly string[], text: string, mayEnd: (text: string, at: number) => boolean): boolean {
  const [first = '', ...rest] = pieces
  if (!text.startsWith(first)) return false
  const last = rest.pop()
  if (last === undefined) return mayEnd(text, first.length)
  let from = first.length
  for (const piece of rest) {
    const at = text.indexOf(piece, from)
    if (at === -1) return false
    from = at + piece.length
  }
  if (last === '') return true
  for (let at = text.indexOf(last, from); at !== -1; at = text.indexOf(last, at + 1)) {
    if (mayEnd(text, at + last.length)) return true
  }
  return false
}

function toAscii(authority: string): string {
  return authority.toLowerCase().replace(/[^.:*]+/g, (label) => (/[^!-~]/.test(label) ? domainToASCII(label) : label))
}

function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&')
}
