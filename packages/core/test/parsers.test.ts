import { expect, test } from 'vitest'
import { fc } from '../../../test/support/property.ts'
import { decodeTextFile, parseHttpDate, parseRetryAfter, redactUrl } from '../src/index.ts'
import { parseDuration } from '../src/options/duration.ts'

const parsers = { parseHttpDate, parseRetryAfter, parseDuration, redactUrl }
const pieces = ['/', '//', '@', '?', '&', '#', '=', '%', '%3F', '>', ' ', '1', '.', 'a', 'token', 'Sun, ', 'GMT', 'é']

test.each(Object.entries(parsers))('%s never throws', (_name, parse) => {
  const text = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces) }), fc.string({ unit: 'binary' }))
  fc.assert(
    fc.property(text, (input) => {
      expect(() => parse(input)).not.toThrow()
    }),
  )
})

test.each(Object.entries(parsers))('%s gets through input that a quadratic parser could not', (_name, parse) => {
  for (const piece of ['1', '?', '//a', ' ', '?a=%', '&a']) {
    expect(() => parse(`${piece.repeat(300_000 / piece.length)}!`)).not.toThrow()
  }
})

test('any date survives being written and read', () => {
  const dates = fc.date({ min: new Date(0), max: new Date('9999-01-01'), noInvalidDate: true })
  fc.assert(fc.property(dates, (date) => parseHttpDate(date.toUTCString()) === date.setUTCMilliseconds(0)))
})

test('a secret parameter is masked whatever its value and its neighbours', () => {
  fc.assert(
    fc.property(fc.string(), fc.string(), (neighbour, value) => {
      const query = new URLSearchParams({ other: neighbour, api_key: `${value}SECRET` })
      expect(redactUrl(`https://a.test/?${query}`)).not.toContain('SECRET')
    }),
  )
})

test('any bytes are text or a file error', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      try {
        expect(decodeTextFile(bytes)).not.toMatch(/[\0\r]/)
      } catch (error) {
        expect(error.code).toBe('ERR_LAYER_FILE')
      }
    }),
  )
})
