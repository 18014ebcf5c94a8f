// Elasticsearch's client on a dispatcher: a search is a POST, and the layer retries it as the client would.
import assert from 'node:assert/strict'
import { Client } from '@elastic/elasticsearch'
import { createElasticsearch } from './recipes/elasticsearch.ts'
import { startDemoServers } from './support/demo-servers.ts'
import { compareRetries, stayOnLoopback } from './support/sdk-retries.ts'

stayOnLoopback()

async function search(client: Client): Promise<void> {
  try {
    await client.search({ index: 'teas', query: { match: { name: 'green' } } }, { retryBackoff: () => 0 })
  } finally {
    await client.close()
  }
}

await compareRetries(
  (node) => search(new Client({ node })),
  (node) => search(createElasticsearch({ node })),
  { 429: 1, 500: 1, 502: 4, 503: 4, 504: 4, dropped: 4, reset: 4 },
)

// The recipe passes `tls` on to its Agent, and refuses the fingerprint that the client would not check.
const { bank: node, certificates } = await startDemoServers()
await assert.rejects(search(createElasticsearch({ node })), { name: 'ConnectionError', message: /certificate/ })
// This server is trusted and answers, though not as Elasticsearch would.
await assert.rejects(search(createElasticsearch({ node, tls: { ca: certificates.ca } })), {
  name: 'ProductNotSupportedError',
})
assert.throws(() => createElasticsearch({ node, caFingerprint: 'AA:BB' }), /caFingerprint/)
