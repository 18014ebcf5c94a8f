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
  const tarballs = packAll(folder)
  for (const [name, tarball] of tarballs) {
    // attw cannot expand the umbrella's wildcard, so its subpaths are named.
    const subpaths = [...tarballs.keys()].filter((other) => other !== name).map((other) => other.replace(/.*\//, './'))
    const more = name === 'undici-layers' ? ['--include-entrypoints', ...subpaths] : []
    await Promise.all([
      run('publint', ['run', tarball, '--strict']),
      run('attw', [tarball, '--profile', 'esm-only', '--no-definitely-typed', ...more]),
    ])
    console.log(`${name}: publint and attw pass`)
  }
} finally {
  rmSync(folder, { recursive: true })
}
