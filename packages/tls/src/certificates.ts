import { X509Certificate } from 'node:crypto'
import { FileFormatError, type KeyFileBlock } from '@undici-layers/core'
import type { TlsMaterial } from './options.ts'
import { blocksOf, pathOf, sourcesOf } from './source.ts'

export interface Certificate extends KeyFileBlock {
  readonly parsed: X509Certificate
}

const PKCS12_ADVICE =
  'it is PKCS#12, as a recent Java keystore is, which only pfx takes. ' +
  'For its certificates, run `openssl pkcs12 -nokeys -in FILE -out ca.pem`.'

export function certificatesAmong(blocks: readonly KeyFileBlock[]): Certificate[] {
  return blocks.flatMap((block) => {
    if (block.label === 'PKCS12') throw new FileFormatError(block.file, block.line, PKCS12_ADVICE)
    if (!/^(?:TRUSTED |X509 )?CERTIFICATE$/.test(block.label)) return []
    try {
      return { ...block, parsed: new X509Certificate(block.pem) }
    } catch (cause) {
      throw new FileFormatError(block.file, block.line, 'the certificate is cut short or damaged.', cause)
    }
  })
}

/** The error for a source that lacks what it was given for. */
export function lacking(wanted: string, file: string, blocks: readonly KeyFileBlock[]): FileFormatError {
  const found =
    blocks.length > 0
      ? `only ${[...new Set(blocks.map(({ label }) => label))].join(', ')}`
      : 'and is neither PEM nor DER'
  return new FileFormatError(file, undefined, `it holds no ${wanted}, ${found}.`)
}

/** The PEM of each CA in one value of `ca`. */
export function authoritiesOf(material: TlsMaterial, option: string): string[] {
  const found = sourcesOf(material, option).flatMap((source) => {
    const blocks = blocksOf(source)
    const certificates = certificatesAmong(blocks)
    // A folder may keep keys and revocation lists under the same endings.
    if (certificates.length > 0 || (source.inFolder && blocks.length > 0)) return certificates
    throw lacking('certificate', source.name, blocks)
  })
  if (found.length > 0) return found.map(({ pem }) => pem)
  const problem = 'the folder holds no certificate in a .pem, .crt, .cer, .cert, .der, .p7b, .p7c or numbered file.'
  throw new FileFormatError(pathOf(material, option) ?? option, undefined, problem)
}
