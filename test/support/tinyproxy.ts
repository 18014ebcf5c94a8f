import { spawnSync } from 'node:child_process'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { hasPeer, startPeer } from './peers.ts'
import { freePort } from './servers.ts'

export const hasTinyproxy = hasPeer('tinyproxy', spawnSync('tinyproxy', ['-v']).status === 0)

/**
 * A real tinyproxy on loopback that stops with the test. It connects onward from the address `from`, by which a server
 * can tell which proxy a request or a tunnel came through.
 */
export async function startTinyproxy({ from = '127.0.0.1', user = '', password = '' } = {}) {
  const port = await freePort()
  const folder = await mkdtemp(join(tmpdir(), 'tinyproxy-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const file = join(folder, 'tinyproxy.conf')
  const settings = [`Port ${port}`, 'Listen 127.0.0.1', 'Allow 127.0.0.1', `Bind ${from}`, 'Timeout 60']
  if (user) settings.push(`BasicAuth ${user} ${password}`)
  await writeFile(file, `${settings.join('\n')}\n`)

  const peer = await startPeer('tinyproxy', ['-d', '-c', file], port)
  const stop = () => peer.stop('SIGKILL')
  onTestFinished(stop)
  return { url: `http://127.0.0.1:${port}`, from, stop }
}
