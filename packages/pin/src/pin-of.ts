import { createHash, X509Certificate } from 'node:crypto'
import { check, decodeTextFile, OptionError } from '@undici-layers/core'

const DER_SEQUENCE = 0x30
const checkOf = check.oneOf('publicKey', 'certificate')

/**
 * The pin of a certificate, given as PEM, DER, an `X509Certificate` or a socket's peer certificate. Of several in one
 * PEM it takes the first. A pin of the public key outlives a renewal that keeps the key; one of the certificate does not.
 *
 * @example
 * pinOf(readFileSync('server.pem')) // 'sha256/…'
 */
export function pinOf(
  certificate: string | Uint8Array | { readonly raw: Uint8Array },
  of: 'publicKey' | 'certificate' = 'publicKey',
): string {
  const whole = checkOf.parse(of, 'the second argument of pinOf') === 'certificate'
  const parsed = certificate instanceof X509Certificate ? certificate : read(certificate)
  if (whole) return createHash('sha256').update(parsed.raw).digest('hex')
  const key = parsed.publicKey.export({ type: 'spki', format: 'der' })
  return `sha256/${createHash('sha256').update(key).digest('base64')}`
}

function read(given: Parameters<typeof pinOf>[0]): X509Certificate {
  try {
    if (typeof given === 'string') return new X509Certificate(given)
    if (!(given instanceof Uint8Array)) return new X509Certificate(given.raw)
    return new X509Certificate(given[0] === DER_SEQUENCE ? given : decodeTextFile(given, { lenient: true }))
  } catch (cause) {
    // What it got is not quoted, as it may be a private key.
    throw new OptionError('pinOf takes a certificate (PEM, DER or an X509Certificate), but got something else.', {
      cause: (cause as NodeJS.ErrnoException).code?.startsWith('ERR_OSSL') ? cause : undefined,
    })
  }
}
