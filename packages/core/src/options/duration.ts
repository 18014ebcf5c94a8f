const UNITS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 }

/** Milliseconds, or text such as `'250ms'`, `'30s'`, `'5m'`, `'1.5h'`, `'1d'` or `'2w'`. */
export type Duration = number | `${number}${keyof typeof UNITS}`

/** The milliseconds in a duration, or undefined if it is none. */
export function parseDuration(value: unknown): number | undefined {
  if (typeof value === 'number') return value >= 0 ? value : undefined
  const match = typeof value === 'string' ? /^(\d+(?:\.\d+)?|\.\d+) ?(ms|[smhdw])$/.exec(value) : null
  return match ? Number((Number(match[1]) * UNITS[match[2] as keyof typeof UNITS]).toFixed(3)) : undefined
}
