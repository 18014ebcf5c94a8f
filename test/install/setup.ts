import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { nodeBinary } from '../../scripts/node-binary.ts'
import { packAll, root } from '../../scripts/pack.ts'

/** Packs once for all the install tests. */
export function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'undici-layers-'))
  const { engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const oldestNode = nodeBinary(engines.node.replace('>=', ''))
  provide('packed', { folder, tarballs: Object.fromEntries(packAll(folder)), oldestNode })
  return () => rmSync(folder, { recursive: true })
}
