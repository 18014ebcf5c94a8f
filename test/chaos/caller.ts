import { type EventEmitter, once } from 'node:events'
import { Readable } from 'node:stream'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { type Dispatcher, fetch, request } from 'undici'
import { createFetch, infoOf } from 'undici-layers'
import { contentOf } from './content.ts'
import type { CallPlan } from './scenario.ts'

const PIECE_BYTES = 30_000

export const uploadOf = (plan: CallPlan, number: number) =>
  contentOf(`upload ${number}`, plan.method === 'POST' || plan.method === 'PUT' ? plan.upload.size : 0)

/** Makes one call as its plan says, and keeps what came of it. */
export class Caller {
  readonly plan: CallPlan
  readonly number: number
  readonly aborter = new AbortController()
  readonly chunks: Buffer[] = []
  /** How the call ended, and anything that it was told afterwards. */
  readonly endings: string[] = []
  head: { status: number; headers: Record<string, unknown> } | undefined
  info: ReturnType<typeof infoOf>
  error: unknown
  upload: unknown

  constructor(plan: CallPlan, number: number) {
    this.plan = plan
    this.number = number
  }

  get isFetch() {
    return /fetch/i.test(this.plan.via)
  }

  get #hasOldFetch() {
    return process.versions.undici?.startsWith('6.') && /^(?:global fetch|createFetch)$/.test(this.plan.via)
  }

  async run(url: string, dispatcher: Dispatcher, arrivals: EventEmitter, hasRedirectLayer: boolean) {
    const { via, method, user } = this.plan
    const headers = {
      'x-call': String(this.number),
      ...(user && { authorization: `Bearer secret-first.user-${user}`, cookie: 'own=secret-first' }),
      // When fetch follows a redirect itself, it takes this header along.
      ...(user && hasRedirectLayer && !via.endsWith('fetch') && { 'x-api-key': 'secret-first' }),
    }
    const options = { method, headers, body: (this.upload = this.#body()), signal: this.aborter.signal }
    arrivals.once(String(this.number), () => this.#reach('arrival'))
    try {
      if (via === 'dispatch') return await this.#dispatch(new URL(url), dispatcher, options)
      const pending = this.isFetch ? this.#fetch(url, dispatcher, options) : this.#request(url, dispatcher, options)
      this.#reach('start')
      const body = await pending
      // Node 22's own fetch can leave a read pending after an abort, with or without layers.
      const aborted = this.#hasOldFetch ? [once(this.aborter.signal, 'abort').then(() => 'dropped')] : []
      this.endings.push(await Promise.race([...aborted, this.#read(body)]))
    } catch (error) {
      this.error = error
      this.endings.push('failed')
    }
  }

  #body() {
    const bytes = uploadOf(this.plan, this.number)
    if (bytes.length === 0) return undefined
    // Node 22's own fetch cannot send bytes again after a redirect.
    if (this.plan.upload.form === 'bytes') return this.#hasOldFetch ? bytes.toString() : bytes
    async function* pieces() {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield await nextTurn(bytes.subarray(at, at + PIECE_BYTES))
    }
    return this.plan.upload.form === 'stream' ? Readable.from(pieces(), { objectMode: false }) : pieces()
  }

  async #request(url, dispatcher, options) {
    const response = await request(url, { ...options, dispatcher })
    this.head = { status: response.statusCode, headers: response.headers }
    this.info = infoOf(response)
    return response.body
  }

  async #fetch(url, dispatcher, options) {
    const send = { fetch, 'global fetch': globalThis.fetch, createFetch: createFetch(dispatcher) }[this.plan.via]
    const response = await send(url, { ...options, dispatcher, duplex: 'half' })
    this.head = { status: response.status, headers: Object.fromEntries(response.headers) }
    this.info = infoOf(response)
    return response.body ?? []
  }

  async #read(body) {
    const { abort, slowReader } = this.plan
    this.#reach('head')
    for await (const chunk of body) {
      if (this.chunks.push(Buffer.from(chunk)) === 1) this.#reach('chunk')
      if (abort?.by === 'dropping' && this.chunks.length > abort.after) return 'dropped'
      if (slowReader && this.chunks.length < 4) await sleep(2)
    }
    return 'whole'
  }

  /** A bare handler, since a promise would hide a second ending. */
  #dispatch({ origin, pathname: path }: URL, dispatcher, { signal, ...options }) {
    return new Promise<void>((resolve) => {
      let current
      const abort = () => current.abort(signal.reason)
      const end = (ending: string) => {
        this.endings.push(ending)
        signal.removeEventListener('abort', abort)
        resolve()
      }
      const handler = {
        onRequestStart: (controller) => {
          current = controller
          signal.addEventListener('abort', abort)
          this.#reach('start')
        },
        onResponseStart: (_controller, status, headers) => {
          if (this.head || this.endings.length > 0) this.endings.push('another head')
          this.head = { status, headers }
          this.#reach('head')
        },
        onResponseData: (controller, chunk) => {
          if (this.endings.length > 0) this.endings.push('more data')
          if (this.chunks.push(Buffer.from(chunk)) === 1) this.#reach('chunk')
          if (!this.plan.slowReader || this.chunks.length > 3) return
          controller.pause()
          void sleep(2).then(() => controller.resume())
        },
        onResponseEnd: () => end('whole'),
        onResponseError: (_controller, error) => {
          this.error = error
          end('failed')
        },
      }
      dispatcher.dispatch({ ...options, origin, path }, handler)
    })
  }

  /** Aborts if this is the planned moment: at once, or a microtask, a turn or a few milliseconds later. */
  #reach(moment: string) {
    const { abort } = this.plan
    if (abort?.on !== moment || abort.by !== 'signal') return
    const act = () => this.aborter.abort()
    if (abort.after === 0) act()
    else void [Promise.resolve.bind(Promise), nextTurn, () => sleep(1), () => sleep(5)][abort.after - 1]().then(act)
  }
}
