import { setImmediate } from 'node:timers'

/** A response that is watched until someone starts to read it. To call that off, set `response` to undefined. */
export interface Unread {
  response: Response | undefined
}

const collected = new FinalizationRegistry<WeakRef<ReadableStream>>((held) => {
  const body = held.deref()
  if (body?.locked === false) body.cancel('Response object has been garbage collected').catch(() => {})
})
let recent: Unread[] = []

/**
 * Cancels the body of a response that is collected unread, which frees its connection. Nearly every body is being read
 * a turn later, and those need no costly entry in the registry.
 */
export function freeIfUnread(response: Response): Unread {
  const unread = { response }
  if (recent.push(unread) === 1) setImmediate(register).unref()
  return unread
}

function register(): void {
  const all = recent
  recent = []
  for (const unread of all) {
    const { response } = unread
    unread.response = undefined
    if (response?.body?.locked === false && !response.bodyUsed) collected.register(response, new WeakRef(response.body))
  }
}
