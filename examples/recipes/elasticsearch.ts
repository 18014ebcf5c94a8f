import { Client, type ClientOptions } from '@elastic/elasticsearch'
import { Agent } from 'undici'
import { retry } from 'undici-layers'

const retries = retry({ allowedMethods: ['GET', 'HEAD', 'PUT', 'DELETE', 'POST'], statusForcelist: [502, 503, 504] })

export function createElasticsearch(options: ClientOptions) {
  if (options.caFingerprint) throw new TypeError('The client ignores caFingerprint with an agent. Use tls.ca.')
  // The client has no time limit by default, and a slow query must not be sent twice.
  const agent = () => new Agent({ connect: options.tls, headersTimeout: 0, bodyTimeout: 0 }).compose(retries)
  return new Client({ ...options, agent, maxRetries: 0 })
}
