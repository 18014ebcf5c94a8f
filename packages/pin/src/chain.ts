import { X509Certificate } from 'node:crypto'
import type { DetailedPeerCertificate, TLSSocket } from 'node:tls'
import { pinOf } from './pin-of.ts'
import { peerOfSession } from './session.ts'
import { hexOf } from './spelling.ts'

/** A certificate of a server's chain. */
export interface SeenCertificate {
  readonly subject: string
  /** The pin of its public key. */
  readonly pin: string
  /** The pin of the whole certificate. */
  readonly fingerprint: string
  /** Whether signatures link the leaf to it. A server can send any certificate, so the others count for nothing. */
  readonly linked: boolean
}

export interface Chain {
  /** Leaf first. */
  readonly certificates: readonly SeenCertificate[]
  /** The pins that it meets. */
  readonly pins: ReadonlySet<string>
  /** Where its issuers come from. A resumed session holds none. */
  readonly issuers: 'handshake' | 'remembered' | 'unknown'
}

const MAX_DEPTH = 16
const MAX_REMEMBERED = 1024

const bySocket = new WeakMap<TLSSocket, Chain>()
/** By the leaf's fingerprint. Who signed a certificate does not depend on the connection, so all layers share this. */
const byLeaf = new Map<string, Chain>()

/** The chain behind a socket, worked out once for it. */
export function chainOf(socket: TLSSocket): Chain {
  let chain = bySocket.get(socket)
  if (chain === undefined) bySocket.set(socket, (chain = read(socket)))
  return chain
}

function read(socket: TLSSocket): Chain {
  const presented = presentedTo(socket)
  // The session comes first: on some Node versions, a call of getPeerX509Certificate() takes the leaf out of the chain.
  const session = socket.getSession()
  const leaf = (session && peerOfSession(session)) ?? presented[0]
  if (leaf === undefined) return link([], 'unknown')
  const issuers = presented.filter((raw) => !raw.equals(leaf))
  const chain = link([leaf, ...issuers], presented.length > 0 ? 'handshake' : 'unknown')
  const key = chain.certificates[0]?.fingerprint ?? ''
  if (chain.issuers === 'unknown') return byLeaf.get(key) ?? chain
  byLeaf.delete(key)
  if (byLeaf.size >= MAX_REMEMBERED) byLeaf.delete(byLeaf.keys().next().value as string)
  byLeaf.set(key, { ...chain, issuers: 'remembered' })
  return chain
}

/** Node joins these by name alone, and adds the root from the trust store. */
function presentedTo(socket: TLSSocket): Buffer[] {
  const found = new Set<DetailedPeerCertificate>()
  let next: DetailedPeerCertificate | undefined = socket.getPeerCertificate(true)
  for (; next?.raw && !found.has(next) && found.size < MAX_DEPTH; next = next.issuerCertificate) found.add(next)
  // Deno gives a plain Uint8Array.
  return Array.from(found, ({ raw }) => Buffer.from(raw))
}

function link(ders: readonly Uint8Array[], issuers: Chain['issuers']): Chain {
  const certificates: SeenCertificate[] = []
  let child: X509Certificate | undefined
  let linked = true
  try {
    for (const der of ders) {
      const certificate = new X509Certificate(der)
      linked &&= child === undefined || isSignedBy(child, certificate)
      const subject = (certificate.subject ?? '').replaceAll('\n', ', ')
      const [pin, fingerprint] = [pinOf(certificate), pinOf(certificate, 'certificate')]
      certificates.push(Object.freeze({ subject, pin, fingerprint, linked }))
      child = certificate
    }
  } catch {
    // The chain ends at a certificate whose key cannot be read.
  }
  // A browser shows the hash of the key in hex too, and nothing in the digits tells it from that of the certificate.
  const pins = new Set(certificates.flatMap((one) => (one.linked ? [one.pin, hexOf(one.pin), one.fingerprint] : [])))
  return { certificates: Object.freeze(certificates), pins, issuers }
}

/** `ca` needs the basic constraint, and the key usage for signing where usage is given (RFC 5280 §6.1.4). */
function isSignedBy(child: X509Certificate, issuer: X509Certificate): boolean {
  return issuer.ca && child.checkIssued(issuer) && child.verify(issuer.publicKey)
}
