import { debug, isDebugging, notify } from '@undici-layers/core'
import type { EncodingChoice, TextOfOptions } from '../options.ts'
import { type AnyResponse, finalUrlOf, requestOf } from '../response.ts'

const REASONS: Record<EncodingChoice['source'], string> = {
  option: 'the option says so',
  bom: 'the body has a byte-order mark',
  header: 'Content-Type says so',
  markup: 'a meta element or an XML declaration says so',
  default: 'nothing names a charset',
  detected: 'nothing names a charset and the bytes look like it',
}

/** A choice, if `source` gave an encoding. */
export function from(source: EncodingChoice['source'], encoding: string | undefined): EncodingChoice | undefined {
  return encoding === undefined ? undefined : { encoding, source }
}

/** Tells the user's callback and the debug log which encoding a reader chose. */
export function report(
  reader: 'textOf' | 'linesOf',
  response: AnyResponse,
  choice: EncodingChoice,
  onEncoding: TextOfOptions['onEncoding'],
): void {
  if (isDebugging) {
    const request = requestOf(response) ?? { method: 'response of', url: finalUrlOf(response) ?? 'an unknown URL' }
    debug(reader, request, `read as ${choice.encoding}, because ${REASONS[choice.source]}`, `${reader}.encoding`)
  }
  if (onEncoding) notify(`${reader}.onEncoding`, requestOf(response), () => onEncoding(choice))
}
