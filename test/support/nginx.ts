import { spawnSync } from 'node:child_process'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hasPeer, startPeer } from './peers.ts'
import { freePort } from './servers.ts'

// Debian keeps it off an ordinary user's PATH.
const command = ['nginx', '/usr/sbin/nginx'].find((name) => spawnSync(name, ['-v']).status === 0)

export const hasNginx = hasPeer('nginx', command !== undefined)

/**
 * A real nginx on a loopback port, with TLS and HTTP/2, in a temporary folder that holds `files` and is its root.
 * `directives` go in its one server block.
 */
export async function startNginx(directives: string, files: Record<string, string>) {
  const [folder, port] = [await mkdtemp(join(tmpdir(), 'nginx-')), await freePort()]
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path temp;`)
  const config = `
    daemon off; master_process off; pid nginx.pid; error_log stderr;
    events {}
    http {
      ${temporary.join(' ')}
      log_format brief '$request_uri $status';
      access_log access.log brief;
      server { listen 127.0.0.1:${port} ssl http2; root .; ${directives} }
    }`
  for (const [name, text] of Object.entries({ ...files, 'nginx.conf': config }))
    await writeFile(join(folder, name), text)
  const peer = await startPeer(command ?? 'nginx', ['-p', folder, '-c', 'nginx.conf'], port)
  async function stop() {
    await peer.stop()
    await rm(folder, { recursive: true })
  }
  return { origin: `https://127.0.0.1:${port}`, folder, stop }
}
