import { TLSSocket } from 'node:tls'
import {
  type Connection,
  type ConnectionGuard,
  debug,
  emitWarning,
  isDebugging,
  type LayerRequest,
  notify,
  OptionError,
} from '@undici-layers/core'
import { chainOf, type SeenCertificate } from './chain.ts'
import { type Fault, PinMismatchError, problemOf } from './errors.ts'
import type { HostTable, PinnedHost } from './hosts.ts'
import type { PinSettings } from './options.ts'
import { forwardedTo, hostsOfConnection, hostsOfRequest } from './policy.ts'

const MAX_WARNED = 512

/** Holds every connection of a request to the pins. */
export class PinGuard implements ConnectionGuard {
  readonly passive: boolean
  readonly #settings: PinSettings
  readonly #warned: Set<string>

  constructor(settings: PinSettings, warned: Set<string>) {
    this.passive = settings.reportOnly
    this.#settings = settings
    this.#warned = warned
  }

  covers(request: LayerRequest): boolean {
    const pinned = hostsOfRequest(this.#settings.hosts, request)[0]
    if (pinned === undefined) {
      if (isDebugging) debug('pin', request, 'not checked, because its host has no pins', 'pin.hosts')
      return false
    }
    // Refused before anything connects. A mere report waits for the connection, so that it is made once.
    if (!this.passive && !request.origin.startsWith('https:')) this.#fail(request, 'plaintext', pinned)
    return true
  }

  inspect(connection: Connection, request: LayerRequest): void {
    const hosts = hostsOfConnection(this.#settings.hosts, connection, request)
    const first = hosts[0]
    if (first === undefined) return
    const { socket, origin, path } = connection
    const target = request.method === 'CONNECT' ? origin : (forwardedTo(path) ?? origin)
    const beyond = target === origin ? null : this.#settings.hosts.find(target)
    if (beyond) return this.#fail(request, target.startsWith('https:') ? 'forwarded' : 'plaintext', beyond)
    if (!(socket instanceof TLSSocket)) return this.#fail(request, 'plaintext', first)

    const chain = chainOf(socket)
    const unmet = hosts.find(({ pins }) => !pins.some((pin) => chain.pins.has(pin)))
    if (unmet === undefined) {
      if (isDebugging) debug('pin', request, `sent, because a certificate matches a pin of ${first.host}`, 'pin.hosts')
      return
    }
    if (chain.issuers !== 'handshake' && !this.passive && connection.renew()) {
      if (isDebugging) debug('pin', request, 'connects again, because a resumed session does not show its issuers')
      return
    }
    this.#fail(request, chain.issuers === 'unknown' ? 'resumed' : 'mismatch', unmet, chain.certificates)
  }

  unseen(request: LayerRequest): void {
    const pinned = hostsOfRequest(this.#settings.hosts, request)[0]
    if (pinned) this.#fail(request, request.isUpgrade ? 'upgrade' : 'unseen', pinned)
  }

  #fail(request: LayerRequest, fault: Fault, pinned: PinnedHost, seen?: readonly SeenCertificate[]): void {
    const { onMismatch } = this.#settings
    const error = new PinMismatchError(request, fault, pinned, seen)
    if (isDebugging) {
      const decision = `${this.passive ? 'reported and sent' : 'refused'} (${error.reason}), because ${problemOf(fault, pinned)}`
      debug('pin', request, decision, this.passive ? 'pin.reportOnly' : 'pin.hosts')
    }
    if (onMismatch) notify('pin.onMismatch', request, () => onMismatch(error))
    if (!this.passive) throw error
    if (onMismatch || this.#warned.has(pinned.host)) return
    if (this.#warned.size >= MAX_WARNED) this.#warned.clear()
    this.#warned.add(pinned.host)
    emitWarning(error)
  }
}

/** Goes with a request that skips the layer without `allowOptOut`, and refuses it at any hop to which a pin applies. */
export function optOutGuard(table: HostTable): ConnectionGuard {
  function refuse(request: LayerRequest, [pinned]: readonly PinnedHost[]): false {
    if (pinned === undefined) return false
    throw new OptionError(`${pinned.host} is pinned, and skipping its pins needs pin({ allowOptOut: true }).`, {
      request,
    })
  }
  return {
    covers: (request) => refuse(request, hostsOfRequest(table, request)),
    inspect: (connection, request) => refuse(request, hostsOfConnection(table, connection, request)),
    unseen() {},
  }
}
