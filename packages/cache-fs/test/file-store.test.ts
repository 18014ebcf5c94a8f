import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { compression, jsonFormat } from '@undici-layers/cache'
import { storeContract } from '@undici-layers/cache/contract'
import { expect, onTestFinished, test } from 'vitest'
import { expectFormat1, forms } from '../../../test/support/format-1.ts'
import { fc } from '../../../test/support/property.ts'
import {
  cacheOver,
  digest,
  expectFourProcessesToShare,
  expectHitsWhenReadOnly,
  expectToFollow,
  expectWholeEntriesAfterKills,
  freshOrigin,
  held,
  put,
  temporaryFolder,
  temporaryHome,
} from '../../../test/support/stores.ts'
import { fileStore } from '../src/index.ts'

function open(options) {
  const store = fileStore(options)
  onTestFinished(() => store.close())
  return store
}

const namesUnder = (path) => readdirSync(path, { recursive: true }).map(String).sort()
const filesUnder = (path) => namesUnder(path).filter((name) => statSync(join(path, name)).isFile())
const bytesUnder = (path) => filesUnder(path).reduce((sum, name) => sum + statSync(join(path, name)).size, 0)
const entryPath = (path, name) => join(path, `${digest(name)}.entry.bin`)
const age = (file, hours) => utimesSync(file, new Date(), new Date(Date.now() - hours * 3_600_000))

for (const { name, run } of storeContract({ name: 'fileStore', create: () => open({ path: temporaryFolder() }) }))
  test(name, run)

test.each([
  [{ path: 1 }, 'fileStore.path'],
  [{ path: 'a\0b' }, 'fileStore.path'],
  [{ maxBytes: 0 }, 'fileStore.maxBytes'],
  [{ serializer: [jsonFormat] }, 'fileStore.serializer[0]'],
  [{ folder: 'a' }, "no option 'folder'"],
])('refuses %j', (options, message) => {
  expect(() => fileStore(options)).toThrow(message)
})

test('takes the OS cache folder or ~', async () => {
  const home = temporaryHome()
  for (const path of [undefined, '~', '~/a/b']) await put(open({ path }), 'a')
  const files = ['.cache/undici-layers/files', '.', 'a/b'].map((folder) => entryPath(join(home, folder), 'a'))
  expect(files.filter(existsSync)).toEqual(files)
})

test.skipIf(process.platform === 'win32')('keeps its folders and files private', async () => {
  const root = temporaryFolder()
  const store = open({ path: join(root, 'a/b') })
  await put(store, 'a')
  const modes = namesUnder(root).map((name) => statSync(join(root, name)).mode & 0o777)
  expect(new Set(modes)).toEqual(new Set([0o700, 0o600]))
})

test('lets no key or resource become a path', async () => {
  const root = temporaryFolder()
  const store = open({ path: join(root, 'a/b/c') })
  const good = digest('a')
  const refuses = async (bad) => {
    const set = (key, resource) => store.set(key, Buffer.of(1), { resource, keepUntil: Infinity })
    for (const act of [
      () => set(bad, good),
      () => set(good, bad),
      () => store.get(bad),
      () => store.delete(bad),
      () => store.invalidate(bad),
    ]) {
      await expect(act()).rejects.toThrow('64 hexadecimal digits')
    }
  }
  const texts = fc.oneof(fc.string(), fc.constantFrom('../x', `../${good}`, `${good}/../x`, `${good}\n`))
  await fc.assert(fc.asyncProperty(texts, refuses), { numRuns: 30 })
  expect(namesUnder(root)).toEqual([])
})

test('neither counts, lists, evicts nor clears files that are not its own', async () => {
  const path = temporaryFolder()
  const key = digest('a')
  const foreign = [
    'notes.txt',
    key,
    `${key}.json`,
    `${key}.entry.json.bak`,
    'x.entry.part',
    `${digest('b')}.entry.bin/x`,
    `sub/${key}.entry.bin`,
    `entries-by-url/${key.slice(0, 2)}/${key}.txt`,
  ]
  for (const file of foreign.map((name) => join(path, name))) {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, Buffer.alloc(5000))
    age(file, 100)
  }
  const before = filesUnder(path)
  const store = open({ path, maxBytes: 5000 })
  for (let at = 0; at < 10; at++) await put(store, at, 1000)
  await store.close()
  expect(await held(store, ['a', 'b'])).toEqual([])
  expect(bytesUnder(path)).toBeGreaterThan(foreign.length * 5000 + 2000)
  await store.invalidate(key)
  await store.clear()
  expect(filesUnder(path)).toEqual(before)
})

test('evicts what was used longest ago, also from an earlier run, with its markers', async () => {
  const path = temporaryFolder()
  const names = ['read', 'old', 'young', 'new']
  const earlier = open({ path })
  for (const [at, name] of names.slice(0, 3).entries()) {
    await put(earlier, name, 1000)
    age(entryPath(path, name), 10 - at)
  }
  await earlier.close()
  const store = open({ path, maxBytes: 3900 })
  await store.get(digest('read'))
  await put(store, 'new', 1000)
  await store.close()
  expect(await held(store, names)).toEqual(['read', 'young', 'new'])
  expect(filesUnder(path)).toHaveLength(6)
})

