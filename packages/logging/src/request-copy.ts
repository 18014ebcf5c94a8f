import { BodyPreview, type HeaderMap, type RequestBody } from '@undici-layers/core'

/** The start of a request body. All hops that send the body share one, because a stream is read only once. */
export class RequestCopy {
  readonly preview: BodyPreview
  /** Settles when a Blob has been read. A stream is copied as it is sent. */
  readonly reading: Promise<void> | undefined
  /** Hears when the copy of a stream is full. */
  onFull: (() => void) | undefined

  constructor(body: RequestBody, headers: HeaderMap, maxBytes: number) {
    const preview = (this.preview = new BodyPreview(headers, maxBytes, body.length))
    const { bytes, blob } = body
    if (bytes) preview.add(bytes)
    else if (blob) this.reading = this.#read(blob)
    else {
      body.observe(
        (chunk) => {
          preview.add(chunk)
          if (preview.full) this.onFull?.()
        },
        () => {
          preview.end()
          this.onFull?.()
        },
      )
    }
  }

  async #read(blob: Blob): Promise<void> {
    try {
      this.preview.add(new Uint8Array(await blob.slice(0, this.preview.capacity + 1).arrayBuffer()))
    } catch {
      // A file that cannot be read fails the upload, and that is the error to report.
    }
  }
}
