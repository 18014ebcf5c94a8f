import { performance } from 'node:perf_hooks'
import {
  type AttemptInfo,
  type Call,
  type LayerRequest,
  type Receiver,
  redactUrl,
  Relay,
  type ResponseHead,
  type TimedHop,
  type Timeline,
} from '@undici-layers/core'
import { noTimings } from './phases.ts'

const MAX_ATTEMPTS = 100

export type HopRecord = { -readonly [Field in keyof TimedHop]: TimedHop[Field] }

/** What the layer has seen of one call. */
export class CallTimeline implements Timeline {
  readonly attempts: AttemptInfo[] = []
  readonly hops: HopRecord[] = []
  readonly #call: Call
  /** How long the coming attempt has waited in the queues of other layers. */
  #queuedMs = 0

  static of(call: Call): CallTimeline {
    return call.memo(CallTimeline, () => (call.timeline = new CallTimeline(call)))
  }

  private constructor(call: Call) {
    this.#call = call
    call.on('queued', ({ ms }) => (this.#queuedMs += ms))
  }

  /** The hop that the call is at. */
  get hop(): HopRecord {
    return this.hops[this.#call.redirects.length] ?? this.beginHop()
  }

  beginHop(): HopRecord {
    this.#queuedMs = 0
    return (this.hops[this.#call.redirects.length] = { timings: noTimings() })
  }

  beginAttempt({ method, url }: LayerRequest): { attempt: AttemptInfo; hop: HopRecord; queuedMs: number } {
    const queuedMs = this.#queuedMs
    const hop = this.beginHop()
    const attempt: AttemptInfo = {
      method,
      url: redactUrl(url),
      startMs: Math.max(0, performance.now() - this.#call.startedAt - queuedMs),
      status: undefined,
      error: undefined,
      timings: hop.timings,
      connection: undefined,
    }
    if (this.attempts.push(attempt) > MAX_ATTEMPTS) this.attempts.shift()
    return { attempt, hop, queuedMs }
  }
}

/** Notes the response of one hop, whether it came from a server or from the cache. */
export class Hop extends Relay {
  readonly #timeline: CallTimeline

  constructor(receiver: Receiver, timeline: CallTimeline) {
    super(receiver)
    this.#timeline = timeline
    timeline.beginHop()
  }

  protected override onHead(head: ResponseHead): void {
    this.#timeline.hop.responseHeaders = head.headers
    this.passAll(head)
  }
}
