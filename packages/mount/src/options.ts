import {
  check,
  isLayer,
  isPlainObject,
  type LayerRequest,
  OptionError,
  printable,
  refuse,
  type Stackable,
} from '@undici-layers/core'
import { parsePrefix } from './prefix.ts'
import { byChoice, isDispatcher, type Route, type Target, throughLayers, toDispatcher, unmounted } from './route.ts'
import { type Entry, type Table, tableOf } from './table.ts'

type Choose = (request: LayerRequest) => Target | false | null | undefined

/**
 * What a prefix leads to:
 *
 * - a dispatcher, which takes the request;
 * - a list of layers, which run in front of whatever is beneath the mount;
 * - a function that picks a dispatcher for each attempt, or nothing to leave it to a shorter prefix;
 * - `false`, which unmounts the prefix.
 */
export type Mounted = Target | readonly Stackable[] | Choose | false

/** The argument of `mount()`: URL prefixes, each with where its requests go. */
export interface MountOptions {
  /** A scheme such as `'https://'`, an origin, or an origin and a path. @default nothing is mounted */
  readonly [prefix: string]: Mounted | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    mount: MountOptions
  }
}

const isChoice = (value: unknown): boolean => typeof value === 'function' && !isLayer(value)

const route = check.either(
  check.where<Target>('a dispatcher', isDispatcher).map(toDispatcher),
  check.where<Stackable[]>('a list of layers, such as [retry()]', Array.isArray).map(throughLayers),
  check.where<Choose>('a function of the request', isChoice).map(byChoice),
  check.oneOf(false).map(() => unmounted),
)

export function parseTable(mounts: unknown): Table<Route> {
  if (!isPlainObject(mounts)) refuse('mount', mounts, 'an object with a key for each URL prefix')
  const names = new Map<string, string>()
  const entries: Entry<Route>[] = []
  for (const [text, value] of Object.entries(mounts)) {
    const prefix = parsePrefix(text)
    if (value === undefined) continue
    const name = `mount['${printable(text)}']`
    const identity = JSON.stringify(prefix)
    if (names.has(identity)) throw new OptionError(`${names.get(identity)} and ${name} are the same prefix.`)
    names.set(identity, name)
    entries.push({ prefix, target: route.parse(value, name) })
  }
  return tableOf(entries)
}
