import type { ResponseHead } from '../call/protocol.ts'
import type { LayerRequest } from '../call/request.ts'
import type { HeaderMap } from '../http/headers.ts'

/**
 * A class, like all that lives as long as a call and refers to it. V8 may take an object literal for long-lived and
 * allocate it in old space, where it keeps the whole call from being collected young.
 */
export class Head implements ResponseHead {
  readonly status: number
  readonly statusText: string
  readonly headers: HeaderMap
  readonly request: LayerRequest

  constructor(status: number, statusText: string, headers: HeaderMap, request: LayerRequest) {
    this.status = status
    this.statusText = statusText
    this.headers = headers
    this.request = request
  }
}
