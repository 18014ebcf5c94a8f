import { isIP, isIPv6 } from 'node:net'
import { domainToASCII } from 'node:url'

const MAX_HOST_LENGTH = 253

/** A pattern with its host as URLs write it, or undefined if it is not a host with at most a leading wildcard. */
export function normaliseHostPattern(pattern: string): string | undefined {
  const wildcard = /^\*{1,2}\./.exec(pattern)?.[0] ?? ''
  const rest = pattern.slice(wildcard.length)
  // domainToASCII would drop a path, and Punycode is quadratic.
  if (rest.length > MAX_HOST_LENGTH + 1 || /[*/\\?#\s]/.test(rest)) return undefined
  const host = normaliseHost(isIPv6(rest) ? `[${rest}]` : rest)
  if (host.split('.').includes('') || host.includes('*')) return undefined
  return wildcard && (isIP(host) || host.startsWith('[')) ? undefined : wildcard + host
}

/** A host as URLs write it, with no final dot. Empty if it is none. */
export function normaliseHost(host: string): string {
  const ascii = (host.length <= MAX_HOST_LENGTH + 1 && domainToASCII(host)) || ''
  const name = ascii || (/^[\w.-]+$/.test(host) ? host.toLowerCase() : '')
  return name.endsWith('.') ? name.slice(0, -1) : name
}
