import { isSet } from 'node:util/types'
import { OptionError } from '../errors/errors.ts'
import { printable } from '../redaction/printable.ts'
import { redactUrl } from '../redaction/secrets.ts'
import { parseDuration } from './duration.ts'
import { parsePath } from './path.ts'
import { parseSize } from './size.ts'

const MAX_SHOWN_LENGTH = 80
/** RFC 9110 §5.6.2. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/
/** Beyond this, setTimeout fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1

/** Whether a value is an object literal or has no prototype. Arrays and instances of classes are not. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Throws the error for a wrong option: its name, what it got and what it takes. */
export function refuse(path: string, value: unknown, takes: string): never {
  throw new OptionError(refusalOf(path, value, takes))
}

function refusalOf(path: string, value: unknown, takes: string): string {
  return `${printable(path)} takes ${takes}, but got ${show(value)}.`
}

/** Reads one option: gives the value that the layer works with, or throws an `OptionError`. */
export class Check<Value> {
  /** What it takes, to follow "… takes". */
  readonly takes: string
  /** Whether a value is of the kind that it reads. `either` picks by this. */
  readonly accepts: (value: unknown) => boolean
  readonly #read: (value: never, path: string) => Value

  constructor(takes: string, accepts: (value: unknown) => boolean, read: (value: never, path: string) => Value) {
    this.takes = takes
    this.accepts = accepts
    this.#read = read
  }

  parse(value: unknown, path: string): Value {
    if (this.accepts(value)) return this.#read(value as never, path)
    // Digits in a string look right in the message, so it has to say what is wrong with them.
    const isDigits = typeof value === 'string' && /\d/.test(value) && this.accepts(Number(value))
    if (!isDigits) return refuse(path, value, this.takes)
    throw new OptionError(`${refusalOf(path, value, this.takes)} That is a string: convert it with Number().`)
  }

  /** Reads `fallback`, written as a user would write it, when the option is left out. */
  default(fallback: unknown): Check<Value> {
    const accepts = (value: unknown): boolean => value === undefined || this.accepts(value)
    return new Check(this.takes, accepts, (value: unknown, path) =>
      this.parse(value === undefined ? fallback : value, path),
    )
  }

  optional(): Check<Value | undefined> {
    const accepts = (value: unknown): boolean => value === undefined || this.accepts(value)
    return new Check(this.takes, accepts, (value: unknown, path) =>
      value === undefined ? value : this.parse(value, path),
    )
  }

  map<Mapped>(convert: (value: Value, path: string) => Mapped): Check<Mapped> {
    return new Check(this.takes, this.accepts, (value, path) => convert(this.parse(value, path), path))
  }

  /** Never quotes a wrong value, only its type. Put it last. */
  secret(): Check<Value> {
    const read = (value: unknown, path: string): Value => {
      if (this.accepts(value)) return this.parse(value, path)
      throw new OptionError(`${printable(path)} takes ${this.takes}, but got another value, of type ${typeof value}.`)
    }
    return new Check(this.takes, () => true, read)
  }
}

type Shape = Record<string, Check<unknown>>
type ValueOf<Of> = Of extends Check<infer Value> ? Value : never
type Parsed<Of extends Shape> = { readonly [Key in keyof Of]: ValueOf<Of[Key]> }

function where<Value>(takes: string, accepts: (value: unknown) => boolean): Check<Value> {
  return new Check(takes, accepts, (value: Value) => value)
}

