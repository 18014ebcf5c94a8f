import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { expect, test } from 'vitest'
import { failureOf, serve } from './support/servers.ts'

const folder = join(import.meta.dirname, '..', 'examples')

async function run(name, ...args) {
  const command = ['--conditions=undici-layers-source', join(folder, name), ...args]
  const { stdout } = await promisify(execFile)(process.execPath, command)
  return stripVTControlCharacters(stdout)
}

// Each example asserts what it shows, and prints only after that.
test.each(readdirSync(folder).filter((name) => name.endsWith('.ts') && name !== 'demo.ts'))('%s runs', async (name) => {
  expect(await run(name)).not.toBe('')
})

test('the demo shows each layer at work', async () => {
  const output = await run('demo.ts')
  for (const line of [
    /\[200\] GET \S+\/flaky\?token=REDACTED .*attempts=3/,
    /\[200\] GET \S+\/hops\/0 .*after 2 redirects/,
    /TooManyRedirectsError/,
    /cache=miss.*\n +list 1\n[^■]*cache=hit.*\n +list 1\n[^]*list 2/,
    /hello, stranger[^]*PinMismatchError[^]*requests that reached it: 0[^]*hello, demo-client/,
    /<Response \[500\] GET \S+\/broken x-request-id=/,
  ]) {
    expect(output).toMatch(line)
  }
  expect(output).not.toContain('=secret')
})

test('given a URL, the demo sends it twice', async () => {
  const { origin, requests } = await serve((_request, response) =>
    response.setHeader('cache-control', 'max-age=60').end(),
  )
  expect(await run('demo.ts', origin)).toMatch(/REQUEST[^]*RESPONSE[^]*cache=miss[^]*cache=hit/)
  expect(requests).toHaveLength(1)
})

test('given what is no URL, the demo says how to call it', async () => {
  expect(await failureOf(run('demo.ts', 'nonsense'))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Usage'),
  })
})