test('stays within maxBytes when two stores write at once', async () => {
  const options = { path: temporaryFolder(), maxBytes: 20_000 }
  const fill = async (store, share) => {
    for (let at = 0; at < 40; at++) await put(store, `${share} ${at}`, 2500)
    await store.close()
  }
  await Promise.all([open(options), open(options)].map(fill))
  expect(bytesUnder(options.path)).toSatisfy((bytes) => bytes > 0 && bytes <= 20_000)
})

test('keeps a value that just fits, and drops one that does not with the one that it replaces', async () => {
  const store = open({ path: temporaryFolder(), maxBytes: 1000 })
  await put(store, 'a', 1000)
  await store.close()
  expect(await held(store, ['a'])).toEqual(['a'])
  await put(store, 'a', 1001)
  expect(await held(store, ['a'])).toEqual([])
})

test('removes what a dead writer left, but not what a live one is writing', async () => {
  const path = temporaryFolder()
  const [dead, live] = ['0', '1'].map((digit) => join(path, `${digest('a')}.${digit.repeat(16)}.entry.part`))
  for (const file of [dead, live]) writeFileSync(file, 'half')
  age(dead, 1)
  const store = open({ path })
  await put(store, 'a')
  await store.close()
  expect([dead, live].filter(existsSync)).toEqual([live])
})

test('writes .json files that show the response, and that can be edited', async () => {
  const { origin } = await freshOrigin(6)
  const path = temporaryFolder()
  const { send } = cacheOver(open({ path, serializer: jsonFormat() }))
  await send(`${origin}/users`)
  const file = join(path, String(namesUnder(path).find((name) => name.endsWith('.json'))))
  const record = JSON.parse(readFileSync(file, 'utf8'))
  expect(record).toMatchObject({ version: 1, url: `${origin}/users`, status: 200, body: '/users' })
  writeFileSync(file, JSON.stringify({ ...record, body: 'edited by hand', bodyChecksum: undefined }))
  expect(await send(`${origin}/users`)).toMatchObject({ status: 'hit', text: 'edited by hand' })
})

test('invalidates what another serializer wrote', async () => {
  const path = temporaryFolder()
  const [readable, packed] = [jsonFormat(), [jsonFormat(), compression()]].map((serializer) =>
    open({ path, serializer }),
  )
  await put(packed, 'a')
  expect(await readable.get(digest('a'))).toBeUndefined()
  await readable.invalidate(digest('a'))
  expect(await packed.get(digest('a'))).toBeUndefined()
})

test('a folder that cannot be made costs a miss, and one that was removed is made again', async () => {
  const { origin } = await freshOrigin()
  const path = join(temporaryFolder(), 'cache')
  writeFileSync(path, '')
  const store = open({ path })
  const { send, errors } = cacheOver(store)
  expect(await send(origin)).toMatchObject({ statusCode: 200, status: 'miss' })
  expect(errors[0].cause).toMatchObject({ code: 'ENOTDIR' })
  for (let round = 0; round < 2; round++) {
    await store.close()
    rmSync(path, { recursive: true })
    expect([(await send(origin)).status, (await send(origin)).status]).toEqual(['miss', 'hit'])
  }
})

test('leaves no part behind when a write fails', async () => {
  const path = temporaryFolder()
  mkdirSync(entryPath(path, 'a'))
  await expect(put(open({ path }), 'a')).rejects.toThrow('rename')
  expect(namesUnder(path).filter((name) => name.endsWith('.part'))).toEqual([])
})

test('four processes share one new folder', () =>
  expectFourProcessesToShare('fileStore', { path: join(temporaryFolder(), 'new') }))

test('every entry is whole after kill -9 during writes', () =>
  expectWholeEntriesAfterKills('fileStore', { path: temporaryFolder() }, fileStore))

test.each(forms)('opens a %s folder of format 1', async (form, serializer) => {
  const path = temporaryFolder()
  cpSync(new URL(`fixtures/format-1/${form}`, import.meta.url), path, { recursive: true })
  await expectFormat1(open({ path, serializer }))
})

test.each([
  ['deleted', (path) => rmSync(path, { recursive: true, maxRetries: 5 })],
  ['replaced', (path) => (renameSync(path, join(temporaryFolder(), 'old')), renameSync(temporaryFolder(), path))],
])('a running store goes on when its folder is %s', async (_, disturb) => {
  const path = temporaryFolder()
  await expectToFollow(
    () => open({ path }),
    () => disturb(path),
  )
})

test.skipIf(process.platform === 'win32')('serves hits from a read-only folder', async () => {
  const { origin } = await freshOrigin()
  const path = temporaryFolder()
  const { send, layer } = cacheOver(open({ path }))
  await send(origin)
  await layer.close()
  await expectHitsWhenReadOnly('fileStore', { path }, path, origin)
})

test('an invalidation that could not remove a file finds it when it is tried again', async () => {
  const path = temporaryFolder()
  const store = open({ path })
  await store.set(digest('a'), Buffer.from('old'), { resource: digest('url'), keepUntil: Infinity })
  // Not even root can unlink a folder.
  const file = entryPath(path, 'a')
  renameSync(file, `${file}.aside`)
  mkdirSync(file)
  await expect(store.invalidate(digest('url'))).rejects.toThrow()
  rmSync(file, { recursive: true })
  renameSync(`${file}.aside`, file)
  await store.invalidate(digest('url'))
  expect(await store.get(digest('a'))).toBeUndefined()
})
