import { subscribe } from 'node:diagnostics_channel'
import { isIP, type Socket } from 'node:net'
import type { ConnectionGuard, Destination } from '../call/connection-guard.ts'
import type { LayerRequest } from '../call/request.ts'
import { shared } from '../shared.ts'
import { closeDial, type Dial, openDial } from './dial.ts'
import type { SentRequest } from './sent-request.ts'

type Found = Omit<Destination, 'host'>
type MarkedRequest = SentRequest & { blocking?: unknown; error?: unknown }

/** One of undici's requests, from when it is made until it is written or fails. Until then it can cause a connection. */
interface Waiting {
  readonly watch: DestinationWatch
  readonly sent: MarkedRequest
  readonly dials: Dial[]
  /** The socket that is being opened for it. */
  socket: Socket | undefined
}

const kMark = Symbol.for('undici-layers.destinationWatch')

const state = shared('destinationWatch', () => ({
  subscribed: false,
  waiting: new Map<unknown, Waiting>(),
  /** The request that was made last, guarded or not. A connection that follows at once is for it. */
  latest: undefined as MarkedRequest | undefined,
  current: undefined as Dial | undefined,
  clearQueued: false,
}))

/** Puts where one attempt is going before the guards that have `admit`, before a connection is opened to it. */
export class DestinationWatch {
  /**
   * The value for undici's option `blocking`. undici's request names neither its handler nor its options, but keeps
   * this one as it is given. To undici it means `true`, which is the default.
   */
  readonly mark: object = { [kMark]: () => this, toJSON: () => true }
  readonly #request: LayerRequest
  readonly #guards: readonly ConnectionGuard[]
  readonly #fail: (error: unknown) => void
  #refusal: unknown

  constructor(request: LayerRequest, guards: readonly ConnectionGuard[], fail: (error: unknown) => void) {
    this.#request = request
    this.#guards = guards
    this.#fail = fail
    if (state.subscribed) return
    subscribe('undici:request:create', onCreate)
    subscribe('undici:client:beforeConnect', onBeforeConnect)
    subscribe('undici:client:sendHeaders', onOver)
    subscribe('undici:request:error', onOver)
    state.subscribed = true
  }

  /** Asks the guards. If one refuses, it fails the attempt and gives the error. */
  judge(sent: SentRequest, found: Found): unknown {
    if (this.#refusal !== undefined) return this.#refusal
    const destination = { host: this.#hostOf(sent), ...found }
    try {
      for (const guard of this.#guards) this.#request.call.run(() => guard.admit?.(destination, this.#request))
    } catch (error) {
      this.#refusal = error
      // Not now, since undici may be in the middle of making its request.
      queueMicrotask(() => this.#fail(error))
    }
    return this.#refusal
  }

  /** Throws if the socket that a request is about to be written to is refused. Another call may have opened it. */
  inspect(sent: SentRequest, socket: Socket): void {
    const refusal = this.judge(sent, routeOf(sent, socket))
    if (refusal !== undefined) throw refusal
  }

  #hostOf(sent: SentRequest): string {
    const own = new URL(this.#request.origin)
    const target = URL.parse(isForwarded(sent) ? sent.path : String(sent.origin)) ?? own
    // A DNS interceptor has put an address in the place of the name.
    return bare(sent.host === own.host && isIP(bare(target)) !== 0 && !isForwarded(sent) ? own : target)
  }
}

/** No connector is running any more, so the next socket may be anyone's. */
export function endOfDispatch(): void {
  if (state.current) state.current.isCurrent = false
  state.latest = state.current = undefined
}

function onCreate(message: unknown): void {
  const { request: sent } = message as { request: MarkedRequest }
  const watch = (sent.blocking as { [kMark]?: () => DestinationWatch } | undefined)?.[kMark]?.()
  if (watch === undefined && state.waiting.size === 0) return
  const { current } = state
  if (current?.isCurrent && sent.method === 'CONNECT' && watch === undefined) {
    // The connector is asking a proxy for a tunnel. undici fails a request that has an error before it writes it.
    sent.error ??= current.judge({ address: undefined, hiddenBy: 'proxy' })
    return
  }
  endOfDispatch()
  state.latest = sent
  clearSoon()
  if (watch === undefined) return
  state.waiting.set(sent, { watch, sent, dials: [], socket: undefined })
  const host = bare(new URL(sent.origin))
  const hiddenBy = isForwarded(sent) ? 'proxy' : undefined
  sent.error ??= watch.judge(sent, { address: hiddenBy || isIP(host) === 0 ? undefined : host, hiddenBy })
}

function onBeforeConnect(message: unknown): void {
  if (state.waiting.size === 0) return
  type Params = Record<'host' | 'hostname' | 'protocol' | 'port', string> & Pick<Dial, 'servername'>
  const { host, hostname, protocol, port, servername } = (message as { connectParams: Params }).connectParams
  const owners = ownersOf(`${protocol}//${host}`)
  if (owners.length === 0) return
  const isCertain = owners[0]?.sent === state.latest
  const dial: Dial = {
    hostname,
    servername,
    port: Number(port || (protocol === 'https:' ? 443 : 80)),
    isCurrent: true,
    judge: (found) =>
      owners
        .map(({ watch, sent }) =>
          watch.judge(sent, isForwarded(sent) ? { address: undefined, hiddenBy: 'proxy' } : found),
        )
        .find((refusal) => refusal !== undefined),
    onSocket(socket) {
      dial.isCurrent = false
      if (isCertain && owners[0]) owners[0].socket = socket
    },
  }
  for (const owner of owners) owner.dials.push(dial)
  endOfDispatch()
  state.current = dial
  clearSoon()
  openDial(dial)
}

/** undici does not say which request a connection is for. Unless it follows one at once, it may be for any that waits. */
function ownersOf(origin: string): Waiting[] {
  const { latest, waiting } = state
  if (latest !== undefined && String(latest.origin) === origin) return [waiting.get(latest) ?? []].flat()
  return [...waiting.values()].filter(({ sent, socket }) => String(sent.origin) === origin && !socket?.connecting)
}

function onOver(message: unknown): void {
  const { request } = message as { request: unknown }
  const waiting = state.waiting.get(request)
  if (waiting === undefined) return
  state.waiting.delete(request)
  for (const dial of waiting.dials) closeDial(dial)
}

function clearSoon(): void {
  if (state.clearQueued) return
  state.clearQueued = true
  queueMicrotask(() => ((state.clearQueued = false), endOfDispatch()))
}

/** A tunnel shows the proxy's address, so a socket counts as direct only if it was opened to this very host and port. */
function routeOf(sent: SentRequest, socket: Socket): Found {
  const { remoteAddress, remotePort, _host: lookedUp } = socket as Socket & { _host?: unknown }
  if (remoteAddress === undefined) return { address: undefined, hiddenBy: 'Unix socket' }
  const url = new URL(sent.origin)
  const isHost = lookedUp === url.hostname || URL.parse(`http://${bracketed(remoteAddress)}`)?.hostname === url.hostname
  const isDirect = isHost && remotePort === Number(url.port || (url.protocol === 'https:' ? 443 : 80))
  return isDirect && !isForwarded(sent)
    ? { address: remoteAddress, hiddenBy: undefined }
    : { address: undefined, hiddenBy: 'proxy' }
}

/** A request in absolute form, or a CONNECT, asks its server to pass it on. */
const isForwarded = ({ path }: SentRequest): boolean => !path.startsWith('/')
const bare = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '')
const bracketed = (address: string): string => (address.includes(':') ? `[${address}]` : address)
