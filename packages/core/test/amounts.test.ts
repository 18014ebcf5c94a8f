import { describe, expect, test } from 'vitest'
import { check } from '../src/index.ts'

describe('a duration', () => {
  test.each([
    [5000, [5000, '5000', ' 5000\r\n', '5_000', '5e3', '5s', '5 S', '5 secs', '5000 milliseconds', 'PT5S']],
    [300_000, ['5m', '5 minutes', '5min', '5 Minutes', '5\u00A0min', 'PT5M']],
    [5_400_000, ['1h30m', '1h 30m', '1H30M', '1h30m0s', '1.5 hours', '1 hour, 30 minutes', '1 hour and 30 minutes']],
    [90_000_000, ['1d1h', 'P1DT1H']],
    [31_536_000_000, ['1 year', '365 days']],
    [0, [0, '0', '0s']],
    [0.5, [0.5, '0.5', '.5ms']],
    [Infinity, [Infinity, 'Infinity']],
  ])('of %d ms is read in every spelling', (ms, spellings) => {
    expect(spellings.map((one) => check.duration.parse(one, 'wait'))).toEqual(spellings.map(() => ms))
  })

  const unclear = ['', ' ', 's', 'P', '-1', '-5s', '1h30', '1m30m', '30s1m', '1,5h', '1,000', '1 month', '1M', 'P1M']
  test.each([...unclear, '1:30', '0x10', '5s and', '2030-01-01', '10mb', 'false'])('is not %j', (value) => {
    expect(() => check.duration.parse(value, 'wait')).toThrow(/^wait takes a duration/)
  })
})

describe('a size', () => {
  test.each([
    [1024, [1024, '1024', '1024\n', '1024b', '1024 bytes', '1k', '1kb', '1 KB', '1KiB', '1Ki', '1 kilobyte']],
    [10 * 1024 ** 2, ['10mb', '10 MB', '10m', '10M', '10MiB', '10 megabytes']],
    [1.5 * 1024 ** 3, ['1.5gb', '1.5G']],
    [102, ['0.1kb']],
    [0, [0, '0', '0mb']],
    [Infinity, [Infinity, 'Infinity']],
  ])('of %d bytes is read in every spelling', (bytes, spellings) => {
    expect(spellings.map((one) => check.size.parse(one, 'max'))).toEqual(spellings.map(() => bytes))
  })

  test.each(['', 'mb', '-1', -1, 1.5, '1.5', '1.5b', '1,5mb', '10 mbit', '5s', NaN, null])('is not %j', (value) => {
    expect(() => check.size.parse(value, 'max')).toThrow(/^max takes a size/)
  })

  test('may have bounds', () => {
    const bounded = check.sizeWithin(1, 2048)
    expect(['0', 1, '2kb', '2049', Infinity].map(bounded.accepts)).toEqual([false, true, true, false, false])
    expect(() => bounded.parse('1mb', 'max')).toThrow('max takes a size from 1 to 2048')
  })
})

test('a count in a string is refused with the way to convert it', () => {
  expect(() => check.count.default(3).parse('5', 'retries')).toThrow('convert it with Number()')
  expect(() => check.count.parse('-5', 'retries')).toThrow(/but got '-5'\.$/)
})
