import zlib from 'node:zlib'
import { request } from 'undici'
import { agentWith, serve } from '../../../test/support/servers.ts'
import { decompress } from '../src/index.ts'

export const hasZstd = 'zstdCompressSync' in zlib
const quickBrotli = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } }

export const formats = [
  { label: 'gzip', coding: 'gzip', pack: zlib.gzipSync, packer: zlib.createGzip },
  { label: 'deflate', coding: 'deflate', pack: zlib.deflateSync, packer: zlib.createDeflate },
  { label: 'raw deflate', coding: 'deflate', pack: zlib.deflateRawSync, packer: zlib.createDeflateRaw },
  {
    label: 'br',
    coding: 'br',
    pack: (data) => zlib.brotliCompressSync(data, quickBrotli),
    packer: () => zlib.createBrotliCompress(quickBrotli),
  },
  ...(hasZstd ? [{ label: 'zstd', coding: 'zstd', pack: zlib.zstdCompressSync, packer: zlib.createZstdCompress }] : []),
]

export function serveEncoded(coding, body, { status = 200, headers = {} } = {}) {
  return serve((_request, response) => {
    response.writeHead(status, { 'content-encoding': coding, 'content-length': body.length, ...headers }).end(body)
  })
}

export function get(origin, options = {}, init = {}) {
  return request(origin, { dispatcher: agentWith(decompress(options)), ...init })
}

export async function textFrom(coding, body, options = {}) {
  const { origin } = await serveEncoded(coding, body)
  return (await get(origin, options)).body.text()
}
