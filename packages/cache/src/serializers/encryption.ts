import { createCipheriv, createDecipheriv, createHmac, type KeyObject, randomBytes } from 'node:crypto'
import { keysOf, type SecretOptions } from './secret.ts'
import type { SerializerStage } from './serializer.ts'

// nonce | ciphertext | tag
const CIPHER = 'aes-256-gcm'
const NONCE_BYTES = 12
const TAG_BYTES = 16

/**
 * A stage that encrypts entries with AES-256-GCM. It also does all that `signing` does.
 *
 * @example
 * redisStore({ client, serializer: [compression(), encryption({ secret })] })
 */
export function encryption(options: SecretOptions): SerializerStage {
  const secrets = keysOf('encryption', options)
  return {
    encode(bytes, key) {
      const nonce = randomBytes(NONCE_BYTES)
      const cipher = createCipheriv(CIPHER, cipherKeyOf(secrets[0], key), nonce)
      return Buffer.concat([nonce, cipher.update(bytes), cipher.final(), cipher.getAuthTag()])
    },
    decode(sealed, key) {
      for (const secret of secrets) {
        const bytes = decrypt(sealed, cipherKeyOf(secret, key))
        if (bytes !== undefined) return bytes
      }
      throw new Error('the entry cannot be decrypted: it was changed, moved, or written with another secret')
    },
  }
}

/** Binds the entry to its key, and keeps a busy cache far from the 2³² random nonces that GCM allows one cipher key. */
function cipherKeyOf(secret: KeyObject, key: string): Buffer {
  return createHmac('sha256', secret).update(key).digest()
}

function decrypt(sealed: Buffer, cipherKey: Buffer): Buffer | undefined {
  if (sealed.length < NONCE_BYTES + TAG_BYTES) return undefined
  const decipher = createDecipheriv(CIPHER, cipherKey, sealed.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES })
  const bytes = decipher.setAuthTag(sealed.subarray(-TAG_BYTES)).update(sealed.subarray(NONCE_BYTES, -TAG_BYTES))
  try {
    decipher.final()
    return bytes
  } catch {
    return undefined
  }
}
