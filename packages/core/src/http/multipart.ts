import { randomBytes } from 'node:crypto'

type Form = Iterable<[string, string | File]>

/** Node's FormData and undici's are different classes, and each refuses the other's. */
export function isFormData(value: unknown): value is Form {
  return Object.prototype.toString.call(value) === '[object FormData]'
}

/**
 * Encodes a form as the HTML standard's multipart/form-data. A Blob refers to its files without reading them, so the
 * result has a known length, can be sent any number of times, and is the same each time. It keeps the boundary
 * of a Content-Type that is already set, as one is when fetch hands a MockAgent the form itself.
 */
export function encodeForm(form: Form, contentType = ''): Blob {
  // Lower case only: a Blob folds its type, and the boundary with it.
  const boundary = /; *boundary="?([^";]+)/i.exec(contentType)?.[1] ?? `----formdata-${randomBytes(16).toString('hex')}`
  const parts: (string | Blob)[] = []
  for (const [name, value] of form) {
    const opening = `--${boundary}\r\nContent-Disposition: form-data; name="${escape(withCrlf(name))}"`
    if (typeof value === 'string') {
      parts.push(`${opening}\r\n\r\n${withCrlf(value)}\r\n`)
    } else {
      const type = value.type || 'application/octet-stream'
      parts.push(`${opening}; filename="${escape(value.name)}"\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n')
    }
  }
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` })
}

const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n')
const escape = (text: string): string => text.replace(/["\r\n]/g, encodeURIComponent)
