import { check, type Size } from '@undici-layers/core'

/** The options of `decompress()`. */
export interface DecompressOptions {
  /**
   * The most bytes that a compressed body may decode to. With stacked codings it holds for each of them.
   * @default '1gb'
   */
  maxBytes?: Size | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    decompress: DecompressOptions
  }
}

export const parse = check.options('decompress', { maxBytes: check.size.default('1gb') })
