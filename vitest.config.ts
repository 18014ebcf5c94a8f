import { createRequire } from 'node:module'
import { defineConfig } from 'vitest/config'

const conditions = ['undici-layers-source', 'node']
const alias = process.env.UNDICI === '7' ? { undici: createRequire(import.meta.url).resolve('undici7') } : {}

export default defineConfig({
  resolve: { alias, conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 20_000,
    hookTimeout: 30_000,
  },
})
