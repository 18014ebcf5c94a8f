/** The field `peer`, `[3]`, of the ASN.1 in which OpenSSL writes a session. */
const PEER_TAG = 0xa3
const SEQUENCE_TAG = 0x30
/** Recent Node versions put this in front of a session, and then a server name with its length. */
const NODE_MARK = Buffer.from('\0nodejs:tls:session:1\0')

interface Element {
  tag: number
  start: number
  end: number
}

/**
 * The DER of the certificate with which a server proved itself when a TLS session was made. The fields are walked and
 * not searched, because the server chooses the bytes of the ticket that lies among them.
 */
export function peerOfSession(session: Buffer): Buffer | undefined {
  const marked = session.length >= NODE_MARK.length + 2 && NODE_MARK.equals(session.subarray(0, NODE_MARK.length))
  const whole = elementAt(session, marked ? NODE_MARK.length + 2 + session.readUInt16BE(NODE_MARK.length) : 0)
  let field = whole?.tag === SEQUENCE_TAG ? elementAt(session, whole.start) : undefined
  while (field && field.tag !== PEER_TAG) field = elementAt(session, field.end)
  return field && session.subarray(field.start, field.end)
}

/** X.690 §8.1. */
function elementAt(bytes: Uint8Array, offset: number): Element | undefined {
  const [tag, size] = [bytes[offset], bytes[offset + 1]]
  if (tag === undefined || size === undefined) return undefined
  const start = offset + 2 + (size < 0x80 ? 0 : size - 0x80)
  const length = size < 0x80 ? size : bytes.subarray(offset + 2, start).reduce((sum, byte) => sum * 256 + byte, 0)
  return start + length <= bytes.length ? { tag, start, end: start + length } : undefined
}
