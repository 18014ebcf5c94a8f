import { once } from 'node:events'
import { readFile, stat, utimes, writeFile } from 'node:fs/promises'
import type { Socket } from 'node:net'
import { join } from 'node:path'
import { Agent, buildConnector, Client, errors, request } from 'undici'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { cache } from '../../packages/cache/src/index.ts'
import { infoOf, stack } from '../../packages/core/src/index.ts'
import { mount } from '../../packages/mount/src/index.ts'
import { pin, pinOf } from '../../packages/pin/src/index.ts'
import { tlsOptions } from '../../packages/tls/src/index.ts'
import { issue } from '../support/certificates.ts'
import { hasNginx, startNginx } from '../support/nginx.ts'
import { owned } from '../support/servers.ts'

const root = await issue({ name: 'Root', ca: true })
const middle = await issue({ name: 'Middle', ca: true, issuer: root })
const client = await issue({ name: 'Client', issuer: middle })
const pinned = ({ cert }) => pin({ hosts: { '127.0.0.1': [pinOf(cert)] } })

describe.runIf(hasNginx).each([
  ['HTTP/1.1', 'TLSv1.2'],
  ['HTTP/1.1', 'TLSv1.3'],
  ['HTTP/2.0', 'TLSv1.2'],
  ['HTTP/2.0', 'TLSv1.3'],
])('nginx over %s and %s', (protocol, version) => {
  const allowH2 = protocol === 'HTTP/2.0'
  let nginx, host

  beforeAll(async () => {
    host = await issue({ issuer: middle })
    const directives = `
      ssl_certificate host.pem; ssl_certificate_key host.pem; ssl_protocols ${version};
      ssl_client_certificate root.pem; ssl_verify_client optional; ssl_verify_depth 2;
      add_header cache-control no-cache;
      location /about { return 200 '$server_protocol $ssl_protocol'; }
      location /session { return 200 $ssl_session_reused; }
      location /private/ { if ($ssl_client_verify != SUCCESS) { return 403; } return 200 $ssl_client_s_dn; }`
    nginx = await startNginx(directives, {
      'host.pem': host.cert + middle.cert + host.key,
      'root.pem': root.cert,
      'client.pem': client.key + client.cert + middle.cert,
      'page.txt': 'first',
    })
  })
  afterAll(() => nginx?.stop())

  const file = (name) => join(nginx.folder, name)
  const agent = (options = {}) =>
    owned(new Agent({ allowH2, connect: tlsOptions({ ca: file('root.pem'), ...options }) }))

  async function get(path, dispatcher) {
    const response = await request(nginx.origin + path, { dispatcher })
    return { status: response.statusCode, text: await response.body.text(), cache: infoOf(response)?.cache?.status }
  }

  /** nginx has one process, so by the time it answers this request it has logged those before. */
  async function logged(prefix) {
    await get('/about', agent())
    return (await readFile(file('access.log'), 'utf8')).split('\n').filter((line) => line.startsWith(prefix))
  }

  // This comes first: no layer may have seen the chain yet.
  test('a CA pin holds on a session that an unpinned request made, and on one that a pinned request made', async () => {
    const [sessions, connector] = [new Set(), buildConnector({ ...tlsOptions({ ca: root.cert }), allowH2 })]
    const sockets: Socket[] = []
    // undici holds sessions weakly.
    const connect = (target, done) => {
      const socket = connector(target, done).on('session', (session) => sessions.add(session))
      sockets.push(socket)
    }
    const own = owned(new Client(nginx.origin, { connect, allowH2 }))
    async function afterReconnecting(dispatcher) {
      sockets.at(-1)?.destroy(new errors.InformationalError('closed by the test'))
      await once(own, 'disconnect')
      return (await get('/session', dispatcher)).text
    }
    await get('/about', own)
    expect(await afterReconnecting(own)).toBe('r')
    expect((await get('/session', own.compose(pinned(root)))).text).toBe('.')
    expect(await afterReconnecting(own.compose(pinned(root)))).toBe('r')
  })

  test('a pin of the leaf, the intermediate or the root is met', async () => {
    for (const identity of [host, middle, root]) {
      expect((await get('/about', agent().compose(pinned(identity)))).text).toBe(`${protocol} ${version}`)
    }
  })

  test('a request that fails its pin is never seen', async () => {
    const code = 'ERR_LAYER_PIN_MISMATCH'
    await expect(get('/about?pin=wrong', agent().compose(pinned(client)))).rejects.toMatchObject({ code })
    await get('/about?pin=right', agent().compose(pinned(host)))
    expect(await logged('/about?pin')).toEqual(['/about?pin=right 200'])
  })

  test('a client certificate goes to its mount only, where pins still hold', async () => {
    const mounts = mount({ [`${nginx.origin}/private/mine/`]: agent({ cert: file('client.pem') }) })
    const dispatcher = agent().compose(stack(mounts, pinned(root)))
    expect(await get('/private/mine/', dispatcher)).toMatchObject({ status: 200, text: 'CN=Client' })
    expect(await get('/private/other/', dispatcher)).toMatchObject({ status: 403 })
    const refused = get('/private/mine/', agent().compose(stack(mounts, pinned(client))))
    await expect(refused).rejects.toMatchObject({ code: 'ERR_LAYER_PIN_MISMATCH' })
  })

  test('a cached file is revalidated by its ETag, and replaced when it changes', async () => {
    const dispatcher = agent().compose(stack(cache(), pinned(host)))
    expect(await get('/page.txt', dispatcher)).toEqual({ status: 200, text: 'first', cache: 'miss' })
    expect(await get('/page.txt', dispatcher)).toEqual({ status: 200, text: 'first', cache: 'revalidated' })
    // With the time unchanged, only the ETag, which holds the size, tells the two apart.
    const { mtime } = await stat(file('page.txt'))
    await writeFile(file('page.txt'), 'the second')
    await utimes(file('page.txt'), mtime, mtime)
    expect((await get('/page.txt', dispatcher)).text).toBe('the second')
    expect(await logged('/page')).toEqual(['/page.txt 200', '/page.txt 304', '/page.txt 200'])
  })
})
