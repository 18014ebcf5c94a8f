// Follows docs/getting-started.md: saves each program, runs each command, and compares what it prints with the page.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { freePort } from './support/servers.ts'

const root = join(import.meta.dirname, '..')
const folder = mkdtempSync(join(tmpdir(), 'getting-started-'))
const page = readFileSync(join(root, 'docs', 'getting-started.md'), 'utf8')

const blocksOf = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text)
const programs = blocksOf('js').map((code) => ({ name: code.slice('// '.length, code.indexOf('\n')), code }))
const [serverStep, ...steps] = blocksOf('console').map((text) => {
  const [, command, debug = '', file, output] = /^\$ ((?:NODE_DEBUG=(\S+) )?node (\S+))\n(.*)/s.exec(text) ?? []
  return { command, debug, file, output }
})

/** Masks what differs from run to run. */
const steady = (text) =>
  text
    .replaceAll(/127\.0\.0\.1:\d+/g, '127.0.0.1:PORT')
    .replaceAll(/\b\d+ms\b|(?<=again in )\d+ ms/g, 'TIME')
    .replaceAll(/\b[\da-f]{8}-[\da-f-]{27}\b/g, 'ID')
    .replaceAll(/^UNDICI-LAYERS \d+/gm, 'UNDICI-LAYERS PID')
    .replaceAll(/"(time|pid|hostname|response_duration_ms)":[^,]+/g, '$1')

/** Stands in for `npm install`. The source is bundled once, or each program would spend a second stripping its types. */
async function install() {
  const installed = join(folder, 'node_modules', 'undici-layers')
  await build({
    entryPoints: [join(root, 'src', 'index.ts')],
    outfile: join(installed, 'index.js'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    conditions: ['undici-layers-source'],
    external: ['undici'],
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url)" },
  })
  writeFileSync(join(installed, 'package.json'), JSON.stringify({ type: 'module', exports: './index.js' }))
  const undici = process.env.UNDICI === '7' ? 'undici7' : 'undici'
  symlinkSync(join(root, 'node_modules', undici), join(folder, 'node_modules', 'undici'), 'junction')
}

let server

beforeAll(async () => {
  await install()
  const port = String(await freePort())
  for (const { name, code } of programs) writeFileSync(join(folder, name), code.replaceAll('3000', port))

  server = spawn(process.execPath, [serverStep.file], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] })
  const [greeting] = await once(server.stdout, 'data')
  if (steady(String(greeting)) !== steady(serverStep.output)) throw new Error(`The server printed: ${greeting}`)
})

afterAll(() => {
  server?.kill()
  rmSync(folder, { recursive: true })
})

test('the page runs or imports each of its programs', () => {
  const run = [serverStep, ...steps].map(({ file }) => file)
  const unused = programs.filter(({ name }) => !run.includes(name) && !page.includes(`from './${name}'`))
  expect(unused).toEqual([])
})

test.each(steps)('$command prints what the page shows', ({ debug, file, output }) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [file], {
    cwd: folder,
    env: { NODE_DEBUG: debug },
    encoding: 'utf8',
    timeout: 30_000,
  })
  // Debug lines go to stderr, and on the page all of them come before the program's own output.
  expect(steady(stderr + stdout)).toBe(steady(output))
  expect(status).toBe(0)
})
