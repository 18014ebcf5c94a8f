/**
 * The options that each layer takes for one request, by its name. Every layer's package adds itself.
 *
 * @example
 * declare module '@undici-layers/core' {
 *   interface LayerOptions { signing: SigningOptions }
 * }
 */
export interface LayerOptions {}

/** For each layer: `false` skips it, an object is merged over its options, and `true` undoes a weaker `false`. */
export type Overrides = { [Name in keyof LayerOptions]?: Partial<LayerOptions[Name]> | boolean | undefined }
