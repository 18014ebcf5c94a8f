import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { inspect, promisify, stripVTControlCharacters } from 'node:util'
import { request } from 'undici'
import { defaults, infoOf, redirect, stack } from 'undici-layers'
import { expect, test } from 'vitest'
import { agentWith, serve } from './support/servers.ts'

const examples = join(import.meta.dirname, '..', 'examples')
const node = (args, env = {}) =>
  promisify(execFile)(process.execPath, ['--conditions=undici-layers-source', ...args], {
    cwd: examples,
    env: { ...process.env, ...env },
  })

test('given a URL, the demo ends with a row for each hop and attempt, in 100 columns', async () => {
  const { origin } = await serve(({ url }, response, number) => {
    if (url === '/') response.writeHead(302, { location: `/${'long'.repeat(30)}/report?token=hush` }).end()
    else response.writeHead(number === 2 ? 503 : 200, { 'cache-control': 'max-age=60' }).end()
  })
  const output = stripVTControlCharacters((await node(['demo.ts', origin], { FORCE_COLOR: '1' })).stdout)
  const rows = output.split('Where the time went')[1].match(/^ {2}(?:\d{3}|hit) .*/gm) ?? []
  expect(rows.map((row) => row.slice(2, 5))).toEqual(['302', '503', '200', '302', 'hit'])
  for (const row of rows.slice(0, 4)) expect(row).toMatch(/[·░▒▓━█].*(?: +(?:[\d.]+|-)){6}$/)
  expect(Math.max(...output.split('\n').map((line) => line.length))).toBeLessThanOrEqual(100)
  expect(output).not.toContain('hush')
})

test('NODE_DEBUG shows what telemetry, timings and progress left out, and why', async () => {
  const program = `
    import { trace } from '@opentelemetry/api'
    import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node'
    import { MockAgent, request } from 'undici'
    import { progress, stack, timings } from 'undici-layers'
    import { telemetry } from 'undici-layers/telemetry'
    const mock = new MockAgent()
    mock.disableNetConnect()
    mock.get('http://api.test').intercept({ path: () => true, method: 'PUT' }).reply(200, 'ok').persist()
    const layers = stack(telemetry({ propagateTo: [] }), timings(), progress({ onUpload() {}, onDownload() {} }))
    const send = () => request('http://api.test/?token=hush', { dispatcher: mock.compose(layers), method: 'PUT', body: 'a' })
    await send()
    trace.setGlobalTracerProvider(new NodeTracerProvider())
    await send()`
  const { stderr } = await node(['--input-type=module', '-e', program], { NODE_DEBUG: 'undici-layers' })
  for (const line of [
    /telemetry: PUT .*no SDK is registered/,
    /telemetry: PUT .*no traceparent.*telemetry\.propagateTo/,
    /timings: PUT .*no connection/,
    /progress: PUT .*one event for the upload/,
    /progress: PUT .*no Content-Length/,
  ]) {
    expect(stderr).toMatch(line)
  }
  expect(stderr).not.toContain('hush')
})

test('console.log masks the secrets in the URLs of infoOf, which keep their real values', async () => {
  const { origin } = await serve((_request, response, number) =>
    response.writeHead(number === 1 ? 302 : 200, { location: '/b?token=hush' }).end(),
  )
  const dispatcher = agentWith(stack(redirect(), defaults({ query: { api_key: 'hush' } })))
  const info = infoOf(await request(origin, { dispatcher }))
  expect(inspect(info)).toContain('/b?token=REDACTED')
  expect(inspect([info, info?.redirects], { depth: 5 })).not.toContain('hush')
  expect(info?.redirects[0].url).toBe(`${origin}/?api_key=hush`)
  expect(info?.url).toContain('token=hush')
})
