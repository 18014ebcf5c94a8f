import { Check, check } from '@undici-layers/core'

/** The options of `requestId()`. */
export interface RequestIdOptions {
  /** The header that carries the id. @default 'x-request-id' */
  header?: string | undefined
  /** Makes an id, once for each call that has none. @default crypto.randomUUID */
  generate?: (() => string) | undefined
  /** The name of this service, sent as x-source. @default none */
  source?: string | undefined
  /** Gives the x-correlation-id, or nothing for none. It runs once a call, in the caller's async context. @default none */
  correlationId?: (() => string | null | undefined) | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    requestId: RequestIdOptions
  }
}

export const parse = check.options('requestId', {
  header: new Check(check.headerName.takes, check.headerName.accepts, (spelling: string) => ({
    name: spelling.toLowerCase(),
    spelling,
  })).default('x-request-id'),
  generate: check.callback<() => unknown>().optional(),
  source: check.headerValue.optional(),
  correlationId: check.callback<() => unknown>().optional(),
})

export type Settings = ReturnType<typeof parse>
