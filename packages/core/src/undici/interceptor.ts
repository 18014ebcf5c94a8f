import type { Dispatcher } from 'undici'
import { checkOrder, conflictOf } from '../layer/order.ts'
import { connect, type Stage } from '../layer/stage.ts'
import type { LayerIdentity } from '../options/slots.ts'
import { shared } from '../shared.ts'
import type { Dispatch } from './dispatcher.ts'
import { Gateway } from './gateway.ts'
import { sendTo } from './wire.ts'

/** A plain undici interceptor, for `compose()` or `stack()`. */
export type Layer = (dispatch: Dispatcher['dispatch']) => Dispatcher['dispatch']

/** A question to the layers beneath. It is a function, which undici's dispatchers refuse before they do anything. */
type OrderProbe = (inner: readonly LayerIdentity[]) => void

const registry = shared('layers', () => ({
  stages: new WeakMap<Layer, readonly Stage[]>(),
  gateways: new WeakMap<Dispatch, Gateway>(),
  lastComposed: [] as LayerIdentity[],
}))

/** The stages of a layer or a stack, outermost first. Undefined for another party's interceptor. */
export function stagesOf(layer: Layer): readonly Stage[] | undefined {
  return registry.stages.get(layer)
}

/** Whether a value is a layer or a stack, rather than another party's interceptor. */
export function isLayer(value: unknown): value is Layer {
  return registry.stages.has(value as Layer)
}

export function layerOf(stages: readonly Stage[]): Layer {
  // undici 8 passes the origin of a Client or Pool as a second argument.
  const layer = (dispatch: Dispatch, ownOrigin: string | null = null): Dispatch => {
    // Adjacent layers share one gateway, so a request is translated once for all of them.
    const inner = registry.gateways.get(dispatch)
    const beneath = inner?.layers ?? hiddenLayers(dispatch, stages)
    checkOrder(stages, beneath)
    const send = connect(stages, inner?.send ?? sendTo({ dispatch }))
    const layers = [...stages, ...(inner?.layers ?? [])]
    const gateway = new Gateway(send, layers, inner?.base ?? dispatch, ownOrigin ?? undefined)
    const composed: Dispatch = (options, handler) =>
      typeof options === 'function' ? answer(gateway, options, handler) : gateway.dispatch(options, handler)
    registry.gateways.set(composed, gateway)
    remember(stages)
    return composed
  }
  registry.stages.set(layer, stages)
  return layer
}

/**
 * undici 7, a second compose() and another party's interceptor all hide the layers beneath. A wrong order then shows
 * when a request reaches the inner layer, but a mount may keep it from ever getting there. So when a layer that must
 * not be bypassed was composed just before, the mount asks whether it is beneath.
 */
function hiddenLayers(dispatch: Dispatch, stages: readonly Stage[]): readonly LayerIdentity[] {
  const found: LayerIdentity[] = []
  if (!conflictOf('cannotBypass', stages, registry.lastComposed)) return found
  const probe: OrderProbe = (inner) => found.push(...inner)
  try {
    const options = Object.assign(probe, { method: 'OPTIONS', headers: {} })
    dispatch(options as never, { onRequestStart() {}, onResponseError() {} })
  } catch {
    // Whatever refused the question is no layer.
  }
  return found
}

function answer(gateway: Gateway, probe: OrderProbe, handler: Dispatcher.DispatchHandler): boolean {
  probe(gateway.layers)
  return gateway.base(probe as never, handler)
}

/** Keeps the layers composed in this turn, unless they come with a mount of their own. */
function remember(stages: readonly Stage[]): void {
  if (stages.length === 0 || stages.some((stage) => stage.cannotBypass)) return
  if (registry.lastComposed.length === 0) queueMicrotask(() => (registry.lastComposed = []))
  registry.lastComposed.push(...stages)
}
