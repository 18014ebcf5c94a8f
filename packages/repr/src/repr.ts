import { type Call, callOf, check, defineLayer, type Layer, notify } from '@undici-layers/core'
import { parseRepr, type ReprOptions, type ReprSettings } from './options.ts'
import { lineOf, summariseCall, summariseResponse } from './summary.ts'

const DEFAULTS = parseRepr({})

/**
 * Has `util.inspect` and `console.log` show a response as one line: the `context` of a `request()` result, and the
 * whole of a `createFetch` response. The line is written only when it is shown.
 *
 * @example
 * console.log(await createFetch(new Agent().compose(repr()))(url)) // <Response [200] GET https://… 38ms>
 */
export function repr(options: ReprOptions = {}): Layer {
  return defineLayer({
    name: 'repr',
    options,
    parse(given) {
      const settings = parseRepr(given)
      return (call: Call) => describeWith(settings, call)
    },
    handle(request, receiver, next, describe) {
      request.call.describe = describe
      next(request, receiver)
    },
  })
}

/**
 * One line about a `request()` result, a Response, or the error of a call that passed a layer. It leaves out what it
 * does not know, and never reads the body.
 *
 * @example
 * assert.equal(response.statusCode, 200, reprOf(response))
 */
export function reprOf(response: object): string {
  const call = callOf(response)
  return call ? reprOfCall(call) : lineOf(summariseResponse(response, DEFAULTS.headers))
}

export function reprOfCall(call: Call): string {
  return call.describe?.(call) ?? describeWith(DEFAULTS, call)
}

function describeWith({ headers, format }: ReprSettings, call: Call): string {
  const summary = summariseCall(call, headers)
  let line = lineOf(summary)
  if (format === undefined) return line
  // A repr is read when something has gone wrong already, so a broken format must not hide it.
  notify('repr.format', call.request, () => (line = check.text.parse(format(summary, line), 'its result')))
  return line
}
