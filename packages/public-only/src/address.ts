import { isIP } from 'node:net'
import type { IPv4, IPv6 } from 'ipaddr.js'
import { ipaddr } from './load-ipaddr.cjs'
import { CARRIERS, RANGES } from './ranges.ts'

export type Address = IPv4 | IPv6

export interface Range {
  readonly cidr: string
  readonly base: Address
  readonly bits: number
}

let tables: { ranges: [Range, string | null][]; carriers: [Range, number][] } | undefined

/** Reads an address in its usual notation. ipaddr.js alone would also take `0x7f.1`, and read `::1.2.3.4` as mapped. */
export function parseAddress(text: string): Address | undefined {
  const plain = text.replace(/^\[(.*:.*)\]$/, '$1')
  const family = isIP(plain)
  if (family !== 6) return family === 4 ? ipaddr().IPv4.parse(plain) : undefined
  const inHex = URL.parse(`http://[${plain.replace(/%.*/, '')}]`)?.hostname.slice(1, -1)
  return inHex === undefined ? undefined : ipaddr().IPv6.parse(inHex)
}

/** Reads a CIDR range, or one address. */
export function parseRange(cidr: string): Range | undefined {
  const [, start = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(cidr) ?? []
  const base = parseAddress(start)
  const most = base?.kind() === 'ipv4' ? 32 : 128
  const bits = prefix === undefined ? most : Number(prefix)
  return base && bits <= most ? { cidr: `${start}/${bits}`, base, bits } : undefined
}

export function contains({ base, bits }: Range, address: Address): boolean {
  return base.kind() === address.kind() && address.match(base, bits)
}

/** The IPv4 address inside an IPv6 one, or else the address itself. */
export function unwrap(address: Address): Address {
  const at = known().carriers.find(([range]) => contains(range, address))?.[1]
  return at === undefined ? address : ipaddr().fromByteArray(address.toByteArray().slice(at, at + 4))
}

/** The range that keeps an address from being public, as in `127.0.0.0/8 (loopback)`. Undefined for a public one. */
export function specialRangeOf(given: Address): string | undefined {
  const address = unwrap(given)
  const [range, name] = known().ranges.find(([one]) => contains(one, address)) ?? []
  if (!name) return undefined
  return range?.bits ? `${range.cidr} (${name})` : `the unassigned space ${name}`
}

/**
 * Whether an IP address is globally reachable by IANA's registries, and is not multicast. An IPv4 address inside an IPv6
 * one is judged as itself. It gives false for anything that is not an address, such as a host name.
 *
 * @example
 * isPublicAddress('10.0.0.1') // false
 */
export function isPublicAddress(address: string): boolean {
  const parsed = typeof address === 'string' ? parseAddress(address) : undefined
  return parsed !== undefined && specialRangeOf(parsed) === undefined
}

function known(): NonNullable<typeof tables> {
  const read = <Value>(rows: readonly (readonly [string, Value])[]): [Range, Value][] =>
    rows.map(([cidr, value]) => [parseRange(cidr) as Range, value])
  return (tables ??= { ranges: read(RANGES), carriers: read(CARRIERS) })
}
