import { type Destination, normaliseHost } from '@undici-layers/core'
import { type Address, contains, parseAddress, type Range, specialRangeOf, unwrap } from './address.ts'
import type { Refusal } from './errors.ts'
import type { Rules, Settings } from './options.ts'

/** Undefined if nothing that is known so far speaks against the destination. */
export function refusalOf({ host, address: found, hiddenBy }: Destination, settings: Settings): Refusal | undefined {
  const { allow, deny, trustProxy } = settings
  const address = found ?? (parseAddress(host) ? host : undefined)
  const parsed = address === undefined ? undefined : parseAddress(address)
  const denied = patternFor(deny, host) ?? (parsed && rangeFor(deny, parsed)?.cidr)
  if (denied !== undefined) return { reason: 'denied', host, address, range: denied }

  const special = address === undefined ? undefined : parsed ? specialRangeOf(parsed) : 'no known range'
  if (special !== undefined && patternFor(allow, host) === undefined && !(parsed && rangeFor(allow, parsed))) {
    return { reason: 'not-public', host, address, range: special }
  }
  return hiddenBy && !trustProxy ? { reason: 'unchecked', host, address: undefined, range: `a ${hiddenBy}` } : undefined
}

/** For a dispatcher that opens no connection, such as a mock: whether the URL alone shows that the host may be reached. */
export function needsNoConnection(host: string, { allow, deny, trustProxy }: Settings): boolean {
  if (trustProxy || parseAddress(host) !== undefined) return true
  return patternFor(allow, host) !== undefined && deny.ranges.length === 0
}

function rangeFor({ ranges }: Rules, address: Address): Range | undefined {
  return ranges.find((range) => contains(range, address) || contains(range, unwrap(address)))
}

function patternFor({ hosts }: Rules, given: string): string | undefined {
  if (hosts.length === 0) return undefined
  const host = normaliseHost(given)
  return hosts.find((pattern) => {
    if (pattern.startsWith('**.')) return `.${host}`.endsWith(pattern.slice(2))
    return pattern.startsWith('*.') ? host.slice(Math.max(0, host.indexOf('.'))) === pattern.slice(1) : host === pattern
  })
}
