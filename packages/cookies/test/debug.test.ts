import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { setting, site } from './scene.ts'

test('NODE_DEBUG prints each decision with its reason, and no value', async () => {
  const { origin } = await site()
  const lines = ['x', 'a=SECRET', 'b=SECRET', 'c=SECRET; Domain=other.test', 'd=SECRET; Secure']
  const program = `import { Agent, request } from 'undici'
    import { CookieJar, cookies } from '${new URL('../src/index.ts', import.meta.url).href}'
    const jar = new CookieJar(undefined, { allowSecureOnLocal: false })
    // The query is added further in, so that the lines show a URL with no values in it.
    const query = (next) => (options, handler) => next({ ...options, path: '/${setting(...lines)}' }, handler)
    const agent = new Agent()
    for (const dispatcher of [agent.compose(query), agent].map((one) => one.compose(cookies({ jar, maxCookiesPerHost: 1 }))))
      await (await request('${origin}', { dispatcher })).body.dump()
    await agent.close()`
  const flags = ['--conditions=undici-layers-source', '--no-warnings', '--input-type=module', '-e', program]
  const env = { ...process.env, NODE_DEBUG: 'undici-layers' }
  const { stderr } = await promisify(execFile)(process.execPath, flags, { env, cwd: import.meta.dirname })
  expect(stderr.trim().split('\n')).toEqual(
    [
      /adds no cookie, because the jar has none/,
      /skips a cookie, because its Set-Cookie cannot be parsed/,
      /skips the cookie d, because plain http/,
      /keeps the cookie a/,
      /keeps the cookie b/,
      /skips the cookie c, because this host may not set its Domain/,
      /drops the cookie a.*cookies.maxCookiesPerHost/,
      /sends the cookie b from the jar/,
    ].map((pattern) => expect.stringMatching(pattern)),
  )
  expect(stderr).not.toContain('SECRET')
})
