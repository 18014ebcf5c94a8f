import { FileFormatError } from '@undici-layers/core'
import { labelOf, splitDer } from './der.ts'
import type { Source } from './source.ts'

/** One certificate, key or other structure of a source. */
export interface Block {
  readonly label: string
  /** Written afresh, as OpenSSL wants it. */
  readonly pem: string
  readonly file: string
  /** Where it begins. Undefined in a binary file. */
  readonly line: number | undefined
}

interface OpenBlock {
  label: string
  line: number
  headers: string[]
  base64: string
}

const BOUNDARY = /-----(BEGIN|END) ([A-Z\d ]{1,40})-----/
/** What is left of one when a dash is lost, or a word processor has been at it. */
const DAMAGED_BOUNDARY = /\p{Pd}\s?(?:BEGIN|END)\s[A-Z\d ]{0,24}(?:CERTIFICATE|KEY)/u
/** RFC 1421 §4.6.1, still written for an encrypted key of the traditional form. */
const HEADER = /^(?:Proc-Type|DEK-Info): /

export function blocksOf({ name, content }: Source): Block[] {
  if (typeof content === 'string') return blocksOfPem(content, name)
  const parts = splitDer(content)
  if (parts === undefined) throw new FileFormatError(name, undefined, 'it starts as DER, and is cut short or damaged.')
  return parts.map((der) => {
    const label = labelOf(der)
    return { label, pem: toPem(label, [], der.toString('base64')), file: name, line: undefined }
  })
}

/** RFC 7468 §2, with any text around the blocks, and `#` making a comment of a line. */
function blocksOfPem(text: string, file: string): Block[] {
  const blocks: Block[] = []
  let open: OpenBlock | undefined
  for (const [index, content] of linesOf(text).entries()) {
    const line = index + 1
    const fault = (problem: string, at = line): Error => new FileFormatError(file, at, problem)
    // Splitting on the pattern gives text, BEGIN or END, label, text and so on: a line may hold a whole file.
    const pieces = content.trimStart().startsWith('#') ? [] : content.split(BOUNDARY)
    for (let at = 0; at < pieces.length; at += 3) {
      const [between = '', boundary, label = ''] = pieces.slice(at, at + 3)
      if (DAMAGED_BOUNDARY.test(between)) throw fault('a BEGIN or END line needs five plain dashes on each side.')
      if (open && !take(open, between.trim())) throw fault(`the ${open.label} has a character that is not Base64.`)
      if (boundary === 'BEGIN') {
        if (open) throw fault(`the ${open.label} that begins here has no END line.`, open.line)
        open = { label, line, headers: [], base64: '' }
      } else if (boundary === 'END') {
        if (open?.label !== label) throw fault(`END ${label} follows no BEGIN ${label}.`)
        blocks.push({ label, pem: toPem(label, open.headers, open.base64), file, line: open.line })
        open = undefined
      }
    }
  }
  if (open) throw new FileFormatError(file, open.line, `the ${open.label} that begins here has no END line.`)
  return blocks
}

/** An environment variable or a JSON string has a backslash and an n for each line break. */
function linesOf(text: string): string[] {
  return text.split(/-----\\[rn]/.test(text) ? /\n|(?:\\r)?\\n/ : '\n')
}

function take(open: OpenBlock, text: string): boolean {
  if (HEADER.test(text)) open.headers.push(text)
  else if (/[^A-Za-z\d+/=\s]/.test(text)) return false
  else open.base64 += text.replace(/\s/g, '')
  return true
}

function toPem(label: string, headers: readonly string[], base64: string): string {
  const head = headers.length > 0 ? `${headers.join('\n')}\n\n` : ''
  return `-----BEGIN ${label}-----\n${head}${base64.replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`
}
