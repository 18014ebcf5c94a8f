// The least that an interceptor can do, for the layers to be compared with.
import { BODY } from './work.ts'

/** Answers with a constant. */
export function constant() {
  const body = Buffer.from(BODY)
  const headers = { 'content-type': 'text/plain', 'cache-control': 'public, max-age=86400', 'content-length': '1024' }
  const controller = { pause() {}, resume() {}, abort() {} }
  return (_options, handler) => {
    handler.onRequestStart(controller, null)
    handler.onResponseStart(controller, 200, headers, 'OK')
    handler.onResponseData(controller, body)
    handler.onResponseEnd(controller, {})
    return true
  }
}

/** Only spares the garbage collector what the layers spare it: the controller lets go of a finished call. */
export const lettingGo = (dispatch) => (options, handler) => dispatch(options, new LettingGo(handler))

class LettingGo {
  handler
  controller

  constructor(handler) {
    this.handler = handler
  }

  pause() {
    this.controller?.pause()
  }

  resume() {
    this.controller?.resume()
  }

  abort(reason) {
    this.controller?.abort(reason)
  }

  onRequestStart(controller, context) {
    this.controller = controller
    this.handler.onRequestStart(this, context)
  }

  onResponseStart(_controller, status, headers, statusText) {
    this.handler.onResponseStart(this, status, headers, statusText)
  }

  onResponseData(_controller, chunk) {
    this.handler.onResponseData(this, chunk)
  }

  onResponseEnd(_controller, trailers) {
    this.handler.onResponseEnd(this, trailers)
    this.handler = this.controller = undefined
  }

  onResponseError(_controller, error) {
    this.handler.onResponseError(this, error)
  }
}
