// Installs the project the three ways that a user can, outside the checkout. Build first. Git installs what is committed.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, test } from 'vitest'
import { nodeBinary } from '../../scripts/node-binary.ts'
import { packAll, packageNames, root } from '../../scripts/pack.ts'
import { devDependenciesOf, exampleNames, Project } from './project.ts'

const folder = mkdtempSync(join(tmpdir(), 'undici-layers-'))
afterAll(() => rmSync(folder, { recursive: true }))

const tarballs = packAll(folder)
const umbrella = tarballs.get('undici-layers')
const scoped = (name) => tarballs.get(`@undici-layers/${name}`)
const forExample = [...devDependenciesOf('.', '@types/node'), ...devDependenciesOf('test', '@peculiar/x509')]
const runtimes = [
  { name: 'Node 20 with undici 7', node: nodeBinary(20), undici: 'undici@7' },
  { name: 'Node 24 with undici 8', node: process.execPath, undici: 'undici@8' },
]
const [, current] = runtimes
const REPR = /<Response \[200\] GET /

test.concurrent.for(runtimes)("the umbrella's tarball runs every example on $name", async (runtime, { expect }) => {
  const project = new Project(folder, runtime.node)
  await project.install(umbrella, runtime.undici, ...forExample, ...devDependenciesOf('examples'))
  // The SDKs' own declarations are theirs to get right. Ours are checked in full below.
  await project.compile(exampleNames, { skipLibCheck: true })
  for (const name of exampleNames) expect(await project.node(`out/examples/${name.replace(/ts$/, 'js')}`)).not.toBe('')
})

test.concurrent.for(runtimes)("the packages' tarballs run the three uses on $name", async (runtime, { expect }) => {
  const project = new Project(folder, runtime.node)
  await project.install(...packageNames.map(scoped), runtime.undici, ...forExample)
  project.write('layers.ts', packageNames.map((name) => `export * from '@undici-layers/${name}'\n`).join(''))
  const edit = (source) =>
    source.replace("'undici-layers'", source.includes('ts-expect-error') ? "'../../layers.ts'" : "'../layers.ts'")
  await project.compile(['three-uses.ts'], { edit })
  expect(await project.node('out/examples/three-uses.js')).toMatch(REPR)
})

test.concurrent.for(runtimes)('an install from git runs the three uses on $name', async (runtime, { expect }) => {
  const project = new Project(folder, runtime.node)
  await project.install(`git+${pathToFileURL(root).href}`, runtime.undici, ...forExample)
  await project.compile(['three-uses.ts'])
  expect(await project.node('out/examples/three-uses.js')).toMatch(REPR)
})

test.concurrent.for(runtimes)(
  'require() loads the umbrella and every subpath on $name',
  async (runtime, { expect }) => {
    const project = new Project(folder, runtime.node)
    await project.install(umbrella, runtime.undici)
    const names = ['undici-layers', ...packageNames.map((name) => `undici-layers/${name}`)]
    const empty = `${JSON.stringify(names)}.filter((name) => Object.keys(require(name)).length === 0).length`
    expect(await project.node('--input-type=commonjs', '-p', `String(${empty})`)).toBe('0\n')
  },
)

test.concurrent('a subpath loads no other layer', async ({ expect }) => {
  const project = new Project(folder, current.node)
  await project.install(umbrella, current.undici)
  project.write(
    'loaded.js',
    `import { registerHooks } from 'node:module'
    const loaded = new Set()
    registerHooks({ load: (url, context, next) => (loaded.add(/(?:packages|.*node_modules(?!.undici-layers)).([^/]+)/.exec(url)?.[1]), next(url, context)) })
    await import('undici-layers/redirect')
    console.log([...loaded].filter(Boolean).sort().join())`,
  )
  expect(await project.node('loaded.js')).toBe('core,redirect,undici\n')
})

test.concurrent('installing one layer brings only core and its own library', async ({ expect }) => {
  const project = new Project(folder, current.node)
  await project.install(scoped('core'), scoped('cache'))
  expect(project.installed()).toEqual(['@undici-layers/cache', '@undici-layers/core', 'lru-cache', 'undici'])
})
