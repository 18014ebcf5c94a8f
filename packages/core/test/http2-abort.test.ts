import { execFile } from 'node:child_process'
import { constants } from 'node:http2'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { serve } from '../../../test/support/servers.ts'

/** Gives up two uploads that the server is not reading, and makes a call after each on the same connection. */
const PROGRAM = `
import { guardMemory } from '../../../test/chaos/watch.ts'
import { defineLayer } from '../src/index.ts'

const guard = guardMemory(2 ** 29)
const [undici, origin, ca] = process.argv.slice(1)
const { Agent } = await import(undici)
const idle = defineLayer({ name: 'idle', handle: (request, receiver, send) => send(request, receiver) })
const agent = new Agent({ allowH2: true, connections: 1, connect: { ca } }).compose(idle)
const upload = (path, options) => agent.request({ origin, path, method: 'PUT', body: Buffer.alloc(200_000), ...options })
const next = async () => (await agent.request({ origin, path: '/next', method: 'GET' })).body.text()

const { body } = await upload('/answered')
body.on('error', () => {}).destroy()
console.log(await next())
console.log(await upload('/silent', { headersTimeout: 50 }).catch(({ name }) => name), await next())
await agent.close()
await guard.terminate()
`

const { cert, key } = await issue()

// Each release is named, because the alias for undici does not reach another process.
test.each(['undici7-oldest', 'undici8-oldest', 'undici'])(
  'an HTTP/2 upload that is given up with bytes unsent is cancelled, and Node does not spin (%s)',
  async (undici) => {
    const resets: Promise<number>[] = []
    let unread
    const { origin } = await serve(
      async ({ url, stream }, response) => {
        if (url === '/next') {
          // This opens the flow-control window, so the client is asked for more of the upload.
          unread.resume()
          return response.end(String(await resets.at(-1)))
        }
        unread = stream.pause()
        resets.push(new Promise((resolve) => stream.on('close', () => resolve(stream.rstCode))))
        if (url === '/answered') response.write('the start')
      },
      { tls: { cert, key }, h2: true, streaming: true },
    )
    const flags = ['--conditions=undici-layers-source', '--no-warnings', '--input-type=module', '--eval', PROGRAM]
    const args = [...flags, '--', undici, origin, cert]
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname, timeout: 30_000 })

    expect(stdout).toBe(`${constants.NGHTTP2_CANCEL}\nHeadersTimeoutError ${constants.NGHTTP2_CANCEL}\n`)
  },
)
