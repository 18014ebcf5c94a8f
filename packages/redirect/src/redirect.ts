import { debug, defineLayer, isDebugging, type Layer } from '@undici-layers/core'
import { Follower } from './follower.ts'
import { parse, type RedirectOptions } from './options.ts'

/**
 * Follows redirects by the rules of the Fetch standard, and keeps credentials from crossing to another origin.
 *
 * @example
 * const dispatcher = new Agent().compose(redirect({ max: 5, sensitiveHeaders: ['x-tenant-key'] }))
 */
export function redirect(options: RedirectOptions = {}): Layer {
  let warned = false
  return defineLayer({
    name: 'redirect',
    options,
    parse,
    handle(request, receiver, next, settings) {
      const { call } = request
      for (const name of settings.sensitiveHeaders) call.addSecretHeader(name)

      if (call.redirectMode === 'follow' || (call.redirectMode === undefined && settings.takeOverFetch)) {
        call.redirectsHandled = true
        request.body?.record(settings.maxReplayBytes)
        return next(request, new Follower(request, receiver, next, settings))
      }
      if (call.redirectMode === undefined && settings.limits.length > 0 && !warned) {
        warned = true
        warnOfPlainFetch(settings.limits)
      }
      if (isDebugging && call.redirectMode === undefined) {
        debug('redirect', request, 'follows none, because plain fetch does that itself', 'redirect.takeOverFetch')
      } else if (isDebugging) {
        debug('redirect', request, `follows none, because the call has redirect: '${call.redirectMode}'`)
      }
      next(request, receiver)
    },
  })
}

function warnOfPlainFetch(limits: readonly string[]): void {
  process.emitWarning(
    `Plain fetch follows redirects itself, so these options of redirect() do not apply to it: ${limits.join(', ')}. ` +
      'Use createFetch(dispatcher), or set takeOverFetch: true.',
    { code: 'ERR_LAYER_REDIRECT_UNDER_FETCH' },
  )
}
