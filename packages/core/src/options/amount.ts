/** The number in front of a unit. It has no comma, which is a decimal point to some and parts thousands for others. */
export const DECIMAL = String.raw`\d+(?:\.\d+)?|\.\d+`

const NUMBER = new RegExp(String.raw`^(?:(?:${DECIMAL})(?:e\+?\d+)?|Infinity)$`)

/** A number of 0 or more, given as a number or as a string with no unit. */
export function amountOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value >= 0 ? value : undefined
  if (typeof value !== 'string') return undefined
  const digits = value.trim().replace(/(?<=\d)_(?=\d)/g, '')
  return NUMBER.test(digits) ? Number(digits) : undefined
}
