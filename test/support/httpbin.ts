import { spawnSync } from 'node:child_process'
import { hasPeer, startPeer } from './peers.ts'
import { freePort } from './servers.ts'

/** Debian's own Python, which is the one that sees python3-httpbin. */
const PYTHON = '/usr/bin/python3'
const FIND = 'import importlib.util, sys; sys.exit(importlib.util.find_spec("httpbin") is None)'

export const hasHttpbin = hasPeer('python3-httpbin', spawnSync(PYTHON, ['-c', FIND]).status === 0)

/** A real httpbin on loopback. */
export async function startHttpbin() {
  const port = await freePort()
  const program = `from httpbin import app; app.run(host="127.0.0.1", port=${port}, debug=False, load_dotenv=False)`
  return { ...(await startPeer(PYTHON, ['-c', program], port)), origin: `http://127.0.0.1:${port}` }
}
