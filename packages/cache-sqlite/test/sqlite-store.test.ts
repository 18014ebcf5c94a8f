import { execFile } from 'node:child_process'
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { storeContract } from '@undici-layers/cache/contract'
import { expect, onTestFinished, test, vi } from 'vitest'
import { expectFormat1, forms } from '../../../test/support/format-1.ts'
import {
  cacheOver,
  digest,
  expectFourProcessesToShare,
  expectWholeEntriesAfterKills,
  freshOrigin,
  held,
  put,
  temporaryFolder,
  temporaryHome,
} from '../../../test/support/stores.ts'
import { sqliteStore } from '../src/index.ts'

const newPath = () => join(temporaryFolder(), 'cache.sqlite')

function open(options) {
  const store = sqliteStore(options)
  onTestFinished(() => store.close())
  return store
}

/** Another program's connection. */
function connect(path) {
  const database = new DatabaseSync(path)
  onTestFinished(() => database.close())
  return database
}

for (const { name, run } of storeContract({ name: 'sqliteStore', create: () => open({ path: newPath() }) }))
  test(name, run)

test.each([
  [{ path: '' }, 'sqliteStore.path takes a path or a file: URL'],
  [{ path: new URL('https://example.com/') }, 'sqliteStore.path'],
  [{ maxBytes: 'plenty' }, 'sqliteStore.maxBytes'],
  [{ lockTimeout: -1 }, 'sqliteStore.lockTimeout'],
  [{ serializer: 'json' }, 'sqliteStore.serializer'],
  [{ location: 'a' }, "no option 'location'"],
])('refuses %j', (options, message) => {
  expect(() => sqliteStore(options)).toThrow(message)
})

test('loads on a Node without node:sqlite, where the factory says what to do', async () => {
  const program = `const { sqliteStore } = await import('${new URL('../src/index.ts', import.meta.url).href}')
    try { sqliteStore() } catch (error) { console.log(error.code, error.message) }`
  const flags = ['--no-experimental-sqlite', '--conditions=undici-layers-source', '--input-type=module']
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, '-e', program])
  expect(stdout).toMatch(/^ERR_LAYER_SQLITE_UNAVAILABLE .*Use Node 22.13 or later, or fileStore\(\)/)
})

test('takes the OS cache folder, ~, a file: URL or memory', async () => {
  const home = temporaryHome()
  for (const path of [undefined, '~/a/b.db', pathToFileURL(join(home, 'c d.db')), ':memory:'])
    await put(open({ path }), 'a')
  const files = ['.cache/undici-layers/cache.sqlite', 'a/b.db', 'c d.db'].map((file) => join(home, file))
  expect([...files, ':memory:'].filter(existsSync)).toEqual(files)
})

test.runIf(process.platform === 'linux')('ignores a relative XDG_CACHE_HOME', async () => {
  const home = temporaryHome()
  vi.stubEnv('XDG_CACHE_HOME', 'relative')
  await put(open({}), 'a')
  expect(existsSync(join(home, '.cache/undici-layers/cache.sqlite'))).toBe(true)
})

test.skipIf(process.platform === 'win32')('keeps its folders, its file and the WAL private', async () => {
  const root = temporaryFolder()
  await put(open({ path: join(root, 'a/b/db') }), 'a')
  const modes = readdirSync(root, { recursive: true }).map((name) => [name, statSync(join(root, name)).mode & 0o777])
  expect(Object.fromEntries(modes)).toEqual({
    a: 0o700,
    'a/b': 0o700,
    'a/b/db': 0o600,
    'a/b/db-shm': 0o600,
    'a/b/db-wal': 0o600,
  })
})

test('answers a hit at once, and writes nothing for it', async () => {
  const path = newPath()
  const store = open({ path })
  await put(store, 'a', 1)
  const version = connect(path).prepare('PRAGMA data_version')
  const before = version.get()
  expect(store.get(digest('a'))).toEqual(Uint8Array.of(97))
  expect(version.get()).toEqual(before)
})

test('makes room from expired entries first, then from the oldest that was not read', async () => {
  const store = open({ path: newPath(), maxBytes: 45_000 })
  const names = ['read', 'old', 'young', 'expired', 'new', 'newer']
  for (const name of names.slice(0, 4)) await put(store, name, 10_000, name === 'expired' ? 1 : Infinity)
  await store.get(digest('read'))
  await put(store, 'new', 10_000)
  expect(await held(store, names)).toEqual(['read', 'old', 'young', 'new'])
  await put(store, 'newer', 10_000)
  expect(await held(store, names)).toEqual(['read', 'young', 'new', 'newer'])
})

test('drops a value that could never fit, with the one that it replaces and no other', async () => {
  const store = open({ path: newPath(), maxBytes: '4kb' })
  for (const name of ['a', 'b']) await put(store, name)
  await put(store, 'a', 5001)
  expect(await held(store, ['a', 'b'])).toEqual(['b'])
})

test('keeps the file near maxBytes whoever writes, and shrinks it on clear', async () => {
  const options = { path: newPath(), maxBytes: 500_000 }
  const stores = [open(options), open(options)]
  for (let at = 0; at < 400; at++) await put(stores[at % 2], at, 10_000)
  for (const store of stores) await store.close()
  expect(statSync(options.path).size).toSatisfy((size) => size > 400_000 && size < 700_000)
  await stores[0].clear()
  await stores[0].close()
  expect(statSync(options.path).size).toBeLessThan(50_000)
})

