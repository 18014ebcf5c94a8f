import { createSecretKey, hkdfSync, type KeyObject } from 'node:crypto'
import { isUint8Array } from 'node:util/types'
import { check, OptionError } from '@undici-layers/core'

const MIN_SECRET_BYTES = 16

type Secret = string | Uint8Array

/** The options of `signing()` and `encryption()`. */
export interface SecretOptions {
  /**
   * At least 16 random bytes, as a string or bytes. Do not use a password, because nothing slows down guessing. To change
   * secrets, give a list: the first one writes, and all of them read. Required.
   */
  secret: Secret | readonly Secret[]
}

const isSecret = (value: unknown): boolean =>
  (typeof value === 'string' || isUint8Array(value)) && Buffer.byteLength(value) >= MIN_SECRET_BYTES

const secret = check
  .where<SecretOptions['secret']>(
    `a string or bytes, ${MIN_SECRET_BYTES} bytes or longer, or a list of those`,
    (value) => (Array.isArray(value) ? value.length > 0 && value.every(isSecret) : isSecret(value)),
  )
  .secret()

/** A key for each secret (RFC 5869). The stage's name goes into it, so that one secret can serve both stages. */
export function keysOf(stage: 'signing' | 'encryption', options: SecretOptions): [KeyObject, ...KeyObject[]] {
  // The usual refusal would quote it.
  if (typeof options === 'string') throw new OptionError(`${stage} takes an object: ${stage}({ secret }).`)
  const secrets = [check.options(stage, { secret })(options).secret].flat()
  const derive = (one: Secret): KeyObject =>
    createSecretKey(Buffer.from(hkdfSync('sha256', one, '', `undici-layers cache 1 ${stage}`, 32)))
  return secrets.map(derive) as [KeyObject, ...KeyObject[]]
}
