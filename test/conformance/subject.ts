// The dispatcher that the conformance runner plays its cases through. run.ts chooses it through the environment.
import { Agent } from 'undici'
import { sqliteStore } from '../../packages/cache-sqlite/src/index.ts'
import { cache, memoryStore } from '../../packages/cache/src/index.ts'

export default function subject(mode: 'private' | 'shared') {
  const { CONFORMANCE_SQLITE: path, CONFORMANCE_OPTIONS: options = '{}' } = process.env
  const store = path ? sqliteStore({ path }) : memoryStore()
  return new Agent().compose(cache({ mode, store, ...JSON.parse(options) }))
}
