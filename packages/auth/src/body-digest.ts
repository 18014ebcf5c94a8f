import { createHash, getHashes } from 'node:crypto'
import { check, type LayerRequest, MAX_REPLAY_BYTES, type RequestBody, type Size } from '@undici-layers/core'

/** The options of `bodyDigest()`. */
export interface BodyDigestOptions {
  /** A hash of `node:crypto`. @default 'sha256' */
  algorithm?: string | undefined
  /**
   * How much of a streamed body is read ahead, in the hope that it ends.
   *
   * A string, bytes, a Blob or a form can have any size. Plain `fetch` turns every body into a stream.
   * @default 1 MiB
   */
  maxBytes?: Size | undefined
}

const parse = check.options('bodyDigest', {
  algorithm: check
    .where<string>("a hash of node:crypto, such as 'sha256'", (value) => getHashes().includes(value as string))
    .default('sha256'),
  maxBytes: check.size.default(MAX_REPLAY_BYTES),
})

/** A file is read once, however many attempts are signed. */
const known = new WeakMap<RequestBody, Map<string, Promise<Buffer | undefined>>>()

/**
 * The digest of a request's body, for a function that signs it. A request with no body has the digest of no bytes. It is
 * undefined for a stream that is longer than `maxBytes`. The body is still sent whole.
 *
 * @example
 * const hash = (await bodyDigest(request))?.toString('hex') ?? 'UNSIGNED-PAYLOAD'
 */
export async function bodyDigest({ body }: LayerRequest, options?: BodyDigestOptions): Promise<Buffer | undefined> {
  const { algorithm, maxBytes } = parse(options)
  if (body === null) return createHash(algorithm).digest()
  const digests = known.get(body) ?? new Map<string, Promise<Buffer | undefined>>()
  const key = `${algorithm} ${maxBytes}`
  const digest = digests.get(key) ?? digestOf(body, algorithm, maxBytes)
  known.set(body, digests.set(key, digest))
  return digest
}

async function digestOf(body: RequestBody, algorithm: string, maxBytes: number): Promise<Buffer | undefined> {
  const hash = createHash(algorithm)
  if (body.blob) {
    for await (const chunk of body.blob.stream()) hash.update(chunk as Uint8Array)
    return hash.digest()
  }
  const bytes = body.bytes ?? (await body.read(maxBytes))
  return bytes && hash.update(bytes).digest()
}
