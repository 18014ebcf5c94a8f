import type { Opening, Timings } from '@undici-layers/core'

export function noTimings(): Timings {
  return {
    queueMs: undefined,
    dnsMs: undefined,
    connectMs: undefined,
    tlsMs: undefined,
    waitMs: undefined,
    downloadMs: undefined,
  }
}

/**
 * Divides the time from the start of an attempt until it could be written, or failed. `opening` is that of the
 * connection, if it was opened for this attempt. Whatever it does not account for was spent waiting.
 */
export function phasesBetween(from: number, until: number, opening: Opening | undefined): Partial<Timings> {
  if (opening?.startedAt === undefined) return { queueMs: until - from }
  // Another request may have begun to open it.
  const openedAt = Math.max(from, opening.startedAt)
  let reached = openedAt
  const [dnsMs, connectMs, tlsMs] = [opening.resolvedAt, opening.connectedAt, opening.securedAt].map((endedAt) => {
    if (endedAt === undefined) return undefined
    const ms = Math.max(0, endedAt - reached)
    reached += ms
    return ms
  })
  return { queueMs: Math.max(0, until - from - (reached - openedAt)), dnsMs, connectMs, tlsMs }
}
