import { KeyObject, randomBytes, webcrypto } from 'node:crypto'
import { isIP } from 'node:net'
import * as x509 from '@peculiar/x509'

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
const DAY = 86_400_000

export interface Identity {
  /** PEM. */
  cert: string
  /** PEM, PKCS#8. */
  key: string
  subject: string
  keys: webcrypto.CryptoKeyPair
}

interface Wish {
  name?: string
  hosts?: string[]
  /** Whoever signs it. Without one it signs itself. */
  issuer?: Pick<Identity, 'subject' | 'keys'>
  ca?: boolean
  /** What its key may be used for. Without this, anything. */
  usages?: (keyof typeof x509.KeyUsageFlags)[]
  keys?: webcrypto.CryptoKeyPair
  notBefore?: Date
  notAfter?: Date
}

/** Makes a certificate and its key, by default a self-signed one for loopback. */
export async function issue(wish: Wish = {}): Promise<Identity> {
  const { name = 'localhost', hosts = ['localhost', '127.0.0.1'], issuer, ca = false, usages = [] } = wish
  const keys = wish.keys ?? (await webcrypto.subtle.generateKey(ALGORITHM, true, ['sign', 'verify']))
  const subject = `CN=${name}`
  const names = hosts.map((value) => ({ type: isIP(value) ? ('ip' as const) : ('dns' as const), value }))
  const usage = usages.reduce((flags, one) => flags | x509.KeyUsageFlags[one], 0)
  const certificate = await x509.X509CertificateGenerator.create({
    serialNumber: `01${randomBytes(8).toString('hex')}`,
    subject,
    issuer: issuer?.subject ?? subject,
    notBefore: wish.notBefore ?? new Date(Date.now() - DAY),
    notAfter: wish.notAfter ?? new Date(Date.now() + DAY),
    signingAlgorithm: ALGORITHM,
    // Where the DOM's types are loaded too, its CryptoKey and Node's differ.
    publicKey: keys.publicKey as never,
    signingKey: (issuer?.keys ?? keys).privateKey as never,
    extensions: [
      new x509.BasicConstraintsExtension(ca, undefined, true),
      ...(ca ? [] : [new x509.SubjectAlternativeNameExtension(names)]),
      ...(usage ? [new x509.KeyUsagesExtension(usage, true)] : []),
    ],
  })
  const key = KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' }).toString()
  return { cert: `${certificate.toString('pem')}\n`, key, subject, keys }
}
