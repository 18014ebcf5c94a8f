// Type-checks every TypeScript block of the READMEs and docs, each as a module of its own, and follows their links.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from './pack.ts'

// Beside the examples, whose dependencies the blocks may import.
const folder = join(root, 'examples', '.blocks')
const listing = ['ls-files', '--cached', '--others', '--exclude-standard', '*.md']
const pages = execFileSync('git', listing, { cwd: root, encoding: 'utf8' }).trim().split('\n')
let blocks = 0

rmSync(folder, { recursive: true, force: true })
mkdirSync(folder)
for (const page of pages.filter((name) => !name.endsWith('.api.md'))) {
  const text = readFileSync(join(root, page), 'utf8')
  for (const { 1: code, index } of text.matchAll(/^ *```(?:ts|typescript)\n(.*?)^ *```/gms)) {
    // Padded, so that the compiler reports the line of the page.
    const padding = '\n'.repeat(text.slice(0, index).split('\n').length)
    writeFileSync(join(folder, `${page.replaceAll('/', '_')}.${++blocks}.ts`), `${padding}${code}\nexport {}\n`)
  }
  for (const { 1: target = '' } of text.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)) {
    if (existsSync(join(root, dirname(page), target))) continue
    console.error(`${page} links to ${target}, which does not exist`)
    process.exitCode = 1
  }
}

const compilerOptions = { noUnusedLocals: false, noUnusedParameters: false, declaration: false }
const project = { extends: '../../tsconfig.json', compilerOptions, include: ['*.ts'] }
writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project))
if (spawnSync('tsc', ['--project', folder], { stdio: 'inherit' }).status !== 0) process.exitCode = 1
rmSync(folder, { recursive: true })
console.log(`Checked ${blocks} TypeScript blocks.`)
