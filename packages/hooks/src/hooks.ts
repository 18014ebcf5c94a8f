import {
  type Awaitable,
  defineLayer,
  hold,
  isThenable,
  type Layer,
  type LayerRequest,
  type MadeResponse,
  type Receiver,
  Relay,
  replay,
  type ResponseHead,
  type Send,
} from '@undici-layers/core'
import {
  type ErrorHook,
  type HooksOptions,
  merge,
  parse,
  type RequestHook,
  type ResponseHook,
  type Settings,
} from './options.ts'
import { afterRequestHook, afterResponseHook } from './results.ts'
import { runInOrder } from './sequence.ts'

/**
 * Runs your functions on each hop: before it is sent, when its headers arrive, and when it fails.
 *
 * @example
 * hooks({
 *   context: { tenant: 'acme' },
 *   request: (request, { tenant }) => request.with({ headers: { 'x-tenant': tenant } }),
 * })
 */
export function hooks<Context = unknown>(options: HooksOptions<Context> = {}): Layer {
  return defineLayer<object, Settings>({
    name: 'hooks',
    options,
    parse,
    merge,
    handle(request, receiver, next, settings) {
      if (settings.request.length + settings.response.length + settings.error.length === 0) next(request, receiver)
      else new HookedHop(receiver, request, settings).start(next)
    },
  })
}

class HookedHop extends Relay {
  readonly #settings: Settings
  #request: LayerRequest
  #answered = false
  #failing = false

  constructor(receiver: Receiver, request: LayerRequest, settings: Settings) {
    super(receiver)
    this.#settings = settings
    this.#request = request
  }

  start(next: Send): void {
    try {
      this.wait(this.#runRequestHooks(), (outcome) => {
        if ('status' in outcome) replay(this.#request, this, outcome)
        else next((this.#request = outcome), this)
      })
    } catch (error) {
      this.fail(error)
    }
  }

  protected override onHead(head: ResponseHead): void {
    this.#answered = true
    const changed = this.#runResponseHooks(head)
    if (!isThenable(changed)) return this.passHead(changed)
    const held = hold(this)
    this.wait<ResponseHead>(changed, (ready) => {
      this.passHead(ready)
      held.release()
    })
  }

  /** Every failure comes through here, including that of a hook. */
  override fail(error: unknown): void {
    if (this.closed || this.#failing) return super.fail(error)
    this.#failing = true
    this.cancel(error)
    try {
      this.wait(this.#runErrorHooks(error, this.#settings.onError), () => super.fail(error))
    } catch (thrown) {
      super.fail(thrown)
    }
  }

  protected override onClose(outcome: 'ended' | 'failed' | 'aborted', reason: unknown): void {
    if (outcome !== 'aborted' || this.#failing) return
    // Dropping a body that nobody wants is no failure.
    if (reason === undefined || (this.#answered && (reason as Error | null)?.name === 'AbortError')) return
    // An abort waits for nobody, and its reason stands whatever a hook throws.
    void this.#runErrorHooks(reason, 'warn')
  }

  #runRequestHooks(): Awaitable<LayerRequest | MadeResponse> {
    const { request: hooks, context, onError } = this.#settings
    return runInOrder<RequestHook, LayerRequest | MadeResponse>(
      {
        name: 'hooks.request',
        hooks,
        request: this.#request,
        onError,
        run: (hook, request) => hook((this.#request = request as LayerRequest), context),
        read: (result) => afterRequestHook(result, this.#request),
        isOver: (outcome) => this.closed || 'status' in outcome,
      },
      this.#request,
    )
  }

  #runResponseHooks(head: ResponseHead): Awaitable<ResponseHead> {
    const { response: hooks, context, onError } = this.#settings
    return runInOrder<ResponseHook, ResponseHead>(
      {
        name: 'hooks.response',
        hooks,
        request: head.request,
        onError,
        run: (hook, response) => hook(response, context),
        read: afterResponseHook,
        isOver: () => this.closed,
      },
      head,
    )
  }

  #runErrorHooks(error: unknown, onError: Settings['onError']): Awaitable<void> {
    const { error: hooks, context } = this.#settings
    return runInOrder<ErrorHook, void>(
      {
        name: 'hooks.error',
        hooks,
        request: this.#request,
        onError,
        run: (hook) => hook(error, this.#request, context),
        read: () => {},
        isOver: () => false,
      },
      undefined,
    )
  }
}
