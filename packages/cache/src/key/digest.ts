import { createHash, hash } from 'node:crypto'

/** SHA-256, in hexadecimal. Stored keys depend on it, so it can never change. */
export function sha256(data: string | Uint8Array): string {
  return hash('sha256', data, 'hex')
}

/** 128 bits that stand for a value that is too long or too secret to keep. */
export function digest(data: string | Uint8Array): string {
  return sha256(data).slice(0, 32)
}

/** The `digest` of the parts joined, without the copy that joining takes. */
export function digestParts(...parts: (string | Uint8Array)[]): string {
  const whole = createHash('sha256')
  for (const part of parts) whole.update(part)
  return whole.digest('hex').slice(0, 32)
}
