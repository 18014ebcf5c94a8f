import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export const root: string = join(import.meta.dirname, '..')

/** The folder names under packages/. */
export const packageNames: readonly string[] = readdirSync(join(root, 'packages'))

/** Packs the umbrella and every built package into `folder`. Gives each tarball by package name. */
export function packAll(folder: string): Map<string, string> {
  const pack = (...args: string[]): unknown =>
    execFileSync('pnpm', [...args, 'pack', '--pack-destination', folder], { cwd: root })
  pack()
  pack('--filter', './packages/*')
  return new Map(
    [root, ...packageNames.map((name) => join(root, 'packages', name))].map((source) => {
      const manifest = readFileSync(join(source, 'package.json'), 'utf8')
      const { name, version } = JSON.parse(manifest) as { name: string; version: string }
      return [name, join(folder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`)]
    }),
  )
}
