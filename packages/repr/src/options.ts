import { check, type Duration } from '@undici-layers/core'
import type { ResponseSummary } from './summary.ts'

export interface ReprOptions {
  /** The headers to show: each from the response, or else from the request. @default ['x-request-id'] */
  headers?: readonly string[] | undefined
  /** Writes the line, from what is known and the line that would be shown without it. @default the standard line */
  format?: ((summary: ResponseSummary, line: string) => string) | undefined
}

export interface RaiseForStatusOptions {
  /** The statuses of 400 and above that are handed back as responses. @default [] */
  allow?: readonly number[] | undefined
  /** How much of the body the error keeps, after decoding. @default 8192 */
  maxBodyBytes?: number | undefined
  /** How long to wait for that much of the body. The error then has what has arrived. @default '1s' */
  maxBodyWait?: Duration | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    repr: ReprOptions
    raiseForStatus: RaiseForStatusOptions
  }
}

export const parseRepr = check.options('repr', {
  headers: check.list(check.headerName).default(['x-request-id']),
  format: check.callback<NonNullable<ReprOptions['format']>>().optional(),
})

export const parseRaiseForStatus = check.options('raiseForStatus', {
  allow: check.list(check.integer(400, 999)).default([]),
  maxBodyBytes: check.integer(0, 16 * 1024 * 1024).default(8192),
  maxBodyWait: check.delay.default('1s'),
})

export type ReprSettings = ReturnType<typeof parseRepr>
export type RaiseForStatusSettings = ReturnType<typeof parseRaiseForStatus>
