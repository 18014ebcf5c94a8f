import { normaliseHost } from '@undici-layers/core'

/** Pins in the form that `pinOf` gives. Any one of them may match. */
export type Pins = readonly string[]

/** A host and the pins that it must meet. */
export interface PinnedHost {
  readonly host: string
  readonly pins: Pins
}

const MAX_HOST_LENGTH = 253
const MAX_REMEMBERED = 512

/** Which hosts have which pins. */
export class HostTable {
  readonly patterns: ReadonlyMap<string, Pins>
  readonly #remembered = new Map<string, PinnedHost | null>()

  constructor(patterns: ReadonlyMap<string, Pins>) {
    this.patterns = patterns
  }

  /** Looks up an origin, a Host header or a server name. Recent ones are remembered, so that a call parses none. */
  find(place: string): PinnedHost | null {
    let found = this.#remembered.get(place)
    if (found === undefined) {
      const host = hostOf(place)
      const pins = this.pinsOf(host)
      if (this.#remembered.size >= MAX_REMEMBERED) this.#remembered.clear()
      this.#remembered.set(place, (found = pins ? { host, pins } : null))
    }
    return found
  }

  /** The most specific pattern decides, so that a wildcard never widens what an exact host accepts. */
  pinsOf(host: string): Pins | undefined {
    let pins = this.patterns.get(host) ?? this.patterns.get(`**.${host}`) ?? this.patterns.get(`*.${parentOf(host)}`)
    for (let domain = parentOf(host); pins === undefined && domain !== ''; domain = parentOf(domain)) {
      if (domain.length <= MAX_HOST_LENGTH) pins = this.patterns.get(`**.${domain}`)
    }
    return pins
  }
}

function hostOf(place: string): string {
  const authority = place.replace(/^https?:\/\//, '')
  const end = authority.startsWith('[') ? authority.indexOf(']') + 1 : authority.indexOf(':')
  return normaliseHost(end === -1 ? authority : authority.slice(0, end))
}

function parentOf(host: string): string {
  const dot = host.indexOf('.')
  return dot === -1 ? '' : host.slice(dot + 1)
}
