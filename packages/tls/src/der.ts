/** X.690 §8.1: the tags that tell one kind of file from another. */
const INTEGER = 0x02
const OCTETS = 0x04
const IDENTIFIER = 0x06
const SEQUENCE = 0x30

interface Element {
  tag: number | undefined
  start: number
  end: number
}

/** Text that starts with '0' has the same first byte, but no long form of length after it, and no version. */
export function isDer(bytes: Uint8Array): boolean {
  const size = bytes[1] ?? 0
  return (
    bytes[0] === SEQUENCE &&
    (size < 0x80 ? bytes[2] === INTEGER || (bytes[2] === SEQUENCE && bytes[4] === IDENTIFIER) : size <= 0x84)
  )
}

/** The structures in a file, one after another. Undefined if one is cut short or something else lies among them. */
export function splitDer(bytes: Buffer): Buffer[] | undefined {
  const parts: Buffer[] = []
  let offset = 0
  while (bytes[offset] === SEQUENCE) {
    const { end } = elementAt(bytes, offset)
    if (end > bytes.length) return undefined
    parts.push(bytes.subarray(offset, end))
    offset = end
  }
  return bytes.toString('latin1', offset).trim() === '' ? parts : undefined
}

/** The PEM label that a structure would have, going by its first two fields. */
export function labelOf(der: Buffer): string {
  const first = elementAt(der, elementAt(der, 0).start)
  if (first.tag === IDENTIFIER) return 'PKCS7'
  if (first.tag !== INTEGER) return der[first.start] === IDENTIFIER ? 'ENCRYPTED PRIVATE KEY' : 'CERTIFICATE'
  if (der[first.start] === 3) return 'PKCS12'
  if (der[first.end] === INTEGER) return 'RSA PRIVATE KEY'
  return der[first.end] === OCTETS ? 'EC PRIVATE KEY' : 'PRIVATE KEY'
}

/** An indefinite length, which some PKCS#12 writers use, is taken to reach the end. */
function elementAt(bytes: Buffer, offset: number): Element {
  const size = bytes[offset + 1] ?? 0
  const start = offset + 2 + Math.max(size - 0x80, 0)
  const length = size < 0x80 ? size : bytes.subarray(offset + 2, start).reduce((sum, byte) => sum * 256 + byte, 0)
  return { tag: bytes[offset], start, end: size === 0x80 ? bytes.length : start + length }
}
