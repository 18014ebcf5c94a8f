import { check } from '@undici-layers/core'

export interface DecompressOptions {
  /**
   * The most bytes that a compressed body may decode to. With stacked codings it holds for each of them.
   * @default 1073741824 (1 GiB)
   */
  maxBytes?: number | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    decompress: DecompressOptions
  }
}

export const parse = check.options('decompress', { maxBytes: check.count.default(1024 ** 3) })
