import { fork } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { request } from 'undici'
import { expect, onTestFinished, vi } from 'vitest'
import { binaryFormat, cache } from '../../packages/cache/src/index.ts'
import { infoOf } from '../../packages/core/src/index.ts'
import { agentWith, serve } from './servers.ts'

export const digest = (name) => createHash('sha256').update(String(name)).digest('hex')

/** Sets `size` bytes in a store, under the digest of a name, which also stands for its resource. */
export function put(store, name, size = 10, keepUntil = Infinity) {
  return store.set(digest(name), Buffer.alloc(size, String(name)), { resource: digest(name), keepUntil })
}

/** Those of the names that a store holds. */
export async function held(store, names) {
  const keys = new Set()
  for await (const [key] of store.entries()) keys.add(key)
  return names.filter((name) => keys.has(digest(name)))
}

/** A folder that is removed with the test. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'undici-layers-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Makes a temporary folder the home folder, and its `.cache` the OS cache folder, for the length of the test. */
export function temporaryHome() {
  const home = temporaryFolder()
  for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home)
  for (const name of ['XDG_CACHE_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, join(home, '.cache'))
  onTestFinished(() => void vi.unstubAllEnvs())
  return home
}

/** A cache over a store, with the store errors that it reports. It is closed with the test. */
export function cacheOver(store, options = {}) {
  const errors: Error[] = []
  const layer = cache({ store, storeTimeout: '15s', onStoreError: (error) => void errors.push(error), ...options })
  const dispatcher = agentWith(layer)
  onTestFinished(() => layer.close())
  async function send(url, init = {}) {
    const response = await request(url, { dispatcher, ...init })
    const bytes = Buffer.from(await response.body.arrayBuffer())
    return { ...response, bytes, text: String(bytes), status: infoOf(response)?.cache?.status }
  }
  return { layer, errors, send }
}

/** A server whose responses stay fresh. Each body is its path, repeated up to `size` bytes. */
export function freshOrigin(size = 100) {
  return serve((request, response) => {
    response.writeHead(200, { 'cache-control': 'max-age=3600' }).end(Buffer.alloc(size, request.url))
  })
}

/** Adds `count` copies of a small response straight to a store, for the URLs `${origin}/0` and so on. */
export async function fill(store, origin: string, count: number) {
  const response = { status: 200, statusText: 'OK', headers: {}, body: Buffer.from('filled'), vary: {} }
  const times = { createdAt: Date.now(), initialAge: 0, expiresAt: null, expiresBy: 'program' } as const
  for (let at = 0; at < count; at++) {
    const [url, key] = [`${origin}/${at}`, `GET ${origin}/${at}`]
    const bytes = binaryFormat().serialize({ version: 1, key, method: 'GET', url, ...response, ...times })
    await store.set(digest(key), bytes, { resource: digest(url), keepUntil: Infinity })
  }
}

/** How often the event loop turns during some work, on a clock by which each look at the time takes a millisecond. */
export async function turnsDuring(work: () => Promise<unknown>) {
  let [turns, now] = [0, performance.now()]
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => ++now)
  let immediate = setImmediate(function count() {
    turns++
    immediate = setImmediate(count)
  })
  await work().finally(() => (clearImmediate(immediate), clock.mockRestore()))
  return turns
}

/** Takes away the right to write from a folder and all that is in it, and lets everyone read them. */
function makeReadOnly(folder: string) {
  const paths = [
    folder,
    ...readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  ]
  for (const path of paths) chmodSync(path, statSync(path).isDirectory() ? 0o555 : 0o444)
  onTestFinished(() => paths.forEach((path) => existsSync(path) && chmodSync(path, 0o700)))
}

/** Starts store-writer.ts, and waits until it is ready for `run`. */
export async function startWriter(factory: 'sqliteStore' | 'fileStore', options: object) {
  const child = fork(new URL('store-writer.ts', import.meta.url), [factory, JSON.stringify(options)], {
    execArgv: ['--conditions=undici-layers-source', '--no-warnings'],
  })
  const exited = once(child, 'exit')
  const died = exited.then(() => Promise.reject(new Error('the writer ended')))
  const answer = async () => (await Promise.race([once(child, 'message'), died]))[0]
  async function kill() {
    child.kill('SIGKILL')
    await exited
  }
  onTestFinished(kill)
  await answer()
  return { kill, run: (job) => (child.send(job), answer()) }
}

/** Kills writers in the middle of their work, and expects every entry that they left to be whole. */
export async function expectWholeEntriesAfterKills(factory, options, open) {
  const size = 300_000
  const { origin } = await freshOrigin(size)
  const urls = ['/a', '/b', '/c'].map((path) => origin + path)
  const writers = await Promise.all([0, 1, 2].map(() => startWriter(factory, options)))
  for (const writer of writers) {
    expect(await writer.run({ urls, thenRewrite: true })).toMatchObject({ errors: [] })
    await writer.kill()
    const { send, errors, layer } = cacheOver(open(options), { onlyIfCached: true })
    for (const url of urls) expect((await send(url)).bytes.equals(Buffer.alloc(size, url.slice(-2)))).toBe(true)
    expect(await layer.size()).toBe(urls.length)
    expect(errors).toEqual([])
    await layer.close()
  }
}

/** Has four processes fill one store at once, and expects each to be served what the others stored. */
export async function expectFourProcessesToShare(factory, options) {
  const { origin, requests } = await freshOrigin()
  const shares = [0, 1, 2, 3].map((share) => Array.from({ length: 25 }, (_, at) => `${origin}/${share}/${at}`))
  const writers = await Promise.all(shares.map(() => startWriter(factory, options)))
  const written = await Promise.all(writers.map((writer, at) => writer.run({ urls: shares[at] })))
  expect(written).toEqual(shares.map(() => ({ errors: [], hits: 0 })))
  const read = await Promise.all(writers.map((writer) => writer.run({ urls: shares.flat() })))
  expect(read).toEqual(shares.map(() => ({ errors: [], hits: 100 })))
  expect(requests).toHaveLength(100)
}

/** Expects a process that cannot write to a folder to get hits from it, and no hit for what it fails to invalidate. */
export async function expectHitsWhenReadOnly(factory, options, folder: string, url: string) {
  makeReadOnly(folder)
  const { run } = await startWriter(factory, options)
  expect(await run({ urls: [url], unprivileged: true })).toEqual({ errors: [], hits: 1 })
  const failedWrite = { errors: [expect.stringContaining('set()')], hits: 1 }
  expect(await run({ urls: [`${url}/new`, url] })).toEqual(failedWrite)
  await run({ urls: [url], method: 'PUT' })
  expect(await run({ urls: [url] })).toMatchObject({ hits: 0 })
}

/** Expects a running store to follow when `disturb` deletes or replaces its files, and to hear of later invalidations. */
export async function expectToFollow(open: () => unknown, disturb: () => void) {
  const { origin } = await freshOrigin()
  const running = cacheOver(open())
  await running.send(origin)
  disturb()
  await sleep(5)
  const statuses = [(await running.send(origin)).status, (await running.send(origin)).status]
  const later = cacheOver(open())
  statuses.push((await later.send(origin)).status)
  await later.send(origin, { method: 'PUT' })
  statuses.push((await running.send(origin)).status)
  expect([statuses, running.errors, later.errors]).toEqual([['miss', 'hit', 'hit', 'miss'], [], []])
  return running
}
