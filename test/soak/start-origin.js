import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'

/** Starts the origin in another process, which ends with this one, and gives its address. */
export async function startOrigin() {
  const child = fork(join(import.meta.dirname, 'origin.js'), { execArgv: [] })
  const [port] = await once(child, 'message')
  child.unref()
  child.channel?.unref()
  return `http://127.0.0.1:${port}`
}
