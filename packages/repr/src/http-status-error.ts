import { type HeaderMap, LayerError, printable, redactHeaders, redactUrl, type ResponseHead } from '@undici-layers/core'

/** The server answered with a status of 400 or above. The message is the repr of the response. */
export class HttpStatusError extends LayerError {
  override name = 'HttpStatusError'
  override readonly method: string
  override readonly url: string
  readonly status: number
  /** The response headers, redacted. */
  readonly headers: HeaderMap
  /** The start of the body, decoded and with secrets masked, or the size of a binary one. */
  readonly body: string

  constructor(message: string, { status, headers, request }: ResponseHead, body: string) {
    // Given no request, the base class leaves the message as it is. A repr names the request already.
    super(message, { code: 'ERR_LAYER_HTTP_STATUS' })
    this.method = request.method
    this.url = printable(redactUrl(request.url))
    this.status = status
    this.headers = redactHeaders(headers, (name) => request.call.isSecretHeader(name))
    this.body = body
  }
}
