import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { serve } from '../../../test/support/servers.ts'

const HEADERS = {
  '/no-store': { 'cache-control': 'no-store' },
  '/plain': {},
  '/vary': { 'cache-control': 'max-age=600', vary: 'accept' },
  '/etag': { 'cache-control': 'max-age=0', etag: '"a"' },
}

/** Each call, and a pattern for each line that it prints. */
const calls: [string, object, ...RegExp[]][] = [
  ['/', {}, /miss, because nothing is stored for it$/, /stored, and is fresh for \d+ s by its headers/],
  ['/', {}, /hit, and is fresh/],
  [
    '/',
    { headers: { cookie: 'sid=SECRET; visit=SECRET1' } },
    /differs in the cookie sid and the cookie visit/,
    /stored/,
  ],
  [
    '/',
    { headers: { cookie: 'sid=SECRET; visit=SECRET2' } },
    /differs in the cookie visit \(see cache.ignoredCookies/,
    /stored/,
  ],
  [
    '/me',
    { headers: { authorization: 'SECRET1' } },
    /nothing is stored for these credentials.*cache.partition/,
    /stored/,
  ],
  [
    '/me',
    { headers: { authorization: 'SECRET2' } },
    /differs in the credentials in authorization \(see cache.partition/,
    /stored/,
  ],
  ['/key?token=SECRET1', {}, /miss/, /stored/],
  ['/key?token=SECRET2', {}, /differs in the credentials in the query/, /stored/],
  ['/key?token=SECRET2', { method: 'PUT' }, /bypass \(method\).*cache.allowableMethods/, /removes the entries/],
  ['/vary', { headers: { accept: 'SECRET1' } }, /miss/, /stored/],
  ['/vary', { headers: { accept: 'SECRET2' } }, /\(vary-mismatch\).*the varied header accept/, /stored/],
  ['/no-store', {}, /miss/, /not stored \(no-store\).*cache.expireAfter/],
  ['/plain', {}, /miss/, /not stored \(no-freshness\).*cache.expireAfter/],
  ['/big', { layers: { cache: { maxEntryBytes: 1 } } }, /miss/, /not stored \(too-large\).*cache.maxEntryBytes/],
  ['/big', { layers: { cache: { onlyIfCached: true } } }, /miss/, /504 \(only-if-cached\).*cache.onlyIfCached/],
  ['/etag', {}, /miss/, /stored, and is already stale/],
  ['/etag', {}, /revalidating \(expired\)/, /revalidated/],
  [
    '/etag',
    { headers: { fail: '1' }, layers: { cache: { staleIfError: true } } },
    /revalidating/,
    /served stale \(stale-if-error\)/,
  ],
  ['/etag', { headers: { fail: '1' } }, /revalidating/, /is not served.*cache.staleIfError/, /not stored/],
]

test('NODE_DEBUG prints each decision with its reason and its option, and no secret', async () => {
  const { origin } = await serve(({ url, headers }, response) => {
    const status = headers.fail ? 503 : headers['if-none-match'] ? 304 : 200
    response.writeHead(status, headers.fail ? {} : (HEADERS[url] ?? { 'cache-control': 'max-age=600' })).end('body')
  })
  const program = `import { Agent, request } from 'undici'
    import { cache } from '${new URL('../src/index.ts', import.meta.url).href}'
    const dispatcher = new Agent().compose(cache())
    for (const [path, init] of ${JSON.stringify(calls.map((call) => call.slice(0, 2)))})
      await (await request('${origin}' + path, { ...init, dispatcher })).body.dump()
    await dispatcher.close()`
  const flags = ['--conditions=undici-layers-source', '--no-warnings', '--input-type=module', '-e', program]
  const env = { ...process.env, NODE_DEBUG: 'undici-layers' }
  const { stderr } = await promisify(execFile)(process.execPath, flags, { env, cwd: import.meta.dirname })
  const patterns = calls.flatMap(([, , ...lines]) => lines)
  expect(stderr.trim().split('\n')).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)))
  expect(stderr).not.toContain('SECRET')
})
