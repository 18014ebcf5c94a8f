import { test } from 'vitest'
import { layerContract } from '../../core/src/contract/index.ts'
import { AddressRefusedError, publicOnly } from '../src/index.ts'

const GOOD = '127.0.0.1'

// The layer acts by refusing a name that its list denies. The contract's proxy and mock are trusted.
const subject = {
  name: 'publicOnly',
  create: (options) =>
    publicOnly({ allow: [GOOD], allowOptOut: true, trustProxy: true, deny: ['localhost'], onRefusal() {}, ...options }),
  wrongOptions: { allow: ['https://example.com'] },
  inertOptions: { reportOnly: true },
  acts: (probe, origin) =>
    probe('/ok', { origin: origin.replace(GOOD, 'localhost') }).then(
      () => false,
      (error) => error instanceof AddressRefusedError,
    ),
  callback: { path: '/ok', options: (onRefusal) => ({ deny: [GOOD], reportOnly: true, onRefusal }) },
  failure: { path: '/ok', options: () => ({ deny: [GOOD] }) },
}
for (const { name, run } of layerContract(subject)) test(name, run)
