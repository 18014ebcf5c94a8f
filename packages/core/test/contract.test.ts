import { expect, test } from 'vitest'
import { layerContract } from '../src/contract/index.ts'
import { defineLayer, Relay } from '../src/index.ts'
import { tag } from './layers.ts'

const subject = {
  name: 'tag',
  create: tag,
  wrongOptions: { value: 1 },
  inertOptions: { value: 'other' },
  acts: async (probe) => (await probe('/ok')).headers['x-tag'] === 'tagged',
  callback: { path: '/ok', options: (onHead) => ({ onHead }) },
  failure: { path: '/ok', options: () => ({ refuse: true }) },
}

for (const { name, run } of layerContract(subject)) test(name, run)

class Greedy extends Relay {
  override onPause() {}
}

test.each([
  ['slow reader', (request, receiver, next) => next(request, new Greedy(receiver))],
  ['no timer', (request, receiver, next) => (setTimeout(() => {}, 2000), next(request, receiver))],
  ['no promise', (request, receiver, next) => void Promise.resolve().then(() => next(request, receiver))],
])('the contract catches a layer that breaks "%s"', async (words, handle) => {
  const cases = layerContract({ ...subject, create: () => defineLayer({ name: 'tag', handle }) })
  await expect(cases.find(({ name }) => name.includes(words))?.run()).rejects.toMatchObject({ code: 'ERR_ASSERTION' })
})
