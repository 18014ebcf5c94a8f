import { check, checkOrigins, isPlainObject, MAX_DRAIN_BYTES, MAX_REPLAY_BYTES } from '@undici-layers/core'
import { type AuthFunction, type AuthScheme, schemeOf } from './scheme.ts'

export interface AuthOptions {
  /** The only origins that get the credentials. Plain `fetch` needs it. @default the origin that the call began with */
  origins?: readonly (string | URL)[] | undefined
  /** How much of a streamed request body is kept, so that it can be sent again after a 401. @default 1 MiB */
  maxReplayBytes?: number | undefined
  /** How much of the body of a 401 is read to keep its connection. @default 128 KiB */
  maxDrainBytes?: number | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    auth: AuthOptions & {
      /** Other credentials for this request. @default those given to `auth` */
      scheme?: AuthScheme | AuthFunction | undefined
    }
  }
}

const scheme = check
  .where<AuthScheme | AuthFunction>(
    'basic(…), bearer(…), digest(…), netrc() or a function',
    (value) => typeof value === 'function' || (isPlainObject(value) && typeof value.credentialsFor === 'function'),
  )
  .map((given) => (typeof given === 'function' ? schemeOf(given) : given))
  .secret()

const shape = {
  origins: checkOrigins,
  maxReplayBytes: check.count.default(MAX_REPLAY_BYTES),
  maxDrainBytes: check.count.default(MAX_DRAIN_BYTES),
}

/** The factory takes the scheme apart from its options, whereas an override takes it among them. */
export const checkFactoryOptions = check.options('auth', shape)
export const parse = check.options('auth', { scheme, ...shape })

export type Settings = ReturnType<typeof parse>
