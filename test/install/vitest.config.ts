import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/install/*.check.ts'],
    globalSetup: join(import.meta.dirname, 'setup.ts'),
    testTimeout: 300_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    maxConcurrency: 2,
  },
})
