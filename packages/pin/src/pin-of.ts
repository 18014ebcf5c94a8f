import { createHash, createPublicKey, type KeyObject, X509Certificate } from 'node:crypto'
import { isUint8Array } from 'node:util/types'
import { check, FileFormatError, OptionError, readKeyFile } from '@undici-layers/core'

const checkOf = check.oneOf('publicKey', 'certificate')
const TAKES = 'pinOf takes a certificate (PEM, DER or an X509Certificate, and not its path)'
const ARGUMENT = 'what it got'

/**
 * The pin of a certificate, given as PEM, DER, PKCS#7, an `X509Certificate` or a socket's peer certificate, or of a
 * public key. Of several certificates in one PEM it takes the first, and of a PKCS#7 chain the leaf. A pin of the public
 * key outlives a renewal that keeps the key; one of the certificate does not.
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
  if (whole) {
    if ('raw' in parsed) return createHash('sha256').update(parsed.raw).digest('hex')
    throw new OptionError(`${TAKES}, but got a public key, which has no pin of the whole certificate.`)
  }
  const key = parsed.publicKey.export({ type: 'spki', format: 'der' })
  return `sha256/${createHash('sha256').update(key).digest('base64')}`
}

type Pinnable = X509Certificate | { readonly publicKey: KeyObject }

function read(given: Parameters<typeof pinOf>[0]): Pinnable {
  try {
    return firstIn(typeof given === 'string' || isUint8Array(given) ? given : given.raw)
  } catch (cause) {
    // What it got is not quoted, as it may be a private key.
    if (cause instanceof FileFormatError) throw new OptionError(`${TAKES}, but cannot read ${cause.message}`)
    throw new OptionError(`${TAKES}, but got something else.`, {
      cause: (cause as NodeJS.ErrnoException).code?.startsWith('ERR_OSSL') ? cause : undefined,
    })
  }
}

function firstIn(content: string | Uint8Array): Pinnable {
  let key: string | undefined
  for (const { label, pem, bundle } of readKeyFile(content, ARGUMENT)) {
    if (label.endsWith('CERTIFICATE')) return bundle ? leafOf(bundle) : new X509Certificate(pem)
    if (label.endsWith('PUBLIC KEY')) key ??= pem
    if (label === 'PKCS12') {
      throw new FileFormatError(
        ARGUMENT,
        undefined,
        'it is PKCS#12. Convert it with `openssl pkcs12 -nokeys -in FILE`.',
      )
    }
  }
  if (key === undefined) throw new TypeError('no certificate')
  return { publicKey: createPublicKey(key) }
}

/** The first may be the root, whose pin would accept every certificate of that CA. */
function leafOf(bundle: readonly Buffer[]): X509Certificate {
  const all = bundle.map((der) => new X509Certificate(der))
  const [leaf, ...others] = all.filter(
    (one) => !all.some((other) => !other.raw.equals(one.raw) && other.checkIssued(one)),
  )
  if (leaf && others.every(({ raw }) => raw.equals(leaf.raw))) return leaf
  const problem = 'it is PKCS#7 with more than one chain. Pick a certificate from `openssl pkcs7 -print_certs`.'
  throw new FileFormatError(ARGUMENT, undefined, problem)
}
