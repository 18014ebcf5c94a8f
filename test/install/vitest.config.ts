import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/install/*.check.ts'],
    globalSetup: 'test/install/setup.ts',
    testTimeout: 300_000,
    hookTimeout: 120_000,
    maxConcurrency: 2,
  },
})