test("shares a database with a program's own tables", async () => {
  const path = newPath()
  const database = connect(path)
  database.exec("CREATE TABLE entries AS SELECT 'mine' AS value")
  const store = open({ path })
  await put(store, 'a')
  await store.clear()
  expect(database.prepare('SELECT value FROM entries').all()).toEqual([{ value: 'mine' }])
})

test('under a write lock it serves hits, answers misses, and writes once the lock is gone', async () => {
  const { origin } = await freshOrigin()
  const path = newPath()
  const { send, errors, layer } = cacheOver(open({ path, lockTimeout: '1h' }), { storeTimeout: 20 })
  await send(`${origin}/old`)
  const other = connect(path)
  other.exec('BEGIN IMMEDIATE')
  expect(await send(`${origin}/old`)).toMatchObject({ status: 'hit' })
  await send(`${origin}/uncached`, { method: 'POST' })
  expect(errors).toEqual([])
  expect(await send(`${origin}/new`)).toMatchObject({ statusCode: 200, status: 'miss' })
  expect(errors).toMatchObject([{ code: 'ERR_LAYER_CACHE_STORE_TIMEOUT' }])
  other.exec('COMMIT')
  await vi.waitFor(async () => expect(await layer.size()).toBe(2), 15_000)
})

test('an entry whose invalidation met a lock is not served, and is removed once the lock is gone', async () => {
  const { origin } = await freshOrigin()
  const path = newPath()
  const { send, errors, layer } = cacheOver(open({ path, lockTimeout: 5 }))
  await send(origin)
  const other = connect(path)
  other.exec('BEGIN IMMEDIATE')
  await send(origin, { method: 'PUT' })
  expect(errors).toMatchObject([{ operation: 'invalidate' }])
  expect([(await send(origin)).status, await layer.size()]).toEqual(['miss', 1])
  other.exec('COMMIT')
  await vi.waitFor(async () => expect(await layer.size()).toBe(0), 15_000)
})

test('writes that wait for a lock keep their order, and close waits for them', async () => {
  const path = newPath()
  const store = open({ path, lockTimeout: '1h' })
  await put(store, 'a')
  const other = connect(path)
  other.exec('BEGIN IMMEDIATE')
  const work = [put(store, 'b'), store.invalidate(digest('b')), put(store, 'c')]
  other.exec('COMMIT')
  await store.close()
  expect(await held(open({ path }), ['a', 'b', 'c'])).toEqual(['a', 'c'])
  await Promise.all(work)
})

test.each([
  ['locked', 'database is locked', (path) => connect(path).exec('BEGIN EXCLUSIVE')],
  ['a folder', 'unable to open', (path) => mkdirSync(path)],
  ['below a file', 'EEXIST', (path) => writeFileSync(dirname(path), ''), 'file/cache.sqlite'],
])(
  'a database that is %s costs a miss and an error that names it',
  async (_, problem, spoil, name = 'cache.sqlite') => {
    const { origin } = await freshOrigin()
    const path = join(temporaryFolder(), name)
    spoil(path)
    const { send, errors } = cacheOver(open({ path, lockTimeout: 5 }))
    expect(await send(origin)).toMatchObject({ statusCode: 200 })
    expect(errors[0].cause).toMatchObject({
      code: 'ERR_LAYER_SQLITE',
      message: expect.stringContaining(`${path}: ${problem}`),
    })
  },
)

test.each([
  ['is no database', (bytes) => bytes.fill('not a database')],
  ['is damaged past its first page', (bytes) => bytes.fill(255, 4096)],
  ['is cut short', (bytes) => bytes.subarray(0, 6000)],
])('a file that %s costs misses, is left alone, and is made anew once it is deleted', async (_, damage) => {
  const { origin } = await freshOrigin()
  const path = newPath()
  const first = cacheOver(open({ path }))
  await first.send(origin)
  await first.layer.close()
  const damaged = damage(readFileSync(path))
  writeFileSync(path, damaged)

  const { send, errors } = cacheOver(open({ path }))
  expect(await send(origin)).toMatchObject({ statusCode: 200, status: 'miss' })
  expect(errors[0].cause.message).toContain('delete it')
  expect(readFileSync(path).equals(damaged)).toBe(true)
  rmSync(path)
  await send(origin)
  expect(await send(origin)).toMatchObject({ status: 'hit' })
})

test('a full database costs a miss, and loses nothing', async () => {
  const { origin } = await freshOrigin(100_000)
  const path = newPath()
  // The page limit of a connection makes SQLite fail as it does on a full disk.
  const prepare = vi.spyOn(DatabaseSync.prototype, 'prepare')
  onTestFinished(() => prepare.mockRestore())
  const { send, errors } = cacheOver(open({ path }))
  await send(`${origin}/old`)
  prepare.mock.contexts[0].exec('PRAGMA max_page_count = 1')
  expect((await send(`${origin}/new`)).bytes).toHaveLength(100_000)
  expect(errors[0].cause.message).toContain('database or disk is full')
  expect(await send(`${origin}/old`)).toMatchObject({ status: 'hit' })
})

test('four processes share one new file', () =>
  expectFourProcessesToShare('sqliteStore', { path: newPath(), lockTimeout: '15s' }))

test('every entry is whole after kill -9 during writes', async () => {
  const path = newPath()
  await expectWholeEntriesAfterKills('sqliteStore', { path }, sqliteStore)
  expect(connect(path).prepare('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }])
})

test.each(forms)('opens a %s file of format 1', async (form, serializer) => {
  const path = newPath()
  copyFileSync(new URL(`fixtures/format-1/${form}.sqlite`, import.meta.url), path)
  await expectFormat1(open({ path, serializer }))
})
