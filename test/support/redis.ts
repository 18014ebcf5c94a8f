import { spawnSync } from 'node:child_process'
import { hasPeer, startPeer } from './peers.ts'
import { freePort } from './servers.ts'

export const hasRedis = hasPeer('redis-server', spawnSync('redis-server', ['--version']).status === 0)

/** A real redis-server on loopback that keeps nothing on disk. */
export async function startRedis(args: string[] = [], givenPort?: number) {
  const port = givenPort ?? (await freePort())
  return startPeer('redis-server', ['--port', String(port), '--bind', '127.0.0.1', '--save', '', ...args], port)
}
