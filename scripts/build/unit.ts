import { readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'

/** ESM, CommonJS and ESM for Bun, by their extensions. */
export const FORMATS = ['js', 'cjs', 'bun.js'] as const

export type Format = (typeof FORMATS)[number]

/** What is built in one piece: a package, the umbrella's copy of a package, or the umbrella's root. */
export interface Unit {
  /** The folder of its index.ts. */
  readonly source: string
  readonly output: string
  /** The libraries that are installed beside it. */
  readonly dependencies: readonly string[]
  /** How it imports another package of ours. A leading `~/` stands for its output folder. */
  specifierOf(name: string, format: Format): string
}

export function dependenciesOf(folder: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, object>
  return Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
}

/** The package of ours that a specifier in the source names. */
export function packageIn(specifier: string): string | undefined {
  return /^(?:@undici-layers|\.\.\/packages)\/([\w-]+)(?:\/src\/index\.ts)?$/.exec(specifier)?.[1]
}

/** Makes each specifier that starts with `~/` relative to `file`. */
export function linkFrom(file: string, text: string, { output }: Unit): string {
  return text.replace(/(?<=(?:from |import |import\(|module )["'])~\/([\w./-]+\.c?js)(?=["'])/g, (_all, target) => {
    const path = relative(dirname(file), join(output, target as string)).replaceAll(sep, '/')
    return path.startsWith('.') ? path : `./${path}`
  })
}
