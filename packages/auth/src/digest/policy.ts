import { createHash } from 'node:crypto'
import { type Challenge, parseChallenges } from './challenges.ts'

/** Node's name for each algorithm, weakest first. RFC 7616 has no SHA-512, but httpbin offers it. */
const HASHES = new Map([
  ['MD5', 'md5'],
  ['SHA-256', 'sha256'],
  ['SHA-512-256', 'sha512-256'],
  ['SHA-512', 'sha512'],
])
const STRENGTHS = [...HASHES.values()]

/** A Digest challenge that can be answered. Like every header value, its texts hold one byte in each character. */
export interface Offer {
  readonly realm: string
  readonly nonce: string
  readonly opaque: string | undefined
  /** As the server spelled it, if it did. */
  readonly algorithm: string | undefined
  readonly hash: string
  readonly isSession: boolean
  /** Undefined for a server that follows RFC 2069. */
  readonly qop: 'auth' | 'auth-int' | undefined
  readonly userhash: boolean
  readonly utf8: boolean
  readonly stale: boolean
}

/** All that goes into one Authorization header, besides the offer. */
export interface Proof {
  readonly user: string
  readonly password: string
  readonly method: string
  readonly uri: string
  readonly cnonce: string
  readonly count: number
  /** For auth-int. */
  readonly body?: Buffer | undefined
}

/** The strongest Digest challenge in the lines of WWW-Authenticate, and of equals the first. */
export function bestOffer(lines: readonly string[]): Offer | undefined {
  const offers = lines.flatMap(parseChallenges).flatMap((challenge) => offerOf(challenge) ?? [])
  return offers.toSorted((a, b) => STRENGTHS.indexOf(b.hash) - STRENGTHS.indexOf(a.hash))[0]
}

function offerOf({ scheme, parameters }: Challenge): Offer | undefined {
  const says = (name: string, value: string): boolean => parameters.get(name)?.toLowerCase() === value
  const nonce = parameters.get('nonce')
  const algorithm = parameters.get('algorithm')
  const name = algorithm?.toUpperCase() ?? 'MD5'
  const hash = HASHES.get(name.replace(/-SESS$/, ''))
  const qops = parameters
    .get('qop')
    ?.toLowerCase()
    .match(/[^\s,]+/g)
  const qop = (['auth', 'auth-int'] as const).find((known) => qops?.includes(known))
  if (scheme !== 'digest' || nonce === undefined || hash === undefined || (qops && !qop)) return undefined
  return {
    realm: parameters.get('realm') ?? '',
    nonce,
    opaque: parameters.get('opaque'),
    algorithm,
    hash,
    isSession: name.endsWith('-SESS'),
    qop,
    userhash: says('userhash', 'true'),
    utf8: says('charset', 'utf-8'),
    stale: says('stale', 'true'),
  }
}

/** The value of Authorization (RFC 7616 §3.4). */
export function authorizationOf(offer: Offer, proof: Proof): string {
  const { realm, nonce, opaque, algorithm, qop, isSession } = offer
  const { method, uri, cnonce, body = '' } = proof
  const digestOf = (data: string | Buffer): string =>
    createHash(offer.hash)
      .update(typeof data === 'string' ? Buffer.from(data, 'latin1') : data)
      .digest('hex')
  const hash = (...parts: string[]): string => digestOf(parts.join(':'))
  // RFC 7616 §4 asks for NFC from a client that was told UTF-8.
  const bytesOf = (text: string): string => Buffer.from(offer.utf8 ? text.normalize() : text).toString('latin1')

  const user = bytesOf(proof.user)
  const nc = proof.count.toString(16).padStart(8, '0')
  const secret = hash(user, realm, bytesOf(proof.password))
  const a1 = isSession ? hash(secret, nonce, cnonce) : secret
  const a2 = qop === 'auth-int' ? hash(method, uri, digestOf(body)) : hash(method, uri)
  const response = qop ? hash(a1, nonce, nc, cnonce, qop, a2) : hash(a1, nonce, a2)

  const fields = [
    usernameField(offer.userhash ? hash(user, realm) : user, offer),
    `realm=${quote(realm)}`,
    `uri=${quote(uri)}`,
    algorithm && `algorithm=${algorithm}`,
    `nonce=${quote(nonce)}`,
    qop && `nc=${nc}`,
    (qop || isSession) && `cnonce=${quote(cnonce)}`,
    qop && `qop=${qop}`,
    `response="${response}"`,
    opaque !== undefined && `opaque=${quote(opaque)}`,
    offer.userhash && 'userhash=true',
  ]
  return `Digest ${fields.filter(Boolean).join(', ')}`
}

/** Only a server that names a charset is new enough to know `username*` (RFC 7616 §3.4.4). */
function usernameField(user: string, { utf8 }: Offer): string {
  if (!utf8 || !/[\x80-\xff]/.test(user)) return `username=${quote(user)}`
  const escaped = user.replace(/[^\w.~-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)
  return `username*=UTF-8''${escaped}`
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`
}
