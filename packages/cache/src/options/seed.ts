import { check, type HeaderMap, isPlainObject, refuse, toHeaderMap } from '@undici-layers/core'
import { isUint8Array } from 'node:util/types'

/** The response that `put` was given, with bytes of its own and their true length. */
export interface Seed {
  readonly status: number
  readonly headers: HeaderMap
  readonly body: Buffer
}

const PATH = 'the response of cache.put()'

const seedCheck = check.object({
  status: check.integer(200, 999).default(200),
  headers: check.record(check.either(check.headerValue, check.list(check.headerValue)).secret()).default({}),
  body: check
    .where<string | Uint8Array>('a string or bytes', (value) => typeof value === 'string' || isUint8Array(value))
    .default(''),
})

export async function parseSeed(given: unknown, method: string): Promise<Seed> {
  const isResponse = Object.prototype.toString.call(given) === '[object Response]'
  if (!isResponse && !isPlainObject(given)) refuse(PATH, given, '{ status, headers, body } or a Response')
  const parsed = seedCheck.parse(isResponse ? await partsOf(given as Response) : given, PATH)
  const headers = { ...toHeaderMap(parsed.headers) }
  for (const name in headers) check.headerName.parse(name, `a header of ${PATH}`)
  if (method === 'HEAD' || parsed.status === 204) return { status: parsed.status, headers, body: Buffer.alloc(0) }
  // Outside Node's buffer pool, a slab of which a small body would keep alive.
  const body = Buffer.from(new Uint8Array(Buffer.from(parsed.body)).buffer)
  return { status: parsed.status, headers: { ...headers, 'content-length': String(body.length) }, body }
}

async function partsOf(response: Response): Promise<unknown> {
  const headers: Record<string, string | string[]> = Object.fromEntries(response.headers)
  if ('set-cookie' in headers) headers['set-cookie'] = response.headers.getSetCookie()
  // A response that was fetched has a URL, and a body that is already decoded.
  if (response.url !== '') delete headers['content-encoding']
  return { status: response.status, headers, body: new Uint8Array(await response.clone().arrayBuffer()) }
}
