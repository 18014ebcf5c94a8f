import { layerContract } from '@undici-layers/core/contract'
import { test } from 'vitest'
import { record } from '../src/index.ts'
import { entry, tempFile } from './recording.ts'

const cases = layerContract({
  name: 'record',
  create: (options, origin) =>
    record({ path: tempFile([entry(`${origin}/echo?kept`, 'recorded')]), mode: 'append', repeat: true, ...options }),
  wrongOptions: { repeat: 'often' },
  acts: async (probe) => (await probe('/echo?kept')).text === 'recorded',
  failure: { path: '/ok', options: () => ({ mode: 'replay' }) },
})
for (const { name, run } of cases) test(name, run)
