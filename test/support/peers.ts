import { spawn } from 'node:child_process'
import { once } from 'node:events'
import net from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

/**
 * Whether tests that need another party's software can run. Where it is missing they skip with a message, unless
 * REQUIRE_PEERS is set, as .ci/run sets it.
 */
export function hasPeer(name: string, found: boolean) {
  if (found) return true
  if (process.env.REQUIRE_PEERS) throw new Error(`${name} is required here and is not installed`)
  process.stderr.write(`Skipping the tests that need ${name}: it is not installed.\n`)
  return false
}

/** Starts a server process and waits until it listens on its loopback port. */
export async function startPeer(command: string, args: string[], port: number, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options })
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (output = (output + text).slice(-4000)))
  const exited = once(child, 'exit')
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal)
    await exited
  }
  for (let tries = 0; tries < 1000 && child.exitCode === null; tries++) {
    if (await listens(port)) return { child, port, stop }
    await sleep(20)
  }
  await stop('SIGKILL')
  throw new Error(`${command} did not start:\n${output}`)
}

async function listens(port: number) {
  const socket = net.connect(port, '127.0.0.1')
  const connected = await once(socket, 'connect').then(Boolean, () => false)
  socket.destroy()
  return connected
}
