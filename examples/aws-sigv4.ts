// AWS Signature Version 4 for each attempt. The server checks it with another library, aws4.
import assert from 'node:assert/strict'
import { createHash, createHmac } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { SignatureV4 } from '@smithy/signature-v4'
import aws4 from 'aws4'
import { Agent, request } from 'undici'
import { auth, type AuthFunction, bodyDigest, headerOf, retry, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

const credentials = { accessKeyId: 'AKIDEXAMPLE', secretAccessKey: 'an example secret', sessionToken: 'a session' }
const scope = { service: 's3', region: 'eu-west-1' }

/** Node's SHA-256, in the shape that the signer takes. */
class Sha256 {
  readonly #hash
  constructor(key?: unknown) {
    this.#hash = key === undefined ? createHash('sha256') : createHmac('sha256', key as Uint8Array)
  }
  update(data: Uint8Array): void {
    this.#hash.update(data)
  }
  digest(): Promise<Uint8Array> {
    return Promise.resolve(this.#hash.digest())
  }
}

// S3 alone signs its path as it is sent. Leave `uriEscapePath` out for any other service.
const signer = new SignatureV4({ ...scope, credentials, sha256: Sha256, uriEscapePath: false })

const sigv4: AuthFunction = async (attempt) => {
  const { protocol, host, hostname, pathname, searchParams } = new URL(attempt.url)
  const signed = await signer.sign({
    method: attempt.method,
    protocol,
    hostname,
    path: pathname,
    query: Object.fromEntries([...searchParams.keys()].map((name) => [name, searchParams.getAll(name)])),
    headers: {
      host,
      ...Object.fromEntries(Object.keys(attempt.headers).map((name) => [name, headerOf(attempt.headers, name)])),
      'x-amz-content-sha256': (await bodyDigest(attempt))?.toString('hex') ?? 'UNSIGNED-PAYLOAD',
    },
  })
  // undici writes the same Host itself.
  return { ...signed.headers, host: undefined }
}

const dispatcher = new Agent().compose(
  stack(auth(sigv4, { each: 'attempt', identity: credentials.accessKeyId }), retry({ backoff: { initial: 10 } })),
)

/** The names of the signed headers, if aws4 comes to the same signature for what arrived. */
function verify({ method, url, headers }: IncomingMessage, body: Buffer): string | undefined {
  const names = /SignedHeaders=([^,]+)/.exec(headers.authorization ?? '')?.[1] ?? ''
  const signed = Object.fromEntries(names.split(';').map((name) => [name, headers[name]]))
  const rebuilt = {
    ...scope,
    method,
    path: url,
    headers: signed,
    doNotModifyHeaders: true,
    extraHeadersToInclude: { range: true },
  }
  const checker = new aws4.RequestSigner(rebuilt, credentials)
  checker.datetime = String(headers['x-amz-date'])
  const isBodySigned = headers['x-amz-content-sha256'] === createHash('sha256').update(body).digest('hex')
  return isBodySigned && checker.authHeader() === headers.authorization ? names : undefined
}

// A bucket that fails the first upload, and cuts the first download short.
const accepted: string[] = []
let object: Buffer = Buffer.alloc(0)
const origin = await listen((incoming, response) => {
  void buffer(incoming).then((body) => {
    const names = verify(incoming, body)
    if (names === undefined) return response.writeHead(403).end()
    if (accepted.push(names) === 1) return response.writeHead(503).end()
    if (incoming.method === 'PUT') return response.end(void (object = body))
    const { length } = object
    const from = Number(/\d+/.exec(incoming.headers.range ?? '')?.[0] ?? 0)
    response
      .setHeader('etag', '"1"')
      .setHeader('accept-ranges', 'bytes')
      .setHeader('content-length', length - from)
    if (from === 0) return response.write(object.subarray(0, 1000), () => response.socket?.end())
    return response
      .writeHead(206, { 'content-range': `bytes ${from}-${length - 1}/${length}` })
      .end(object.subarray(from))
  })
})

const url = `${origin}/bucket/annual%20report.txt?versionId=a%2Bb`
const text = 'All is well. '.repeat(1000)
assert.equal((await request(url, { dispatcher, method: 'PUT', body: text })).statusCode, 200)
assert.equal(await (await request(url, { dispatcher })).body.text(), text)
assert.deepEqual(
  accepted.map((names) => names.includes(';range')),
  [false, false, false, true],
)
assert.equal((await request(url, { dispatcher, layers: { auth: false } })).statusCode, 403)
console.log('An upload, its retry, a download and the Range that resumed it were each signed.')
