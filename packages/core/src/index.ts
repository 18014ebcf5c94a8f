export type { Call, Caller, CallEvents } from './call/call.ts'
export { andThen, type Awaitable, invoke, isThenable, notify } from './call/callbacks.ts'
export { type CacheInfo, type CallInfo, callOf, infoOf, type RedirectInfo } from './call/info.ts'
export { checkOrigins, mayGetCredentials, type Origins, OriginsRequiredError } from './credentials/origins.ts'
export {
  BodyNotReplayableError,
  CallbackError,
  FixedOriginError,
  LayerError,
  type LayerErrorOptions,
  messageOf,
  OptionError,
  OrderError,
  type RequestLine,
} from './errors.ts'
export { createFetch, type Fetch, type FetchInit } from './fetch/create-fetch.ts'
export { type HeldResponse, hold, MAX_DRAIN_BYTES } from './flow/hold.ts'
export type { Receiver, ResponseHead, Send, Source } from './flow/protocol.ts'
export { Relay } from './flow/relay.ts'
export { type MadeResponse, replay } from './flow/replay.ts'
export { KeyedState, keyOf } from './keyed-state.ts'
export { defineLayer, type Handle, type LayerDefinition, mergeOptions } from './layer/define-layer.ts'
export { isLayer, type Layer } from './layer/layer.ts'
export type { LayerOptions, Overrides } from './layer/layer-options.ts'
export type { Position, Slot } from './layer/order.ts'
export { override, withOverrides } from './layer/overrides.ts'
export { sendThrough, stack, type Stackable } from './layer/stack.ts'
export { type BodySource, MAX_REPLAY_BYTES, type RequestBody } from './message/body.ts'
export {
  type HeaderChanges,
  headerLinesOf,
  type HeaderMap,
  headerOf,
  mergeHeaders,
  toHeaderMap,
} from './message/headers.ts'
export { parseHttpDate, parseRetryAfter } from './message/http-date.ts'
export type { LayerRequest, RequestChanges, TransportOptions } from './message/request.ts'
export { isRedirectStatus, statusTextOf } from './message/status.ts'
export { isNetworkCode } from './network-codes.ts'
export { Check, check, isPlainObject, refuse } from './options/check.ts'
export type { Duration } from './options/duration.ts'
export { BodyPreview } from './preview/body-preview.ts'
export { isSecretField, redactText } from './preview/redact-text.ts'
export { printable } from './printable.ts'
export {
  isSecretHeader,
  isSecretParameter,
  REDACTED,
  redactHeaders,
  redactUrl,
  SECRET_HEADERS,
  SECRET_PARAMETERS,
} from './secrets.ts'
export type { Connection, ConnectionGuard } from './undici/connection-guard.ts'
export { sendTo } from './undici/wire.ts'
export { decodeTextFile, FileFormatError, type TextFileOptions } from './text-file.ts'
