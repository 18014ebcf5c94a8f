import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { expect, test } from 'vitest'
import { packageNames, root } from '../scripts/pack.ts'

/** From the ground up, as docs/architecture.md draws them. */
const CORE_FLOORS = [
  'shared.ts',
  'http',
  'redaction',
  'errors',
  'options',
  'files',
  'call',
  'preview',
  'flow',
  'layer',
  'undici',
  'fetch',
  'contract',
  'bun.ts',
  'index.ts',
]

const CACHE_FLOORS = [
  'entry',
  'key',
  'serializers',
  'store',
  'options',
  'policy',
  'storage',
  'collapse',
  'flow',
  'controls.ts',
  'cache.ts',
  'contract',
  'index.ts',
]

/** Every import of a package's source, type imports included. A unit is a folder or a file directly in `src`. */
function importsOf(name: string) {
  const source = join(root, 'packages', name, 'src')
  const unitOf = (path: string) => path.split(sep)[0]
  return readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      [...readFileSync(join(source, file), 'utf8').matchAll(/(?:\bfrom |\bimport ?\(?)'([^']+)'/g)].map(
        ([, specifier]) => ({
          file: file.replaceAll(sep, '/'),
          specifier,
          from: unitOf(file),
          to: specifier.startsWith('.') ? unitOf(relative(source, join(source, dirname(file), specifier))) : undefined,
        }),
      ),
    )
}

/** The units that lie on a circle or lead to one. */
function tangled(edges: { from: string; to: string | undefined }[]) {
  let left = edges.filter(({ from, to }) => to !== undefined && to !== from)
  for (let before = Infinity; left.length < before;) {
    before = left.length
    left = left.filter(({ to }, _at, all) => all.some(({ from }) => from === to))
  }
  return [...new Set(left.map(({ from }) => from))]
}

test('a circle is found', () => {
  const edges = ['ab', 'bc', 'cb', 'cd'].map(([from, to]) => ({ from, to }))
  expect(tangled(edges)).toEqual(['a', 'b', 'c'])
})

test.each(packageNames)('the folders of %s import in one direction', (name) => {
  expect(tangled(importsOf(name))).toEqual([])
})

test.each([
  ['core', CORE_FLOORS],
  ['cache', CACHE_FLOORS],
])('no folder of %s imports from one above it', (name, floors) => {
  expect(readdirSync(join(root, 'packages', name, 'src')).toSorted()).toEqual(floors.toSorted())
  expect(importsOf(name).filter(({ from, to }) => to && floors.indexOf(to) > floors.indexOf(from))).toEqual([])
})

test("only core's undici edge imports undici", () => {
  // The contract suite makes real calls. A request carries undici's options unread, and takes their type from it.
  // The build for Bun marks the stub that Bun gives for that name.
  const others = importsOf('core').filter(
    ({ from, specifier }) => specifier === 'undici' && from !== 'undici' && from !== 'contract',
  )
  expect(others.map(({ file }) => file)).toEqual(['bun.ts', 'call/request.ts'])
})
