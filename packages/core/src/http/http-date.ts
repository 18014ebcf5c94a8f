const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const TIME = String.raw`(?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)`
const FORMATS = [
  String.raw`[a-z]{3}, (?<day>\d\d) (?<month>[a-z]{3}) (?<year>\d{4}) ${TIME} GMT`,
  String.raw`[a-z]{6,9}, (?<day>\d\d)-(?<month>[a-z]{3})-(?<year>\d\d) ${TIME} GMT`,
  String.raw`[a-z]{3} (?<month>[a-z]{3}) (?<day>[ \d]\d) ${TIME} (?<year>\d{4})`,
].map((format) => new RegExp(`^${format}$`, 'i'))

const SECONDS = /^(?:\d+(?:\.\d*)?|\.\d+)$/
/** The hours from UTC of the zones that RFC 5322 §4.3 names. */
const ZONES: Record<string, number> = { est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 }
const OFFSET = String.raw`(?<sign>[+-])(?<hours>[01]\d):?(?<minutes>[0-5]\d)?`
const ZONE = String.raw` ?(?:GMT|UTC?|Z|(?<zone>[ECMP][SD]T))? ?(?:${OFFSET})?(?: UTC| GMT| \([^)]*\))?`
const LOOSE_TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d?)(?::(?<second>\d\d?(?:\.\d+)?))?${ZONE}`
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}(?:, ?| ))?'
const DAY = String.raw`(?<day>\d\d?)`
const MONTH = '(?<month>[a-z]{3})[a-z]{0,6}'
const LOOSE_FORMATS = [
  String.raw`${WEEKDAY}${DAY}[ -]${MONTH}[ -](?<year>\d\d|\d{4}),? ${LOOSE_TIME}`,
  // As JavaScript's Date writes it, and as Java's Date and the date command do.
  String.raw`${WEEKDAY}${MONTH} ${DAY},? (?<year>\d{4}),? ${LOOSE_TIME}`,
  String.raw`${WEEKDAY}${MONTH} ${DAY} ${LOOSE_TIME} (?<year>\d{4})`,
  String.raw`(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ]${LOOSE_TIME}`,
].map((format) => new RegExp(`^${format}$`, 'i'))

type Zone = Partial<Record<'zone' | 'sign' | 'hours' | 'minutes', string>>
type Fields = Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second', string>

/**
 * Reads the three date formats of RFC 9110 §5.6.7, in any letter case, as epoch milliseconds.
 * `Date.parse` will not do: it finds a date in `0` and in `soon 5`, and reads asctime as local time.
 */
export function parseHttpDate(text: string | undefined, now: number = Date.now()): number | undefined {
  if (text === undefined) return undefined
  const trimmed = text.trim()
  for (const format of FORMATS) {
    const fields = format.exec(trimmed)?.groups as Fields | undefined
    if (fields) return timeOf(fields, now)
  }
  return undefined
}

/**
 * The wait in milliseconds that a Retry-After value asks for (RFC 9110 §10.2.3), or undefined if it is malformed. It
 * also reads what real servers send: a fraction, a repeated number, and a date that is nearly right or in ISO 8601.
 */
export function parseRetryAfter(text: string | undefined, now: number = Date.now()): number | undefined {
  if (text === undefined) return undefined
  const numbers = text.split(',').map((part) => part.trim())
  if (numbers.every((part) => SECONDS.test(part))) return Math.ceil(Number((largest(numbers) * 1000).toFixed(3)))
  const date = parseHttpDate(text, now) ?? parseLooseDate(text.trim().replaceAll(/\s+/g, ' '), now)
  return date === undefined ? undefined : Math.max(0, Math.ceil(date - now))
}

const largest = (numbers: string[]): number => numbers.reduce((most, one) => Math.max(most, Number(one)), 0)

/** A date with no zone is in UTC, as all of HTTP's are. */
function parseLooseDate(text: string, now: number): number | undefined {
  for (const format of LOOSE_FORMATS) {
    const fields = format.exec(text)?.groups as (Fields & Zone) | undefined
    if (fields === undefined) continue
    const { month, second = '0', zone = '', sign = '+', hours = 0, minutes = 0 } = fields as Partial<Fields> & Zone
    const time = timeOf({ ...fields, second, month: MONTHS[Number(month) - 1] ?? fields.month }, now)
    const offset = (ZONES[zone.toLowerCase()] ?? 0) * 60 + Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes))
    return time === undefined ? undefined : time - offset * 60_000
  }
  return undefined
}

function timeOf(fields: Fields, now: number): number | undefined {
  const month = MONTHS.indexOf(fields.month.toLowerCase())
  const [hour, minute, second] = [Number(fields.hour), Number(fields.minute), Number(fields.second)]
  if (month === -1 || hour > 23 || minute > 59 || second > 60) return undefined
  const midnight = new Date(0)
  midnight.setUTCFullYear(fullYearOf(fields.year, now), month, Number(fields.day))
  if (midnight.getUTCMonth() !== month) return undefined
  return midnight.getTime() + ((hour * 60 + minute) * 60 + second) * 1000
}

/** A two-digit year is the latest with those digits that is at most 50 years ahead. */
function fullYearOf(year: string, now: number): number {
  if (year.length === 4) return Number(year)
  const latest = new Date(now).getUTCFullYear() + 50
  return latest - ((latest - Number(year)) % 100)
}
