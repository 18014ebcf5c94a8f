import { announcedWait, parseQuotas, type Quota, type ResponseHead } from '@undici-layers/core'

/** How long a count is trusted when the server does not say when it is reset. */
const UNKNOWN_RESET_MS = 1000
/** A server chooses the names of its quotas, so their number is capped. */
const MAX_METERS = 8

/** A request's place in the order of sending, and how many requests had ended when it was sent. */
export interface Ticket {
  readonly number: number
  readonly ended: number
}

/** What is known of one of the server's quotas. */
interface Meter {
  /** What the newest response said was left. Requests in flight are still to be subtracted, from this and from `sure`. */
  reported: number
  /** What must be left in whatever order the server counted this client's requests. It knows of no other client. */
  sure: number
  /** Undefined from a reset until a response tells of the next one. */
  resetAt: number | undefined
  /** What the counts become at the reset. */
  refill: number
  /** The last ticket when `reported` last changed. Only a later request is sure to bring a newer count. */
  changedAfter: number
  /** The last ticket at the latest reset. An earlier request may bring the count of the window before. */
  resetAfter: number
}

/** How many more requests the server will take from one credential, as far as its responses tell. */
export class Allowance {
  readonly #meters = new Map<string, Meter>()
  #lastTicket = 0
  #inFlight = 0
  #pausedUntil = 0

  isKnown(now: number): boolean {
    return this.#meters.size > 0 || this.#pausedUntil > now
  }

  /** The milliseconds until one more request may start. Infinity if that depends on a response. */
  delay(now: number): number {
    let until = Math.max(now, this.#pausedUntil)
    for (const meter of this.#meters.values()) {
      this.#renew(meter, now)
      if (Math.min(meter.reported, meter.sure) > this.#inFlight) continue
      // With no reset to wait for and no response to come, one request has to go and ask.
      until = Math.max(until, meter.resetAt ?? (this.#inFlight > 0 ? Infinity : now))
    }
    return until - now
  }

  /** Counts a request as in flight, and gives its ticket. */
  take(): Ticket {
    const ended = this.#lastTicket - this.#inFlight++
    return { number: ++this.#lastTicket, ended }
  }

  /** A request has ended without a response. */
  lost(wasSent: boolean): void {
    this.#inFlight--
    if (wasSent) for (const meter of this.#meters.values()) this.#spend(meter)
  }

  /** Learns from the response to a request. No wait that follows from it is longer than `maxMs`. */
  answered(ticket: Ticket, { status, headers }: ResponseHead, maxMs: number, now: number): void {
    this.#inFlight--
    if (maxMs === 0) return
    const wait = status === 429 || status === 403 ? announcedWait(status, headers) : undefined
    if (wait !== undefined) this.#pausedUntil = Math.max(this.#pausedUntil, now + Math.min(wait, maxMs))
    const quotas = parseQuotas(headers)?.filter(({ remaining }) => remaining !== undefined)
    if (quotas === undefined) return

    for (const [name, meter] of this.#meters) {
      this.#renew(meter, now)
      if (quotas.some((quota) => quota.name === name)) continue
      // A response that names other quotas was counted in those. One that names none may have been counted in this one.
      if (quotas.length === 0) this.#spend(meter)
      const isOver = quotas.length > 0 || (meter.reported === 0 && status < 500 && status !== 429)
      if (isOver && meter.resetAt === undefined) this.#meters.delete(name)
    }
    for (const quota of quotas) this.#learn(ticket, quota, quota.remaining === 0 ? wait : undefined, maxMs, now)
  }

  /** `wait` is what a refusal asked for, which wins over the quota's own reset. */
  #learn(ticket: Ticket, quota: Quota, wait: number | undefined, maxMs: number, now: number): void {
    const { name, limit = 1, remaining = 0 } = quota
    let meter = this.#meters.get(name)
    if (meter === undefined) {
      if (this.#meters.size >= MAX_METERS) return
      meter = { reported: remaining, sure: 0, resetAt: undefined, refill: 1, changedAfter: 0, resetAfter: 0 }
      this.#meters.set(name, meter)
    }
    const resetMs = wait ?? quota.resetMs
    const resetAt = now + Math.min(resetMs ?? UNKNOWN_RESET_MS, maxMs)
    // The server may have counted these after this request, and even in a later window.
    const overtaken = this.#lastTicket - this.#inFlight - ticket.ended - 1
    meter.resetAt = overtaken === 0 || wait !== undefined ? resetAt : Math.max(resetAt, meter.resetAt ?? 0)
    if (ticket.number <= meter.resetAfter && wait === undefined) return this.#spend(meter)

    meter.sure = Math.max(meter.sure - 1, remaining - overtaken, 0)
    if (remaining < meter.reported || ticket.number > meter.changedAfter) this.#report(meter, remaining)
    // Unless a new window is sure to have begun by then, one request goes first and finds out.
    meter.refill = resetMs && resetMs <= maxMs ? Math.max(limit, 1) : 1
  }

  #renew(meter: Meter, now: number): void {
    if (meter.resetAt === undefined || meter.resetAt > now) return
    meter.resetAt = undefined
    meter.resetAfter = this.#lastTicket
    // A reset never lowers the count, or a slow request would hold up all others while plenty is left.
    meter.sure = Math.max(meter.refill, meter.sure)
    this.#report(meter, Math.max(meter.refill, meter.reported))
  }

  /** A request may have been counted, and no usable number came back. */
  #spend(meter: Meter): void {
    meter.sure = Math.max(meter.sure - 1, 0)
    this.#report(meter, meter.reported - 1)
  }

  #report(meter: Meter, remaining: number): void {
    meter.reported = Math.max(remaining, 0)
    meter.changedAfter = this.#lastTicket
  }
}
