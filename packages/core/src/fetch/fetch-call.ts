import { inspect } from 'node:util'
import { Call } from '../call/call.ts'
import { kCall } from '../call/context.ts'
import type { ResponseHead } from '../call/protocol.ts'
import { Relay } from '../flow/relay.ts'
import { isRedirectStatus } from '../http/status.ts'
import type { Overrides } from '../options/layer-options.ts'
import { overridesOf } from '../options/override-chain.ts'
import type { Dispatcher, Target } from '../undici/dispatcher.ts'
import { Gateway } from '../undici/gateway.ts'
import { sendBeneath } from '../undici/wire.ts'
import type { WholeBody } from './arguments.ts'

const MULTIPLE_CHOICES = 300
const NO_LAYERS = Object.freeze([])

/** The dispatcher that Node's fetch is given for one call of a `createFetch` function. */
export class FetchCall {
  call: Call | undefined
  /** The status of a redirect that fetch was kept from following. */
  hiddenStatus: number | undefined
  readonly #target: Target
  readonly #redirectMode: Call['redirectMode']
  readonly #layers: Overrides | undefined
  readonly #wholeBody: WholeBody | undefined

  constructor(target: Target, redirectMode: Call['redirectMode'], layers?: Overrides, wholeBody?: WholeBody) {
    this.#target = target
    this.#redirectMode = redirectMode
    this.#layers = layers
    this.#wholeBody = wholeBody
  }

  /** fetch gives a MockAgent the body as it was written, so that it can be matched. */
  get isMockActive(): boolean | undefined {
    return this.#target.isMockActive
  }

  /** Runs again for each redirect that fetch follows itself, which it does when no layer does. */
  dispatch(options: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): boolean {
    const call = (this.call ??= new Call(String(options.origin), 'createFetch'))
    call.redirectMode = this.#redirectMode
    if (call.response && isRedirectStatus(call.response.status)) {
      const location = String(options.origin) + options.path
      call.redirects = [...call.redirects, { status: call.response.status, url: call.request.url, location }]
    }
    call.response = undefined

    const send = sendBeneath(this.#target)
    const gateway = new Gateway(
      (request, entry) => send(request, new RedirectScreen(entry, this)),
      NO_LAYERS,
      () => false,
    )
    const body = (options.body && (this.#wholeBody as Dispatcher.DispatchOptions['body'])) ?? options.body
    return gateway.dispatch({ ...options, body, layers: this.#layers }, handler, call)
  }

  /** Tells the response what fetch could not know. */
  finish(response: Response): Response {
    const { call, hiddenStatus } = this
    // A data: or blob: URL is answered with no dispatch.
    if (call === undefined) return response
    // A property, because an entry in a WeakMap for every response is dear to the garbage collector.
    define(response, kCall, call.context[kCall])
    if (call.response && hiddenStatus) call.response = { ...call.response, status: hiddenStatus }

    const clone = response.clone.bind(response)
    define(response, 'clone', () => this.finish(clone()))
    if (call.request.url !== response.url) define(response, 'url', call.request.url)
    if (call.redirects.length > 0) define(response, 'redirected', true)
    if (hiddenStatus) define(response, 'status', hiddenStatus)
    if (call.describe) define(response, inspect.custom, () => call.describe?.(call))
    return response
  }
}

/** Shows fetch a redirect that the layers chose to hand back as a 300, which it does not follow. */
class RedirectScreen extends Relay {
  readonly #fetchCall: FetchCall

  constructor(receiver: Relay['receiver'], fetchCall: FetchCall) {
    super(receiver)
    this.#fetchCall = fetchCall
  }

  protected override onHead(head: ResponseHead): void {
    const { call, overrides } = head.request
    if (!isRedirectStatus(head.status) || call.redirectMode !== 'follow') return this.passAll(head)
    const optedOut = overrides !== undefined && overridesOf(overrides, 'redirect') === false
    if (!call.redirectsHandled && !optedOut) return this.passAll(head)
    this.#fetchCall.hiddenStatus = head.status
    this.passAll({ ...head, status: MULTIPLE_CHOICES })
  }
}

function define(response: Response, key: PropertyKey, value: unknown): void {
  Object.defineProperty(response, key, { value, configurable: true, writable: true })
}
