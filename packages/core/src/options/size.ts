import { amountOf, DECIMAL } from './amount.ts'

/**
 * Bytes, or a string such as `'10mb'`, `'512 KiB'` or `'1.5G'`. Units count in 1024s however they are spelled, as they do
 * in Express, nginx and Docker. Digits alone are bytes. Any string type-checks, so that it can come from `process.env`.
 */
export type Size = number | '64kb' | '1mb' | '10mb' | '1gb' | (string & {})

const PREFIXES = 'kmgt'
const SIZE = new RegExp(
  String.raw`^(${DECIMAL})\s*(?:b|bytes?|([kmgt])i?(?:b|bytes?)?|(kilo|mega|giga|tera|kibi|mebi|gibi|tebi)bytes?)$`,
)

/** The bytes in a size, or undefined if it is none. */
export function parseSize(value: unknown): number | undefined {
  const plain = amountOf(value)
  if (plain !== undefined) return Math.floor(plain) === plain ? plain : undefined
  const match = typeof value === 'string' ? SIZE.exec(value.trim().toLowerCase()) : null
  if (match === null) return undefined
  const [, amount, letter, word] = match
  const prefix = letter ?? word?.charAt(0)
  if (prefix === undefined) return parseSize(amount)
  return Math.floor(Number(amount) * 1024 ** (PREFIXES.indexOf(prefix) + 1))
}
