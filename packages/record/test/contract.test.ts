import { setImmediate } from 'node:timers/promises'
import { layerContract } from '@undici-layers/core/contract'
import { onTestFinished, test } from 'vitest'
import { collectWarnings } from '../../../test/support/servers.ts'
import { record } from '../src/index.ts'
import { entry, tempFile } from './recording.ts'

const cases = layerContract({
  name: 'record',
  create(options, origin) {
    const path = tempFile([entry(`${origin}/echo?kept`, 'recorded')])
    const recording = record({ path, mode: 'append', repeat: true, ...options })
    // The body of /big is over the cap, and saving warns of that.
    collectWarnings()
    onTestFinished(() => recording.close().then(() => setImmediate()))
    return recording
  },
  wrongOptions: { repeat: 'often' },
  acts: async (probe) => (await probe('/echo?kept')).text === 'recorded',
  failure: { path: '/ok', options: () => ({ mode: 'replay' }) },
})
for (const { name, run } of cases) test(name, run)
