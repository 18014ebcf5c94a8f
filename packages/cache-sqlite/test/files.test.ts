import { chmodSync, copyFileSync, renameSync, rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  cacheOver,
  expectHitsWhenReadOnly,
  expectToFollow,
  fill,
  freshOrigin,
  held,
  put,
  startWriter,
  temporaryFolder,
  turnsDuring,
} from '../../../test/support/stores.ts'
import { sqliteStore } from '../src/index.ts'

const newPath = () => join(temporaryFolder(), 'cache #1?.sqlite')

function open(path) {
  const store = sqliteStore({ path })
  onTestFinished(() => store.close())
  return store
}

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  test.each([
    ['its folder', (path) => rmSync(dirname(path), { recursive: true })],
    ['its file alone', (path) => rmSync(path)],
  ])('a running store notices that %s was deleted', async (_, disturb) => {
    const path = newPath()
    await expectToFollow(
      () => open(path),
      () => disturb(path),
    )
  })

  test('a running store takes up a file that is moved over its own, without its old log', async () => {
    const [path, other] = [newPath(), newPath()]
    const prepared = cacheOver(open(other))
    await prepared.layer.put('http://a.test/', {})
    await prepared.layer.close()
    const { layer } = await expectToFollow(
      () => open(path),
      () => renameSync(other, path),
    )
    expect(await layer.has('http://a.test/')).toBe(true)
  })

  test.each(['', '-wal', '-shm'])(
    'stores agree when one is opened before the other notices that file%s is gone',
    async (suffix) => {
      const path = newPath()
      const running = open(path)
      await put(running, 'old')
      rmSync(path + suffix)
      await sleep(5)
      const later = open(path)
      if (suffix === '') await put(later, 'first')
      await put(running, 'a')
      await put(later, 'b')
      await sleep(5)
      const names = ['a', 'b']
      expect([await held(running, names), await held(later, names)]).toEqual([names, names])
    },
  )

  test.each([
    ['was closed', ['']],
    ['was left open', ['', '-wal', '-shm']],
    ['was left open and lost its -shm file', ['', '-wal']],
  ])('a database that %s serves hits from a read-only folder', async (_, suffixes) => {
    const { origin } = await freshOrigin()
    const [source, path] = [newPath(), newPath()]
    const { send, layer } = cacheOver(open(source))
    await send(origin)
    if (suffixes.length === 1) await layer.close()
    for (const suffix of suffixes) copyFileSync(source + suffix, path + suffix)
    await expectHitsWhenReadOnly('sqliteStore', { path }, dirname(path), origin)
  })

  test.runIf(process.getuid?.() === 0)('a process that cannot write sees what the owner changes later', async () => {
    const { origin } = await freshOrigin()
    const path = newPath()
    const owner = cacheOver(open(path))
    await owner.send(origin)
    await owner.layer.close()
    chmodSync(dirname(path), 0o755)
    chmodSync(path, 0o644)
    const { run } = await startWriter('sqliteStore', { path })
    expect(await run({ urls: [origin], unprivileged: true })).toMatchObject({ hits: 1 })
    await owner.send(origin, { method: 'PUT' })
    await sleep(5)
    expect(await run({ urls: [origin] })).toMatchObject({ hits: 0 })
  })
})

test('scanning and clearing let the event loop turn', async () => {
  const path = newPath()
  const store = open(path)
  await fill(store, 'http://a.test', 1000)
  const { layer } = cacheOver(store)
  expect(await turnsDuring(() => layer.size())).toBeGreaterThan(100)
  expect(await turnsDuring(() => layer.clear())).toBeGreaterThan(5)
  expect(await layer.size()).toBe(0)
})

test('clearing gives back the room of entries that take many steps', async () => {
  const path = newPath()
  const store = open(path)
  for (const name of ['a', 'b', 'c']) await put(store, name, 1_000_000)
  await store.clear()
  await store.close()
  expect(statSync(path).size).toBeLessThan(50_000)
})
