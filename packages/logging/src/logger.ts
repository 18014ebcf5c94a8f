import { check } from '@undici-layers/core'
import { loadPino } from './load-pino.cjs'

export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const

/** The name of a logger's method, such as `'info'`. */
export type LogLevel = (typeof LEVELS)[number]

/** The level at which each kind of record is written. */
export interface LogLevels {
  /** @default 'info' */
  request?: LogLevel | undefined
  /** Also that of REDIRECT records. @default 'info' */
  response?: LogLevel | undefined
  /** @default 'warn' */
  retry?: LogLevel | undefined
  /** @default 'error' */
  error?: LogLevel | undefined
}

/** As much of a pino logger as the layer uses. One without `isLevelEnabled` is given every record. */
export interface HttpLogger extends Record<LogLevel, (fields: object, message: string) => unknown> {
  isLevelEnabled?(level: string): boolean
}

export const logger = check.where<HttpLogger>(
  `a pino logger, or an object with ${LEVELS.join(', ')} methods`,
  (value) => LEVELS.every((level) => typeof (value as Partial<HttpLogger> | null | undefined)?.[level] === 'function'),
)

let standard: HttpLogger | undefined

/** pino is loaded only for a program that brings no logger of its own. */
export function defaultLogger(): HttpLogger {
  return (standard ??= loadPino()())
}

/** Asked for each record, because a logger's level can change while the program runs. */
export function isEnabled(target: HttpLogger, level: LogLevel): boolean {
  return target.isLevelEnabled?.(level) !== false
}
