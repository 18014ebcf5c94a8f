import { check, isPlainObject, OptionError } from '@undici-layers/core'
import { decodePath, toBytes } from '../policy.ts'
import { dateAt, SAME_SITES, type SavedCookie } from './saved-cookie.ts'

type Fields = Record<string, unknown>

/** What Firefox's Cookie Quick Manager calls the fields. */
const RAW_NAMES: Readonly<Record<string, string>> = {
  'Name raw': 'name',
  'Content raw': 'value',
  'Host raw': 'domain',
  'Path raw': 'path',
  'Expires raw': 'expires',
  'Send for raw': 'secure',
  'HTTP only raw': 'httpOnly',
  'SameSite raw': 'sameSite',
  'This domain only raw': 'hostOnly',
}
/** As seconds this is beyond the year 30000, and as milliseconds it is in 2001. */
const LEAST_MS = 1e12

const text = check.where<string>('a string', (value) => typeof value === 'string').secret()
const flag = check
  .oneOf(true, false, 'true', 'false')
  .map((value) => String(value) === 'true')
  .optional()
  .secret()

/** The cookies of tough-cookie's file stores, which keep them by domain, path and name. */
export function itemsOfStore(saved: Fields): unknown[] | undefined {
  let level: unknown[] = [saved]
  for (let depth = 0; depth < 3; depth++) {
    if (!level.every(isPlainObject)) return undefined
    level = level.flatMap((group) => Object.values(group))
  }
  return level.every((item) => isPlainObject(item) && 'domain' in item) ? level : undefined
}

/** Whether a browser keeps the cookie for one embedding site only. */
export function isPartitioned(item: unknown): boolean {
  return isPlainObject(item) && Boolean(item.partitionKey)
}

/**
 * A cookie as Playwright, Puppeteer, Selenium, a browser extension or tough-cookie writes it. Fields that play no part
 * in sending it are passed over. Throws an `OptionError` that quotes nothing.
 */
export function fromExported(item: unknown, at: string): SavedCookie {
  const given = check.where<Fields>('an object', isPlainObject).secret().parse(item, at)
  const fields = Object.fromEntries(
    Object.entries(given).flatMap(([key, value]) =>
      value === null ? [] : [[Object.hasOwn(RAW_NAMES, key) ? RAW_NAMES[key] : key, value]],
    ),
  ) as Fields
  const textIn = (key: string, fallback?: string): string => text.parse(fields[key] ?? fallback, `${at}.${key}`)
  const flagIn = (key: string): boolean | undefined => flag.parse(fields[key], `${at}.${key}`)

  // tough-cookie leaves out what is empty or false, and holds a header's bytes where a browser holds their UTF-8 text.
  const isTough = !('name' in fields) && ('key' in fields || 'creation' in fields)
  const bytesOf = isTough ? toBytes : (written: string) => Buffer.from(written.trim()).toString('latin1')
  // Playwright and Puppeteer also take a url in place of a domain.
  const url = fields.domain === undefined && URL.canParse(String(fields.url)) ? new URL(String(fields.url)) : undefined
  const domain = textIn('domain', url?.hostname).replace(/^https?:\/\/([^/]*)\/.*/, '$1')
  const sameSite = textIn('sameSite', '').toLowerCase().replace('no_restriction', 'none')
  return {
    name: bytesOf(isTough ? textIn('key', '') : textIn('name')),
    value: bytesOf(textIn('value', isTough ? '' : undefined)),
    domain: domain.replace(/^\./, ''),
    hostOnly: flagIn('hostOnly') ?? (!isTough && !domain.startsWith('.')),
    path: decodePath(textIn('path', url?.pathname.replace(/[^/]*$/, '') ?? '/')),
    secure: flagIn('secure') ?? url?.protocol === 'https:',
    httpOnly: flagIn('httpOnly') ?? false,
    sameSite: SAME_SITES.find((known) => known === sameSite),
    expires: flagIn('session') ? undefined : expiryOf(fields, at),
    created: timeOf(fields.creation, `${at}.creation`),
  }
}

function expiryOf(fields: Fields, at: string): Date | undefined {
  const { maxAge, lastAccessed, creation } = fields
  if (maxAge === undefined || (lastAccessed ?? creation) === undefined) {
    const key = ['expirationDate', 'expiry'].find((name) => name in fields) ?? 'expires'
    return timeOf(fields[key], `${at}.${key}`)
  }
  // tough-cookie counts Max-Age from the last use.
  const from = timeOf(lastAccessed ?? creation, `${at}.lastAccessed`)?.getTime() ?? Date.now()
  return dateAt(Number(maxAge) > 0 ? from + Number(maxAge) * 1000 : 0)
}

/** Undefined for the many ways to say that a cookie lasts for the session. */
function timeOf(value: unknown, at: string): Date | undefined {
  if (value === undefined || /^(?:Infinity|Session)$/i.test(typeof value === 'string' ? value : '')) return undefined
  if (typeof value === 'number' || typeof value === 'string') {
    const count = Number(value)
    if (count <= 0) return undefined
    if (count > 0) return dateAt(count < LEAST_MS ? count * 1000 : count)
    // With no zone, the time would depend on the machine that reads it.
    const ms = /(?:Z|GMT|[+-]\d\d:\d\d)$/.test(String(value)) ? Date.parse(String(value)) : NaN
    if (!Number.isNaN(ms)) return dateAt(ms)
  }
  throw new OptionError(`${at} takes seconds since 1970, or a time such as '2030-01-31T12:00:00Z'.`)
}
