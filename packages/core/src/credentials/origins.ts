import { LayerError, type RequestLine } from '../errors.ts'
import type { LayerRequest } from '../message/request.ts'
import { type Check, check } from '../options/check.ts'
import { kWire } from '../undici/wire.ts'

/** The origins that may be sent a credential, as `URL#origin` writes them. */
export type Origins = ReadonlySet<string>

/** A credential has no `origins`, and the caller hides which requests are redirects. */
export class OriginsRequiredError extends LayerError {
  override name = 'OriginsRequiredError'

  constructor(layer: string, request: RequestLine) {
    super(
      `${layer}() needs origins to send a credential under plain fetch, where a redirect to another site looks like ` +
        `a first request. Give it { origins: ['https://…'] }, or use createFetch().`,
      { code: 'ERR_LAYER_ORIGINS_REQUIRED', request },
    )
  }
}

/** Reads the `origins` option of a layer that sends credentials. */
export const checkOrigins: Check<Origins | undefined> = check
  .list(check.where<string | URL>("an origin, such as 'https://api.example.com', with no path or wildcard", isOrigin))
  // A WebSocket's handshake is dispatched as HTTP.
  .map((origins) => new Set(origins.map((origin) => new URL(origin).origin.replace(/^ws/, 'http'))))
  .optional()

/**
 * Whether a request may carry a layer's credential: it goes to one of `origins` or, without them, to the origin that
 * its call began with. Throws where that cannot be known.
 */
export function mayGetCredentials(request: LayerRequest, origins: Origins | undefined, layer: string): boolean {
  if (origins !== undefined) return origins.has(request.origin)
  // A WebSocket goes through fetch too, but never follows a redirect.
  if (request.call.caller === 'fetch' && !request.isUpgrade) throw new OriginsRequiredError(layer, request)
  return request.origin === firstOriginOf(request)
}

/** Beneath undici's redirect interceptor each hop is a call of its own. It nulls `query`, and keeps a history. */
function firstOriginOf({ call, options, ingress }: LayerRequest): string {
  if ((options as { query?: unknown }).query !== null) return call.origin
  // Hops that come from layers further out have joined their call.
  if (kWire in options) return call.origin
  type Wrapper = { history?: URL[]; handler?: Wrapper }
  let handler = ingress.handler as Wrapper | undefined
  while (handler !== undefined && handler.history === undefined) handler = handler.handler
  return handler?.history?.[0]?.origin ?? call.origin
}

function isOrigin(given: unknown): boolean {
  if (!(given instanceof URL) && (typeof given !== 'string' || !URL.canParse(given))) return false
  const { protocol, href, origin } = new URL(given)
  return /^(?:http|ws)s?:$/.test(protocol) && href === `${origin}/` && !origin.includes('*')
}
