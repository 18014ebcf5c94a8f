import { certificatesInPkcs7, isDer, isPkcs12, labelOf, splitDer } from './der.ts'
import { blocksOfPem, toPem } from './pem.ts'
import { decodeTextFile, FileFormatError } from './text-file.ts'

/** One certificate, key or other structure of a file. */
export interface KeyFileBlock {
  /** Its PEM label, such as `CERTIFICATE`. A PKCS#12 file is one block with the label `PKCS12`. */
  readonly label: string
  /** Written afresh, as OpenSSL wants it. */
  readonly pem: string
  readonly der: Buffer
  readonly file: string
  /** Where it begins. Undefined in a binary file. */
  readonly line: number | undefined
  /** The certificates of the PKCS#7 chain that it came from, which are in no particular order. */
  readonly bundle?: readonly Buffer[]
}

/** The first bytes of a JKS and of a JCEKS file. */
const JAVA_KEYSTORES = new Set(['feedfeed', 'cececece'])
const JAVA_ADVICE =
  'it is a Java keystore (JKS or JCEKS), which Node cannot read. For its certificates, run ' +
  '`keytool -list -rfc -keystore FILE > ca.pem`. For a client key, run ' +
  '`keytool -importkeystore -srckeystore FILE -destkeystore client.p12 -deststoretype pkcs12` and give that as pfx.'
/** The labels that say too little: Windows writes CERTIFICATE around whatever it encodes. */
const LOOSE_LABEL = /^(?:CERTIFICATE(?: CHAIN)?|CMS|PKCS.*)$/
/** No private key is shorter than this in Base64. */
const SHORTEST_KEY = 43

/**
 * The certificates and keys in PEM, DER or PKCS#7, or in the Base64 of one of those, however the text was saved. It
 * gives nothing for other content, and throws a `FileFormatError` when it reaches a part that is damaged.
 *
 * @example
 * const [first] = readKeyFile(readFileSync(path), path)
 */
export function* readKeyFile(content: string | Uint8Array, file: string): Generator<KeyFileBlock, void> {
  const bytes = Buffer.from(content)
  if (isJavaKeystore(bytes)) throw new FileFormatError(file, undefined, JAVA_ADVICE)
  if (isDer(bytes)) return yield* blocksOfDer(bytes, file)
  // PEM is ASCII, so a byte of a legacy code page is in a comment, or else will be refused with its line.
  const text = decodeTextFile(bytes, { name: file, lenient: true })
  const unwrapped = fromBase64(text)
  if (unwrapped) return yield* readKeyFile(unwrapped, file)
  for (const { label, line, headers, base64 } of blocksOfPem(text, file)) {
    const der = Buffer.from(base64, 'base64')
    const inner = LOOSE_LABEL.test(label) ? labelOf(der) : undefined
    if (inner?.startsWith('PKCS')) yield* opened(inner, der, file, line)
    else if (inner && label !== 'CERTIFICATE')
      throw new FileFormatError(file, line, `the ${label} is cut short or damaged.`)
    else yield { label, pem: toPem(label, headers, der), der, file, line }
  }
}

/** Whether a string is the content of such a file, rather than its path. */
export function isKeyFileText(text: string): boolean {
  return /-BEGIN |\n./.test(text) || fromBase64(text) !== undefined
}

function* blocksOfDer(bytes: Buffer, file: string): Generator<KeyFileBlock, void> {
  if (isPkcs12(bytes)) return yield* opened('PKCS12', bytes, file, undefined)
  let read = 0
  for (const der of splitDer(bytes)) {
    read += der.length
    yield* opened(labelOf(der), der, file, undefined)
  }
  if (/[^\s\0]/.test(bytes.toString('latin1', read))) {
    throw new FileFormatError(file, undefined, 'it starts as DER, and is cut short or damaged.')
  }
}

function opened(label: string, der: Buffer, file: string, line: number | undefined): KeyFileBlock[] {
  const bundle = label === 'PKCS7' ? certificatesInPkcs7(der) : []
  if (bundle.length === 0) return [{ label, pem: toPem(label, [], der), der, file, line }]
  return bundle.map((one) => ({
    label: 'CERTIFICATE',
    pem: toPem('CERTIFICATE', [], one),
    der: one,
    file,
    line,
    bundle,
  }))
}

/** A whole file in Base64, as databases and secret stores hold one. */
function fromBase64(text: string): Buffer | undefined {
  const base64 = text
    .trim()
    .replace(/^(["'])(.*)\1$/s, '$2')
    .replace(/\\[rn]/g, '')
  if (base64.length < SHORTEST_KEY || /[^A-Za-z\d+/=\s]/.test(base64)) return undefined
  const bytes = Buffer.from(base64, 'base64')
  // Without its zero bytes, UTF-16 shows the same mark.
  const isPem = bytes.toString('latin1').replaceAll('\0', '').includes('-----BEGIN ')
  return isPem || isDer(bytes) || isJavaKeystore(bytes) ? bytes : undefined
}

function isJavaKeystore(bytes: Buffer): boolean {
  return JAVA_KEYSTORES.has(bytes.toString('hex', 0, 4))
}
