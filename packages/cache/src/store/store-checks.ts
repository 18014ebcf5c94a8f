import { homedir } from 'node:os'
import { isAbsolute, join, resolve } from 'node:path'
import { type Check, check } from '@undici-layers/core'
import { checkSerializer } from '../serializers/codec.ts'

/**
 * The checks for the options that stores have in common.
 *
 * @example
 * const parse = check.options('levelStore', { path: storeChecks.path('level'), serializer: storeChecks.serializer })
 */
export const storeChecks = {
  /** Gives the pipeline as it is, for the store to expose as its `serializer`. */
  serializer: checkSerializer,
  /** Gives an absolute path, with `~` expanded. The default is `name` in this library's part of the OS cache folder. */
  path(name: string): Check<string> {
    return check.path.optional().map((path) => path ?? resolve(cacheFolder(), 'undici-layers', name))
  },
}

function cacheFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env
  if (process.platform === 'win32') return LOCALAPPDATA || join(homedir(), 'AppData', 'Local')
  // The XDG Base Directory Specification has a relative path ignored.
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache')
}