function number(min: number, max = Infinity): Check<number> {
  const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`
  return where(`a number ${range}`, (value) => Number.isFinite(value) && isWithin(value, min, max))
}

function integer(min: number, max = Infinity): Check<number> {
  const range = max === Infinity ? `of ${min} or more, or Infinity` : `from ${min} to ${max}`
  return where(`a whole number ${range}`, (value) => isWithin(value, min, max) && Math.floor(value) === value)
}

function duration(takes: string, fits: (ms: number) => boolean): Check<number> {
  const read = (value: unknown): number => parseDuration(value) ?? NaN
  return new Check(`${takes} (milliseconds, or a string such as '30s')`, (value) => fits(read(value)), read)
}

function size(min: number, max = Infinity): Check<number> {
  const range = max === Infinity ? (min > 0 ? ` of ${min} or more` : '') : ` from ${min} to ${max}`
  const read = (value: unknown): number => parseSize(value) ?? NaN
  const takes = `a size${range} (a whole number of bytes, or a string such as '10mb')`
  return new Check(takes, (value) => isWithin(read(value), min, max), read)
}

function object<Of extends Shape>(shape: Of): Check<Parsed<Of>> {
  const fields = Object.entries(shape)
  return new Check('an object', isPlainObject, (given: Record<string, unknown>, path) => {
    for (const key of Object.keys(given)) {
      if (Object.hasOwn(shape, key)) continue
      throw new OptionError(`${printable(path)} has no option ${show(key)}. It takes ${Object.keys(shape).join(', ')}.`)
    }
    return Object.fromEntries(fields.map(([key, field]) => [key, field.parse(given[key], `${path}.${key}`)])) as never
  })
}

const token = (takes: string): Check<string> => where(takes, (value) => typeof value === 'string' && TOKEN.test(value))

/**
 * The checks from which a layer builds its `parse`, so that all layers refuse wrong options in the same words.
 *
 * @example
 * const parse = check.options('slow', { delay: check.delay.default('1s'), methods: check.list(check.method).optional() })
 */
export const check = {
  /** The `parse` of a layer: refuses unknown keys, and reads each known one. */
  options<Of extends Shape>(name: string, shape: Of): (options: unknown) => Parsed<Of> {
    const whole = object(shape).default({})
    return (options) => whole.parse(options, name)
  },
  /** Takes whatever passes a test. */
  where,
  number,
  integer,
  object,
  anything: where<unknown>('anything', () => true),
  boolean: where<boolean>('true or false', (value) => typeof value === 'boolean'),
  text: where<string>('a string that is not empty', (value) => typeof value === 'string' && value !== ''),
  count: integer(0),
  /** Gives bytes, which may be Infinity. */
  size: size(0),
  /** A size of at least `min` and at most `max` bytes. */
  sizeWithin: size,
  /** Takes a string, a Buffer or a `file:` URL, expands a leading `~`, and gives an absolute path. */
  path: new Check(
    'a path or a file: URL',
    (value) => parsePath(value) !== undefined,
    (value) => parsePath(value) as string,
  ),
  status: integer(100, 999),
  /** Gives upper case. */
  method: token('an HTTP method').map((method) => method.toUpperCase()),
  /** Gives lower case. */
  headerName: token('a header name').map((name) => name.toLowerCase()),
  headerValue: where<string>(
    'a header value (Latin-1 text with no line break or control character)',
    (value) => typeof value === 'string' && !/[^\t\x20-\x7e\x80-\xff]/.test(value),
  ),
  /** Gives milliseconds, which may be Infinity. */
  duration: duration('a duration', (ms) => ms >= 0),
  /** A duration that a timer can wait for. */
  delay: duration('a duration of at most 24 days', (ms) => ms >= 0 && ms <= MAX_TIMER_MS),
  callback<Callback extends (...args: never[]) => unknown>(): Check<Callback> {
    return where('a function', (value) => typeof value === 'function')
  },
  oneOf<const Values extends readonly unknown[]>(...values: Values): Check<Values[number]> {
    return where(values.map(show).join(' or '), (value) => values.includes(value))
  },
  /** The first of several checks that takes the value. */
  either<Checks extends readonly Check<unknown>[]>(...checks: Checks): Check<ValueOf<Checks[number]>> {
    const pick = (value: unknown): Check<unknown> | undefined => checks.find((one) => one.accepts(value))
    const takes = checks.map((one) => one.takes).join(', or ')
    const read = (value: unknown, path: string): never => pick(value)?.parse(value, path) as never
    return new Check(takes, (value) => pick(value) !== undefined, read)
  },
  /** Takes an array or a Set, and gives a copy. */
  list<Item>(item: Check<Item>): Check<readonly Item[]> {
    const read = (items: Iterable<unknown>, path: string): Item[] =>
      Array.from(items, (value, index) => item.parse(value, `${path}[${index}]`))
    return new Check(`a list (each item ${item.takes})`, (value) => Array.isArray(value) || isSet(value), read)
  },
  /** Takes an object with any keys, and gives a copy. */
  record<Item>(item: Check<Item>): Check<Readonly<Record<string, Item>>> {
    const read = (given: Record<string, unknown>, path: string): Record<string, Item> =>
      Object.fromEntries(Object.entries(given).map(([key, value]) => [key, item.parse(value, `${path}[${show(key)}]`)]))
    return new Check(`an object (each value ${item.takes})`, isPlainObject, read)
  },
}

function isWithin(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && value >= min && value <= max
}

/** Objects are named and never opened, because they may hold secrets. */
function show(value: unknown): string {
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value)) return 'an array'
  if (isPlainObject(value)) return 'an object'
  if (typeof value === 'object' && value !== null) return `an instance of ${value.constructor.name}`
  if (typeof value !== 'string') return String(value)
  const text = redactUrl(value)
  return `'${printable(text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text)}'`
}
