import { type Dispatcher, request } from 'undici'
import { onTestFinished, vi } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { infoOf } from '../../core/src/index.ts'
import { cache, type CacheOptions, memoryStore } from '../src/index.ts'

export const FRESH = { 'cache-control': 'max-age=60' }

/** Stops the wall clock on a whole second, and gives the function that moves it on. */
function stopClock() {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2030, 0, 1) })
  onTestFinished(() => void vi.useRealTimers())
  return (seconds: number) => void vi.setSystemTime(Date.now() + seconds * 1000)
}

export const httpDate = (seconds: number) => new Date(Date.now() + seconds * 1000).toUTCString()

/** Reads a response whole. `state` is its cache status, followed by the reason if there is one. */
export async function read(response: Dispatcher.ResponseData) {
  const text = await response.body.text()
  const info = infoOf(response)?.cache
  const state = [info?.status, info?.reason].filter(Boolean).join(' ')
  return { status: response.statusCode, headers: response.headers, text, info, state, response }
}

/**
 * A cache in front of a server, on a stopped clock. `answer` is the headers of every response, or a function of the
 * request and its number that gives `{ status, body, ...headers }`, or that writes the response itself and gives
 * nothing. The body is by default the number of the request. `inner` layers run inside the cache.
 */
export async function scene(
  answer: object | ((request, number, response) => unknown),
  options: CacheOptions = {},
  ...inner
) {
  const pass = stopClock()
  const origin = await serve(async (incoming, response, number) => {
    response.sendDate = false
    const given = typeof answer === 'function' ? await answer(incoming, number, response) : answer
    if (given === undefined) return
    const { status = 200, body = String(number), ...headers } = given
    response.statusCode = status
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
    response.end(body)
  })
  const layer = cache(options)
  const dispatcher = agentWith(...inner, layer)
  const open = (path = '/', init = {}) => request(origin.origin + path, { dispatcher, ...init })
  const send = async (path = '/', init = {}) => read(await open(path, init))
  /** Sends requests one after another, each a path or the options of one to `/`, and gives their states. */
  async function states(...requests: (string | Record<string, unknown>)[]) {
    const seen: string[] = []
    for (const one of requests) {
      const { path, ...init } = typeof one === 'string' ? { path: one } : one
      seen.push((await send(path as string, init)).state)
    }
    return seen
  }
  return { ...origin, layer, dispatcher, open, send, states, pass }
}

/** Options for one request. */
export const asking = (options: CacheOptions) => ({ layers: { cache: options } })

/** A promise with its resolver. */
export function gate<Value = void>() {
  let open!: (value: Value) => void
  const opened = new Promise<Value>((resolve) => (open = resolve))
  return { open, opened }
}

export const eventually = (assertion: () => unknown) => vi.waitFor(assertion, { timeout: 15_000, interval: 2 })

/** All that a cache holds, as one text to search for secrets. */
export async function dump(layer) {
  const entries: unknown[] = []
  for await (const entry of layer.entries()) entries.push({ ...entry, body: String(entry.body) })
  return JSON.stringify(entries)
}

const METHODS = ['get', 'set', 'delete', 'invalidate', 'entries', 'clear']

/** A store of bytes in memory, each call of which goes through `around`. */
export function storeWith(
  around: (call: () => unknown, method: string, args: unknown[]) => unknown,
  inner = memoryStore(),
) {
  const methods = METHODS.map((name) => [
    name,
    (...args) => (name === 'entries' ? inner.entries() : around(() => inner[name](...args), name, args)),
  ])
  return Object.fromEntries(methods)
}
