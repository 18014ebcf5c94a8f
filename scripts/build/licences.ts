import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const LIBRARY = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/

/** Writes the name, version and licence of each library among the `inputs` of a bundle. */
export function writeLicences(inputs: readonly string[], output: string): void {
  const libraries = new Set(inputs.flatMap((input) => LIBRARY.exec(input) ?? []))
  if (libraries.size === 0) return
  const notices = new Set([...libraries].map(noticeOf))
  writeFileSync(join(output, 'THIRD-PARTY-LICENSES.txt'), [...notices].toSorted().join('\n\n'))
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  if (file === undefined) throw new Error(`${name} has no licence file, so it cannot be bundled.`)
  return `== ${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`
}
