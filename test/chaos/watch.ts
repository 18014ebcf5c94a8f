import { createHook } from 'node:async_hooks'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { TLSSocket } from 'node:tls'
import { getCallSites } from 'node:util'
import { Worker } from 'node:worker_threads'

const TROUBLE = ['uncaughtException', 'unhandledRejection', 'warning']
const LAYER_CODE = /packages\/[\w-]+\/src\/|saboteurs/

/** Watches the process while a scenario runs: the layers' timers, undici's sockets, and errors that nobody caught. */
export function watchProcess() {
  const troubles: Error[] = []
  const sockets: TLSSocket[] = []
  const timers = new Map<number, string>()

  const hook = createHook({
    init(id, type) {
      if (type !== 'Timeout') return
      const maker = getCallSites(10).find(({ scriptName }, depth) => depth > 0 && !scriptName.startsWith('node:'))
      if (maker && LAYER_CODE.test(maker.scriptName)) timers.set(id, maker.scriptName)
    },
    destroy: (id) => void timers.delete(id),
  }).enable()

  const onConnected = (message) => void sockets.push(message.socket)
  subscribe('undici:client:connected', onConnected)

  const events: NodeJS.EventEmitter = process
  const listeners = TROUBLE.map((name) => [name, events.listeners(name)] as const)
  for (const name of TROUBLE) events.removeAllListeners(name).on(name, (error) => troubles.push(error))

  function stop() {
    hook.disable()
    unsubscribe('undici:client:connected', onConnected)
    for (const [name, previous] of listeners) {
      events.removeAllListeners(name)
      for (const listener of previous) events.on(name, listener as () => void)
    }
  }
  return { troubles, sockets, timers, stop }
}

/** Ends this process if it outgrows `maxBytes`. No timer of its own could, since a loop in native code lets none fire. */
export function guardMemory(maxBytes: number) {
  const check = `if (process.memoryUsage.rss() > ${maxBytes}) process.kill(process.pid, 'SIGKILL')`
  return new Worker(`setInterval(() => { ${check} }, 200)`, { eval: true })
}
