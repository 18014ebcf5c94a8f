import { X509Certificate } from 'node:crypto'
import { FileFormatError } from '@undici-layers/core'
import { type Block, blocksOf } from './blocks.ts'
import type { TlsMaterial } from './options.ts'
import { pathOf, sourcesOf } from './source.ts'

export interface Certificate extends Block {
  readonly parsed: X509Certificate
}

/** Containers that would be passed over in silence, each with what to do instead. */
const CONTAINERS: Readonly<Record<string, string>> = {
  PKCS7: 'it is PKCS#7. Convert it with `openssl pkcs7 -print_certs`.',
  PKCS12: 'it is PKCS#12, which only pfx takes.',
}

export function certificatesAmong(blocks: readonly Block[]): Certificate[] {
  return blocks.flatMap((block) => {
    const container = CONTAINERS[block.label]
    if (container) throw new FileFormatError(block.file, block.line, container)
    if (!/^(?:TRUSTED |X509 )?CERTIFICATE$/.test(block.label)) return []
    try {
      return { ...block, parsed: new X509Certificate(block.pem) }
    } catch (cause) {
      throw new FileFormatError(block.file, block.line, 'the certificate is cut short or damaged.', cause)
    }
  })
}

/** The error for a source that lacks what it was given for. */
export function lacking(wanted: string, file: string, blocks: readonly Block[]): FileFormatError {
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
  const problem = 'the folder holds no certificate in a .pem, .crt, .cer, .cert, .der or numbered file.'
  throw new FileFormatError(pathOf(material) ?? option, undefined, problem)
}
