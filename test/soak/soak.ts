// Runs the soak scenarios, each in a process of its own: `npm run soak -- [scenario …] [--scale 0.01]`.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { parseArgs } from 'node:util'

const SCENARIOS = ['calls', 'download', 'upload', 'bare', 'in-flight', 'keys']
const MAX_MINUTES = 30

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string', default: '1' } },
})
const unknown = positionals.find((name) => !SCENARIOS.includes(name))
if (unknown !== undefined) quit(`There is no scenario "${unknown}". Choose from ${SCENARIOS.join(', ')}.`)
if (!(Number(values.scale) > 0 && Number(values.scale) <= 1)) quit('--scale takes a number above 0 and of at most 1.')

// The scenarios are JavaScript and load the built package, because stripping types takes tens of megabytes of RSS.
for (const name of positionals.length > 0 ? positionals : SCENARIOS) {
  console.log(name)
  const { status, signal, error } = spawnSync(
    process.execPath,
    ['--expose-gc', join(import.meta.dirname, 'scenario.js'), name, values.scale],
    { stdio: 'inherit', timeout: MAX_MINUTES * 60_000, killSignal: 'SIGKILL' },
  )
  if (signal) console.log(`  MISS  ${error ? `not done in ${MAX_MINUTES} minutes` : `ended by ${signal}`}`)
  if (status !== 0) process.exitCode = 1
}

function quit(message: string): never {
  console.error(message)
  process.exit(2)
}
