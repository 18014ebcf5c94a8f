import type { Dispatcher } from 'undici'
import type { LayerIdentity } from '../layer/order.ts'
import type { RequestBody } from '../message/body.ts'
import type { HeaderMap } from '../message/headers.ts'
import type { CallController } from './controller.ts'

/** What the requests derived from one dispatch share, and no layer needs to see. */
export class Ingress {
  /** The layers that the request passes, counting those beyond another party's interceptor. */
  readonly layers: readonly LayerIdentity[]
  /** Whether the dispatcher is known to choose the origin itself. */
  readonly fixedOrigin: boolean
  /** The caller's handler while the call lasts, for the progress events that no layer takes part in. */
  handler: Dispatcher.DispatchHandler | undefined
  /** The caller's controller until it has the final response, after which no informational one may follow. */
  controller: CallController | undefined
  spellings: Map<string, string> | undefined
  /** The latest response headers as the server wrote them, beside their parsed form. */
  received: { parsed: HeaderMap; raw: unknown } | undefined
  #bodies: RequestBody[] | undefined

  constructor(layers: readonly LayerIdentity[], fixedOrigin: boolean) {
    this.layers = layers
    this.fixedOrigin = fixedOrigin
  }

  /** Takes on closing a body when the call is over. */
  own(body: RequestBody | null): void {
    if (body !== null) (this.#bodies ??= []).push(body)
  }

  /** Shows the caller an informational response. */
  inform(status: number, statusText: string, headers: HeaderMap, raw: unknown): void {
    const { handler, controller } = this
    if (handler === undefined || controller === undefined) return
    controller.showHeaders(headers, Array.isArray(raw) ? raw : undefined)
    handler.onResponseStart?.(controller, status, headers, statusText)
  }

  detach(): Ingress {
    const detached = new Ingress(this.layers, this.fixedOrigin)
    detached.spellings = this.spellings
    return detached
  }

  close(): void {
    this.handler = undefined
    if (this.#bodies) for (const body of this.#bodies) body.close()
  }
}
