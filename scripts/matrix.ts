// Runs the tests on every supported pair of Node and undici, or on those given, such as 24/7.
// Any other argument picks test files, as it does for vitest.
import { spawnSync } from 'node:child_process'
import { delimiter, dirname, join } from 'node:path'
import { nodeBinary } from './node-binary.ts'
import { root } from './pack.ts'

const ALL = ['22/7/oldest', '22/8/oldest', '24/7', '24/8', '26/7', '26/8']
const isPair = (word: string): boolean => /^\d+\//.test(word)
const words = process.argv.slice(2)
const given = words.filter(isPair)
const files = words.filter((word) => !isPair(word))
const failed: string[] = []

for (const pair of given.length > 0 ? given : ALL) {
  const [major, UNDICI, OLDEST = ''] = pair.split('/')
  console.log(`\n== Node ${major}, undici ${UNDICI} ${OLDEST}`)
  const node = nodeBinary(Number(major))
  const env = { ...process.env, UNDICI, OLDEST, PATH: `${dirname(node)}${delimiter}${process.env.PATH}` }
  const args = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=dot', ...files]
  if (spawnSync(node, args, { cwd: root, env, stdio: 'inherit' }).status !== 0) failed.push(pair)
}

if (failed.length > 0) console.error(`Failed on ${failed.join(', ')}`)
process.exitCode = failed.length > 0 ? 1 : 0
