import { isUtf8 } from 'node:buffer'
import { digest, digestParts } from './digest.ts'
import { normaliseJson } from './json.ts'
import { inNameOrder, normaliseFields } from './url.ts'

const BOUNDARY = /;\s?boundary=(?:"([^"]+)"|([^\s;]+))/i
const PART_NAME = /^content-disposition: ?form-data; ?name="([^"\r\n]*)"/im

/** One digest for the request bodies that mean the same. A body that cannot be read as its type counts byte for byte. */
export function digestBody(body: Buffer, contentType: string, ignored: readonly string[]): string {
  const type = contentType.split(';', 1).join().trim().toLowerCase()
  const normalised = normalise(body, type, contentType, ignored)
  if (normalised === undefined) return digest(JSON.stringify([contentType, 'bytes', digest(body)]))
  const parameters = contentType.replace(BOUNDARY, '').toLowerCase().replaceAll(' ', '')
  if (Array.isArray(normalised)) return digest(JSON.stringify([parameters, 'fields', normalised]))
  // The same list, whose last item is a string that is already escaped.
  return digestParts(`[${JSON.stringify(parameters)},"fields","`, normalised, '"]')
}

function normalise(
  body: Buffer,
  type: string,
  contentType: string,
  ignored: readonly string[],
): string[] | Buffer | undefined {
  if (type === 'application/json' || type.endsWith('+json')) {
    return isUtf8(body) ? normaliseJson(body, ignored) : undefined
  }
  if (type === 'application/x-www-form-urlencoded') {
    return normaliseFields(body.toString('latin1').replaceAll('%20', '+'), ignored)
  }
  const boundary = type === 'multipart/form-data' ? BOUNDARY.exec(contentType) : null
  return boundary ? partsOf(body.toString('latin1'), boundary[1] ?? boundary[2] ?? '', ignored) : undefined
}

/** RFC 7578. */
function partsOf(text: string, boundary: string, ignored: readonly string[]): string[] | undefined {
  const [preamble, ...parts] = `\r\n${text}`.split(`\r\n--${boundary}`)
  if (preamble !== '' || parts.pop()?.trimEnd() !== '--') return undefined
  const named: { name: string; part: string }[] = []
  for (const part of parts) {
    const name = PART_NAME.exec(part.split('\r\n\r\n', 1).join())?.[1]
    if (name === undefined || !part.startsWith('\r\n')) return undefined
    named.push({ name: Buffer.from(name, 'latin1').toString(), part })
  }
  return inNameOrder(named, ignored).map(({ part }) => part)
}
