import { cacheCases } from './cache-cases.ts'
import { storageCases } from './storage-cases.ts'
import type { StoreSubject } from './subject.ts'

/**
 * The promises that every store makes, as cases for any test runner. Some start a server on loopback.
 *
 * @example
 * for (const { name, run } of storeContract({ name: 'myStore', create: () => myStore() })) test(name, run)
 */
export function storeContract(subject: StoreSubject): { name: string; run: () => Promise<void> }[] {
  return Object.entries({ ...storageCases, ...cacheCases }).map(([behaviour, play]) => ({
    name: `${subject.name} ${behaviour}`,
    async run() {
      const store = await subject.create()
      try {
        await play(store)
      } finally {
        await store.close?.()
      }
    },
  }))
}
