import { expect, test } from 'vitest'
import { check, headerOf, parseHttpDate, parseRetryAfter, printable, redactHeaders, redactUrl } from '../src/index.ts'

const NOW = Date.UTC(2026, 0, 1)

test.each([
  ['Sun, 06 Nov 1994 08:49:37 GMT', Date.UTC(1994, 10, 6, 8, 49, 37)],
  ['Sunday, 06-Nov-94 08:49:37 GMT', Date.UTC(1994, 10, 6, 8, 49, 37)],
  ['Thursday, 18-Aug-50 02:01:18 GMT', Date.UTC(2050, 7, 18, 2, 1, 18)],
  ['Sun Nov  6 08:49:37 1994', Date.UTC(1994, 10, 6, 8, 49, 37)],
  ['SUN, 06 NOV 1994 08:49:37 gmt', Date.UTC(1994, 10, 6, 8, 49, 37)],
  ['Sun, 31 Feb 1994 08:49:37 GMT', undefined],
  ['Sun, 06 Nov 1994 24:00:00 GMT', undefined],
  ['0', undefined],
])('the date %s is %s', (text, time) => expect(parseHttpDate(text, NOW)).toBe(time))

test.each([
  ['120', 120_000],
  ['Thu, 01 Jan 2026 00:00:05 GMT', 5000],
  ['Wed, 31 Dec 2025 00:00:00 GMT', 0],
  ['0', 0],
  ['2.5', 2500],
  ['1.1', 1100],
  ['.5', 500],
  ['0.0001', 1],
  [' 3, 7 ', 7000],
  ['2026-01-01T00:00:05.2504Z', 5251],
  ['-1', undefined],
  ['1e3', undefined],
  ['1.2.3', undefined],
  ['5,', undefined],
  ['soon 5', undefined],
  ['', undefined],
  ['Thu, 31 Feb 2026 00:00:05 UTC', undefined],
  ['Thu, 01 Jan 2026 00:00:05 +9999', undefined],
  ['Thu, 01 Jan 2026 00:00:05 CET', undefined],
  ['2026-13-01T00:00:05Z', undefined],
])('Retry-After: %s is %s ms', (text, ms) => expect(parseRetryAfter(text, NOW)).toBe(ms))

test.each([
  'Thu, 1 Jan 2026 00:01:00 GMT',
  'Thu, 01 Jan 2026 00:01:00 UTC',
  'Thu, 01 Jan 2026 00:01:00 +0000',
  'Thu, 01 Jan 2026 01:31:00 GMT+01:30',
  'Wed, 31 Dec 2025 16:01:00 PST',
  'Wed, 31 Dec 2025 19:01:00 -0500',
  'Thu, 01 Jan 2026 00:01:00',
  'Thu, 01 Jan 2026 00:01 GMT',
  'Thu, 01 Jan 2026 0:1:0 GMT',
  'Thu, 01 Jan 26 00:01:00 GMT',
  'Thu, 01-Jan-2026 00:01:00 GMT',
  'Thu,  1 Jan  2026 00:01:00 GMT',
  'Thu,01 Jan 2026 00:01:00 GMT',
  'Thursday, 01 January 2026 00:01:00 GMT',
  '01 Jan 2026 00:01:00 GMT',
  'Thu Jan 1 00:01:00 2026',
  'Thu Jan 01 00:01:00 UTC 2026',
  'Thu Jan 01 2026 01:01:00 GMT+0100 (Central European Standard Time)',
  'January 1, 2026 00:01:00 GMT',
  '2026-01-01T00:01:00.000Z',
  '2026-01-01T02:01:00+02:00',
  '2026-01-01 00:01:00 +0000 UTC',
])('%s is a date in Retry-After, and nowhere else', (text) => {
  expect([parseRetryAfter(text, NOW), parseHttpDate(text, NOW)]).toEqual([60_000, undefined])
})

test.each([
  ['https://me:p@ss@a.test/x?b=1', 'https://REDACTED@a.test/x?b=1'],
  [
    '/x?page=2&Api-Key=s&access%5Ftoken=s#id_token=s',
    '/x?page=2&Api-Key=REDACTED&access%5Ftoken=REDACTED#id_token=REDACTED',
  ],
  ['/x?next=/y?token=s&%=1', '/x?next=/y?token=REDACTED&%=1'],
  ['/x?next=%2Fy%3Ftoken%3Ds', '/x?next=REDACTED'],
  ['/x?token=a>b?c', '/x?token=REDACTED'],
  ['https://a.test/@me?monkey=1', 'https://a.test/@me?monkey=1'],
])('%s is redacted to %s', (url, redacted) => expect(redactUrl(url)).toBe(redacted))

test('secret headers are masked, and so are secrets in URL-valued ones', () => {
  expect(redactHeaders({ 'set-cookie': ['a=1'], link: '</a?token=s>; rel=next', accept: '*/*' })).toEqual({
    'set-cookie': 'REDACTED',
    link: '</a?token=REDACTED>; rel=next',
    accept: '*/*',
  })
})

test('control characters are escaped', () => expect(printable('a\n\x1b[2J\u202eé')).toBe('a\\x0a\\x1b[2J\\u202eé'))

test('a name from Object.prototype is no header', () => expect(headerOf({}, 'constructor')).toBeUndefined())

const parse = check.options('demo', {
  wait: check.duration.default('1.1s'),
  timer: check.delay.optional(),
  codes: check.list(check.status).optional(),
  nested: check.either(check.object({ max: check.count.default(1) }), check.callback()).default({}),
  password: check.text.optional().secret(),
})

test('options get their defaults', () => expect(parse(undefined)).toEqual({ wait: 1100, nested: { max: 1 } }))

test.each([
  [{ wait: '30x' }, "demo.wait takes a duration (milliseconds, or a string such as '30s'), but got '30x'."],
  [{ wait: NaN }, 'but got NaN'],
  [{ wait: null }, 'but got null'],
  [{ timer: '30d' }, 'at most 24 days'],
  [{ codes: [200, '404'] }, "demo.codes[1] takes a whole number from 100 to 999, but got '404'."],
  [{ nested: { max: 1.5 } }, 'demo.nested.max takes a whole number of 0 or more, or Infinity, but got 1.5.'],
  [{ nested: 1 }, 'demo.nested takes an object, or a function, but got 1.'],
  [{ wiat: 1 }, "demo has no option 'wiat'. It takes wait, timer, codes, nested, password."],
  [{ password: 1234 }, 'but got another value, of type number.'],
  [5, 'demo takes an object, but got 5.'],
])('%j is refused', (options, message) => expect(() => parse(options)).toThrow(message))
