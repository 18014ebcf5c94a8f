import type { Connection, LayerRequest } from '@undici-layers/core'
import type { HostTable, PinnedHost } from './hosts.ts'

const NONE: readonly PinnedHost[] = []

/**
 * The pinned hosts that a request names. The Host header and the server name count beside the URL, because they say
 * whose certificate is expected when the URL holds an address.
 */
export function hostsOfRequest(table: HostTable, request: LayerRequest): readonly PinnedHost[] {
  const { origin, method, path, headers, options } = request
  let found = add(NONE, table, origin)
  found = add(found, table, (options as { servername?: unknown }).servername)
  // The Host of a CONNECT is the far end of the tunnel, not the peer.
  return method === 'CONNECT' ? found : add(add(found, table, headers.host), table, forwardedTo(path))
}

/** The pinned hosts that a connection has to answer for: where it leads, and where the request means to go. */
export function hostsOfConnection(
  table: HostTable,
  connection: Connection,
  request: LayerRequest,
): readonly PinnedHost[] {
  const { origin, moved, path, host, servername, socket } = connection
  const named = moved ? NONE : hostsOfRequest(table, request)
  const found = !moved && origin === request.origin ? named : add(named, table, origin)
  if (request.method === 'CONNECT') return found
  const name = servername ?? (socket as { servername?: unknown }).servername
  return add(add(add(found, table, host), table, name), table, forwardedTo(path))
}

/** The origin to which a proxy is to forward a request in absolute form (RFC 9112 §3.2.2). */
export function forwardedTo(path: string): string | undefined {
  return path.startsWith('/') || !URL.canParse(path) ? undefined : new URL(path).origin
}

function add(found: readonly PinnedHost[], table: HostTable, place: unknown): readonly PinnedHost[] {
  const pinned = typeof place === 'string' ? table.find(place) : null
  if (pinned === null) return found
  for (const other of found) if (other.pins === pinned.pins) return found
  return [...found, pinned]
}
