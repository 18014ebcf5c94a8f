import { spawnSync } from 'node:child_process'
import { userInfo } from 'node:os'
import { hasPeer, startPeer } from './peers.ts'
import { freePort } from './servers.ts'

export const hasMemcached = hasPeer('memcached', spawnSync('memcached', ['--version']).status === 0)

/** A real memcached on loopback. It refuses to run as root unless it is told which user to be. */
export async function startMemcached() {
  const port = await freePort()
  return startPeer('memcached', ['-l', '127.0.0.1', '-p', String(port), '-u', userInfo().username], port)
}
