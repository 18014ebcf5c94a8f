import { createPrivateKey, type KeyObject, type X509Certificate } from 'node:crypto'
import { PassThrough } from 'node:stream'
import { createSecureContext, type SecureContext, TLSSocket } from 'node:tls'
import { FileFormatError, type KeyFileBlock, messageOf, printable, readKeyFile } from '@undici-layers/core'
import { certificatesAmong, lacking } from './certificates.ts'
import { TlsIdentityError } from './errors.ts'
import { blocksOf, type Source } from './source.ts'

/** A client certificate, first in its chain, and its key, decrypted. The two sources may be one. */
export function identityOf(cert: Source, key: Source, passphrase: string | undefined): { cert: string; key: string } {
  const blocks = blocksOf(cert)
  const chain = certificatesAmong(blocks)
  if (chain.length === 0) throw lacking('certificate', cert.name, blocks)
  const privateKey = decrypt(keyBlockOf(key), passphrase)
  const leaf = chain.find(({ parsed }) => parsed.checkPrivateKey(privateKey))
  if (leaf === undefined) {
    const message = `the key in ${key.name} does not match the certificate in ${cert.name} (${subjectOf(chain[0]?.parsed)}).`
    throw new TlsIdentityError('KEY_MISMATCH', printable(message))
  }
  checkDates(leaf.parsed, cert.name)
  const identity = {
    cert: [...new Set([leaf, ...chain].map(({ pem }) => pem))].join(''),
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
  }
  try {
    createSecureContext(identity)
  } catch (cause) {
    throw unusable(cert.name, cause)
  }
  return identity
}

/** Opens a PKCS#12 file once, so that its faults show now and not on the first connection. */
export function checkedPfx({ name, content }: Source, passphrase: string | undefined): Buffer {
  const [block] = readKeyFile(content, name)
  if (block?.label !== 'PKCS12') {
    throw new FileFormatError(name, undefined, 'it is not PKCS#12. PEM and DER go in cert and key.')
  }
  let secureContext: SecureContext
  try {
    secureContext = createSecureContext({ pfx: block.der, passphrase })
  } catch (cause) {
    const message = messageOf(cause)
    if (/mac verify failure|bad decrypt/i.test(message)) throw wrongPassphrase(name, passphrase)
    if (!/unsupported/i.test(message)) throw unusable(name, cause)
    const problem = 'is encrypted with a cipher that OpenSSL 3 has retired, such as RC2. Export it again with AES'
    throw new TlsIdentityError('UNUSABLE', `${printable(name)} ${problem}.`, cause)
  }
  // Only a socket shows the certificate of a context. This one connects to nothing.
  const socket = new TLSSocket(new PassThrough(), { secureContext })
  const certificate = socket.getX509Certificate()
  socket.destroy()
  if (certificate) checkDates(certificate, name)
  return block.der
}

function keyBlockOf(source: Source): KeyFileBlock {
  const blocks = blocksOf(source)
  const [first, second] = blocks.filter(({ label }) => label.endsWith('PRIVATE KEY'))
  if (first === undefined) throw lacking('private key', source.name, blocks)
  if (second) throw new FileFormatError(source.name, second.line, 'a second private key begins here. Keep one.')
  return first
}

function decrypt({ label, pem, file, line }: KeyFileBlock, passphrase: string | undefined): KeyObject {
  try {
    return createPrivateKey({ key: pem, passphrase: passphrase ?? '' })
  } catch (cause) {
    if (label.startsWith('ENCRYPTED') || pem.includes('DEK-Info')) throw wrongPassphrase(file, passphrase)
    const fault = label.startsWith('OPENSSH') ? 'is an SSH key, which TLS cannot use' : 'is cut short or damaged'
    throw new FileFormatError(file, line, `the private key ${fault}.`, cause)
  }
}

function checkDates(certificate: X509Certificate, file: string): void {
  const [from, to] = [new Date(certificate.validFrom), new Date(certificate.validTo)]
  const which = printable(`the client certificate in ${file} (${subjectOf(certificate)})`)
  if (to.getTime() < Date.now()) throw new TlsIdentityError('EXPIRED', `${which} expired at ${to.toISOString()}.`)
  if (from.getTime() > Date.now()) {
    throw new TlsIdentityError('NOT_YET_VALID', `${which} is not valid until ${from.toISOString()}.`)
  }
}

function subjectOf(certificate: X509Certificate | undefined): string {
  return certificate?.subject?.replaceAll('\n', ', ') ?? 'no subject'
}

function wrongPassphrase(file: string, passphrase: string | undefined): TlsIdentityError {
  const name = printable(file)
  const message = passphrase ? `the passphrase is wrong for ${name}.` : `${name} is encrypted, and needs a passphrase.`
  return new TlsIdentityError('PASSPHRASE', message)
}

function unusable(file: string, cause: unknown): TlsIdentityError {
  return new TlsIdentityError('UNUSABLE', `OpenSSL cannot use ${printable(file)}: ${messageOf(cause)}`, cause)
}
