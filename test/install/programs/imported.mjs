import assert from 'node:assert/strict'
import { mkdtempSync } from 'node:fs'
// Bun has a stub under the bare name.
import * as undici from 'undici/index.js'
import * as layers from 'undici-layers'
import { fileStore } from 'undici-layers/cache-fs'
import { sqliteStore } from 'undici-layers/cache-sqlite'
import { layerContract } from 'undici-layers/core/contract'
import { report, usesOf } from './uses.cjs'

async function keepsIn(createStore) {
  const path = `${mkdtempSync('store-')}/cache`
  const cache = layers.cache({ store: createStore({ path }), storeTimeout: '30s' })
  const dispatcher = new undici.Agent().compose(cache)
  for (const _ of [1, 2]) {
    const { body } = await undici.request(`${process.env.ORIGIN}/fresh?${path}`, { dispatcher })
    assert.equal(await body.text(), 'visit 1')
  }
}

await report({
  ...usesOf(layers, undici),
  'the contract loads': async () => assert.equal(typeof layerContract, 'function'),
  'the file store keeps a response': () => keepsIn(fileStore),
  ...(!process.version.startsWith('v20.') && { 'the SQLite store keeps a response': () => keepsIn(sqliteStore) }),
})
