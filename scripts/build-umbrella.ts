// Builds the umbrella package. It carries a copy of every package and depends on none of them, so that it installs
// from a tarball or from git with no registry entry of ours.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'

const root = join(import.meta.dirname, '..')
const dist = join(root, 'dist')
const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc')
const WORKSPACE_IMPORT =
  /^((?:import|export|declare module|\} from)\b.*|.*\bimport\()(['"])@undici-layers\/([\w-]+)\2/gm

rmSync(dist, { recursive: true, force: true })
execFileSync(process.execPath, [tsc, '--project', join(root, 'tsconfig.umbrella.json')], { stdio: 'inherit' })

for (const name of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
  if (!/\.(?:js|d\.ts)$/.test(name)) continue
  const file = join(dist, name)
  const rewritten = readFileSync(file, 'utf8').replace(
    WORKSPACE_IMPORT,
    (_all, lead: string, quote: string, used: string) => {
      const path = relative(dirname(file), join(dist, 'packages', used, 'src', 'index.js'))
      return `${lead}${quote}${path.replaceAll(sep, '/')}${quote}`
    },
  )
  writeFileSync(file, rewritten)
}
