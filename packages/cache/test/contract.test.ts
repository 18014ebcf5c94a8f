import { test } from 'vitest'
import { layerContract } from '../../core/src/contract/index.ts'
import { cache } from '../src/index.ts'

const subject = {
  name: 'cache',
  create: cache,
  wrongOptions: { expireAfter: 'soon' },
  inertOptions: { expireAfter: false },
  acts: async (probe) => (await probe('/cacheable')).text === (await probe('/cacheable')).text,
  callback: { path: '/cacheable', options: (callback) => ({ filter: () => (callback(), true) }) },
  failure: { path: '/ok', options: () => ({ key: () => undefined }) },
}

for (const { name, run } of layerContract(subject)) test(name, run)
