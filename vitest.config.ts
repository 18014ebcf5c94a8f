import { createRequire } from 'node:module'
import { defineConfig } from 'vitest/config'

const conditions = ['undici-layers-source', 'node']
// UNDICI=7 picks the other major version, and OLDEST=1 the oldest release of it that the peer range allows.
const { UNDICI = '8', OLDEST } = process.env
const undici = OLDEST ? `undici${UNDICI}-oldest` : UNDICI === '7' ? 'undici7' : undefined
const alias = undici ? { undici: createRequire(import.meta.url).resolve(undici) } : {}

export default defineConfig({
  resolve: { alias, conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    // The examples run in processes of their own, which the alias does not reach. The install test has them on undici 7.
    exclude: ['**/node_modules/**', ...(undici ? ['test/{examples,getting-started}.test.ts'] : [])],
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
})
