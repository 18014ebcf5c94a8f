import { defineLayer, type Layer, type LayerRequest, Relay, type Send } from 'undici-layers'

const layer = (handle): Layer => defineLayer({ name: 'saboteur', handle })

/** A layer made of a relay with some of its methods replaced. */
const relaying = (methodsFor: (request: LayerRequest, next: Send) => ThisType<Relay>) =>
  layer((request, receiver, next) => next(request, Object.assign(new Relay(receiver), methodsFor(request, next))))

/** Layers with one fault each, to show that the invariants notice. */
export const saboteurs = {
  swallowsErrors: relaying(() => ({ onError() {} })),

  endsTwice: (dispatch) => (options, handler) =>
    dispatch(options, {
      onRequestStart: (...given) => handler.onRequestStart(...given),
      onResponseStart() {},
      onResponseData() {},
      onResponseEnd: (...given) => [0, 1].forEach(() => handler.onResponseEnd(...given)),
      onResponseError() {},
    }),

  hidesACut: relaying(() => ({
    onError() {
      this.passEnd()
    },
  })),

  reversesChunks: relaying(() => ({
    onData(chunk: Buffer) {
      this.passData(Buffer.from(chunk.toReversed()))
    },
  })),

  replacesTheUpload: layer((request, receiver, next) => next(request.with({ body: 'other' }), receiver)),

  retriesAnything: relaying((request, next) => ({
    onError() {
      next(request, this)
    },
  })),

  keepsCredentials: layer((request, receiver, next) => {
    const authorization = request.call.memo('authorization', () => request.headers.authorization)
    next(request.with({ headers: { authorization } }), receiver)
  }),

  leavesATimer: layer((request, receiver, next) => {
    setTimeout(() => {}, 3_600_000).unref()
    next(request, receiver)
  }),

  leavesAListener: layer((request, receiver, next) => {
    request.options.signal.addEventListener('abort', () => {})
    next(request, receiver)
  }),

  ignoresAborts: layer((request, receiver, next) =>
    next(request.withoutSignal(), Object.assign(new Relay(receiver), { abort() {} })),
  ),

  throwsLater: layer((request, receiver, next) => {
    setImmediate(() => JSON.parse('sabotage'))
    next(request, receiver)
  }),
}
