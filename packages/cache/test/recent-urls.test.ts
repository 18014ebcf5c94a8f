import { request } from 'undici'
import { expect, test } from 'vitest'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { cache } from '../src/index.ts'

const echo = (name) =>
  serve(({ url }, response) => response.writeHead(200, { 'cache-control': 'max-age=60' }).end(`${name} ${url}`))

test('URLs that differ in one part each get their own response, however they take turns', async () => {
  const servers = { a: await echo('a'), b: await echo('b') }
  const dispatcher = agentWith(cache())
  const paths = ['/x1', '/y1', '/x1?p=1', '/x1?q=1', '/x1?token=a1', '/x1?token=b1']
  for (let round = 0; round < 3; round++) {
    for (const path of paths) {
      for (const [name, { origin }] of [...Object.entries(servers), ...Object.entries(servers).toReversed()])
        expect(await (await request(origin + path, { dispatcher })).body.text()).toBe(`${name} ${path}`)
    }
  }
  expect([servers.a.requests.length, servers.b.requests.length]).toEqual([paths.length, paths.length])
})

test("one cache's ignored parameters do not reach another's keys", async () => {
  const { origin } = await echo('a')
  const [ignoring, plain] = [agentWith(cache({ ignoredParameters: ['p'] })), agentWith(cache())]
  const bodies: string[] = []
  for (const query of ['?p=1', '?p=2'])
    for (const dispatcher of [ignoring, plain, ignoring])
      bodies.push(await (await request(`${origin}/${query}`, { dispatcher })).body.text())
  expect(bodies.map((body) => body.at(-1)).join('')).toBe('111121')
})
