import { check, type Duration } from '@undici-layers/core'

/** How far one body has got. Bytes are counted as they travel, so those of a compressed body before it is decoded. */
export interface Progress {
  transferred: number
  /** The Content-Length. Undefined if there is none. */
  total: number | undefined
  /** From 0 to 100. Undefined if `total` is. */
  percent: number | undefined
  /** The average since the body began. */
  bytesPerSecond: number
}

export type Callback = (progress: Progress) => unknown

/** The options of `progress()`. */
export interface ProgressOptions {
  /** Is called as the request body is sent. It starts from 0 again with each attempt. @default none */
  onUpload?: ((progress: Progress) => unknown) | undefined
  /** Is called as the response body arrives. @default none */
  onDownload?: ((progress: Progress) => unknown) | undefined
  /** The least time between two events. The last event does not wait for it. @default 100 */
  interval?: Duration | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    progress: ProgressOptions
  }
}

export const parse = check.options('progress', {
  onUpload: check.callback<Callback>().optional(),
  onDownload: check.callback<Callback>().optional(),
  interval: check.delay.default(100),
})

export type Settings = ReturnType<typeof parse>
