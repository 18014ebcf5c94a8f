import { type Dispatcher, getGlobalDispatcher } from 'undici'

export type { Dispatcher }
export type Dispatch = Dispatcher['dispatch']

/** As much of a dispatcher as core uses. */
export type Target = Pick<Dispatcher, 'dispatch'> & { isMockActive?: boolean }

export function globalDispatcher(): Target {
  return getGlobalDispatcher()
}
