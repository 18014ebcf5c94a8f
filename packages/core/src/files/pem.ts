import { FileFormatError } from './text-file.ts'

/** What stands between a BEGIN line and its END line. */
export interface WrittenBlock {
  label: string
  line: number
  headers: string[]
  base64: string
}

const BOUNDARY = /-----(BEGIN|END) ([A-Z\d #]{1,40})-----/
/** What is left of one when a dash is lost, or a word processor has been at it. */
const DAMAGED_BOUNDARY = /\p{Pd}\s?(?:BEGIN|END)\s[A-Z\d ]{0,24}(?:CERTIFICATE|KEY|PKCS)/u
/**
 * RFC 1421 §4.6.1, still written for an encrypted key of the traditional form. On one line nothing but the length of the
 * IV may show where a header ends.
 */
const HEADER =
  /^\s*(Proc-Type: ?4,ENCRYPTED|DEK-Info: ?(?:(?:DES|BF|RC2|IDEA|CAST)[\w-]*,[\dA-Fa-f]{16}|[\w-]+,[\dA-Fa-f]{32}))/

/** RFC 7468 §2, with any text around the blocks, and `#` making a comment of a line. */
export function* blocksOfPem(text: string, file: string): Generator<WrittenBlock> {
  let open: WrittenBlock | undefined
  for (const [index, content] of unescaped(text).split('\n').entries()) {
    const line = index + 1
    const fault = (problem: string, at = line): Error => new FileFormatError(file, at, problem)
    // Splitting on the pattern gives text, BEGIN or END, label, text and so on: a line may hold a whole file.
    const pieces = content.trimStart().startsWith('#') ? [] : content.split(BOUNDARY)
    for (let at = 0; at < pieces.length; at += 3) {
      const [between = '', boundary, label = ''] = pieces.slice(at, at + 3)
      if (DAMAGED_BOUNDARY.test(between)) throw fault('a BEGIN or END line needs five plain dashes on each side.')
      if (open && !take(open, between)) throw fault(`the ${open.label} has a character that is not Base64.`)
      if (boundary === 'BEGIN') {
        if (open) throw fault(`the ${open.label} that begins here has no END line.`, open.line)
        open = { label, line, headers: [], base64: '' }
      } else if (boundary === 'END') {
        if (open?.label !== label) throw fault(`END ${label} follows no BEGIN ${label}.`)
        yield open
        open = undefined
      }
    }
  }
  if (open) throw new FileFormatError(file, open.line, `the ${open.label} that begins here has no END line.`)
}

/** An environment variable or a JSON string has a backslash and an n for each line break, or two after a second pass. */
function unescaped(text: string): string {
  if (!/----- ?\\{1,2}[rn]/.test(text)) return text
  return text.replace(/\\{1,2}r\\{1,2}n|\\{1,2}[rn]/g, '\n').replace(/\\{1,2}(?:t|(\/))/g, '$1')
}

function take(open: WrittenBlock, text: string): boolean {
  let rest = text
  for (let header; (header = HEADER.exec(rest)); rest = rest.slice(header[0].length)) {
    open.headers.push(header[0].trim().replace(/: ?/, ': '))
  }
  open.base64 += rest.replace(/\s/g, '')
  return !/[^A-Za-z\d+/=\s]/.test(rest)
}

export function toPem(label: string, headers: readonly string[], der: Buffer): string {
  const head = headers.length > 0 ? `${headers.join('\n')}\n\n` : ''
  return `-----BEGIN ${label}-----\n${head}${der.toString('base64').replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`
}
