import { layerContract } from '@undici-layers/core/contract'
import { test } from 'vitest'
import { retry } from '../src/index.ts'
import { NO_WAIT } from './scene.ts'

const cases = layerContract({
  name: 'retry',
  create: (options) => retry({ ...NO_WAIT, ...options }),
  wrongOptions: { retries: -1 },
  inertOptions: { retries: 0 },
  async acts(probe) {
    const { statusCode } = await probe('/flaky')
    // The path fails every other time, and has to fail first for the next probe.
    if (statusCode === 503) await probe('/flaky')
    return statusCode === 200
  },
  callback: { path: '/flaky', options: (onRetry) => ({ onRetry }) },
  failure: { path: '/status/503', options: () => ({ raiseOnStatus: true }) },
})

for (const { name, run } of cases) test(name, run)
