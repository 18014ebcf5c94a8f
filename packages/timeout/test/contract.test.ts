import { callOf } from '@undici-layers/core'
import { layerContract } from '@undici-layers/core/contract'
import { test } from 'vitest'
import { timeout } from '../src/index.ts'

const cases = layerContract({
  name: 'timeout',
  create: (options) => timeout({ total: '1h', attempt: '1h', read: '1h', ...options }),
  wrongOptions: { total: 'soon' },
  inertOptions: { total: false },
  // A limit short enough to wait for would fail the other cases on a busy machine.
  acts: async (probe) => callOf(await probe('/ok'))?.deadline !== undefined,
  failure: { path: '/hang', options: () => ({ attempt: 1 }) },
})

for (const { name, run } of cases) test(name, run)
