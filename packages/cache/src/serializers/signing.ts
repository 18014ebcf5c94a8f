import { createHmac, type KeyObject, timingSafeEqual } from 'node:crypto'
import { keysOf, type SecretOptions } from './secret.ts'
import type { SerializerStage } from './serializer.ts'

const SIGNATURE_BYTES = 32

/**
 * A stage that appends an HMAC-SHA-256 of the entry and its key. Whoever can write to the store, but lacks the secret,
 * can neither forge an entry nor move one to another key. They can still read it.
 *
 * @example
 * redisStore({ client, serializer: signing({ secret }) })
 */
export function signing(options: SecretOptions): SerializerStage {
  const secrets = keysOf('signing', options)
  return {
    encode: (bytes, key) => Buffer.concat([bytes, sign(secrets[0], key, bytes)]),
    decode(signed, key) {
      const bytes = signed.subarray(0, -SIGNATURE_BYTES)
      const signature = signed.subarray(-SIGNATURE_BYTES)
      const fits = (secret: KeyObject): boolean => timingSafeEqual(signature, sign(secret, key, bytes))
      if (signature.length === SIGNATURE_BYTES && secrets.some(fits)) return bytes
      throw new Error('the entry is wrongly signed: it was changed, moved, or written with another secret')
    },
  }
}

/** Keys are all of one length, so none runs into the bytes after it. */
function sign(secret: KeyObject, key: string, bytes: Buffer): Buffer {
  return createHmac('sha256', secret).update(key).update(bytes).digest()
}
