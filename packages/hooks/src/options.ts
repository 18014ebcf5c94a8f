import {
  type Awaitable,
  check,
  type Duration,
  type HeaderChanges,
  type LayerRequest,
  type MadeResponse,
  mergeOptions,
  type ResponseHead,
  type Size,
} from '@undici-layers/core'

/** What a response hook is called with. */
export interface HookedResponse extends ResponseHead {
  /** With `peekBytes`, the start of the body, decompressed and decoded. Secrets are not masked. */
  readonly body?: string | undefined
  /** With `peekBytes`, whether `body` is less than the whole body. */
  readonly bodyTruncated?: boolean | undefined
}

/** What a response hook may change. */
export interface ResponseChanges {
  /** From 200 to 599. @default unchanged */
  status?: number | undefined
  /** @default the usual phrase if the status changes, else unchanged */
  statusText?: string | undefined
  /** Merged over the headers: `null` removes one. @default unchanged */
  headers?: HeaderChanges | undefined
  /**
   * Takes the place of the whole body: a string, bytes, a stream of bytes, or `null` for none.
   *
   * The layer corrects Content-Length, and removes the old Content-Encoding and digest headers. A string is encoded as
   * UTF-8. Later hooks see the new body, unless it is a stream. If a hook returns the very string that it got as
   * `body`, the response keeps its original body.
   * @default unchanged
   */
  body?: MadeResponse['body']
}

/** A response with which a request hook answers, in place of the server. */
export interface HookResponse {
  /** From 200 to 599. Required. */
  status: number
  /** @default the usual phrase for the status */
  statusText?: string | undefined
  /** In any letter case. @default none */
  headers?: HeaderChanges | undefined
  /** A string, bytes, or a stream of bytes. @default none */
  body?: MadeResponse['body']
}

/** Returns nothing, another request made by `request.with()`, or a response of its own. */
export type RequestHook<Context = unknown> = (
  request: LayerRequest,
  context: Context,
) => Awaitable<LayerRequest | HookResponse | Response | void>

/** Returns nothing, or what is to change. The body waits until it is done. */
export type ResponseHook<Context = unknown> = (
  response: HookedResponse,
  context: Context,
) => Awaitable<ResponseChanges | void>

/** Is called with a failure before the caller gets it. What it returns is awaited, and otherwise unused. */
export type ErrorHook<Context = unknown> = (error: unknown, request: LayerRequest, context: Context) => unknown

/** The options of `hooks()`. */
export interface HooksOptions<Context = unknown> {
  /** Run in order before each hop is sent. @default none */
  request?: RequestHook<Context> | readonly RequestHook<Context>[] | undefined
  /** Run in order when the headers of each hop arrive. @default none */
  response?: ResponseHook<Context> | readonly ResponseHook<Context>[] | undefined
  /** Run in order when a hop fails. @default none */
  error?: ErrorHook<Context> | readonly ErrorHook<Context>[] | undefined
  /** Given to every hook as it is. One given for a request replaces the layer's. @default undefined */
  context?: Context | undefined
  /**
   * How much of the decoded body response hooks get as `body`. The caller still gets every byte.
   *
   * An event stream is not held, and its `body` is `''`.
   * @default 0
   */
  peekBytes?: Size | undefined
  /** How long to wait for `peekBytes` of a body. The hooks then get what has arrived. @default '1s' */
  peekTimeout?: Duration | undefined
  /** Whether a hook that throws fails the call, or is skipped with a process warning. @default 'throw' */
  onError?: 'throw' | 'warn' | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    /** A request cannot know the layer's type of context, so its hooks declare the one that they expect. */
    hooks: Omit<HooksOptions<never>, 'context'> & { context?: unknown }
  }
}

function oneOrMany<Hook extends (...args: never[]) => unknown>() {
  const hook = check.callback<Hook>()
  return check
    .either(
      hook.map((one): readonly Hook[] => [one]),
      check.list(hook),
    )
    .default([])
}

const lists = { request: oneOrMany<RequestHook>(), response: oneOrMany<ResponseHook>(), error: oneOrMany<ErrorHook>() }

export const parse = check.options('hooks', {
  ...lists,
  context: check.anything,
  peekBytes: check.size.default(0),
  peekTimeout: check.delay.default('1s'),
  onError: check.oneOf('throw', 'warn').default('throw'),
})

export type Settings = ReturnType<typeof parse>

/** The hooks of an override run after those that are there already. */
export function merge(options: object, override: object): object {
  const joined = Object.entries(lists).map(([name, list]) => [
    name,
    [options, override].flatMap<unknown>((given) => list.parse(Reflect.get(given, name), `hooks.${name}`)),
  ])
  return mergeOptions(options, { ...override, ...Object.fromEntries(joined) } as object)
}
