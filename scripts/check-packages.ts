// Packs every package, and runs publint and attw on what would be published. Build first.
import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { packAll } from './pack.ts'

const run = promisify(execFile)
const folder = mkdtempSync(join(tmpdir(), 'undici-layers-'))
try {
  for (const [name, tarball] of packAll(folder)) {
    await Promise.all([
      run('publint', ['run', tarball, '--strict']),
      run('attw', [tarball, '--profile', 'esm-only', '--no-definitely-typed']),
    ])
    console.log(`${name}: publint and attw pass`)
  }
} finally {
  rmSync(folder, { recursive: true })
}
