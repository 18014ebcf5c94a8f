// npm run bench [-- GROUP… --twins N --rounds N --write]. It measures the built umbrella, on loopback only.
import { fork } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { availableParallelism, cpus, tmpdir, type } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { root } from '../../scripts/pack.ts'
import { hasRedis, startRedis } from '../support/redis.ts'
import { type Group, groups } from './groups.ts'
import { importMs, measure, type Result } from './measure.ts'
import { answerOf, played } from './player.ts'
import { chart, groupReport, table } from './report.ts'
import type { Scene } from './work.ts'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    twins: { type: 'string', default: '7' },
    rounds: { type: 'string', default: '20' },
    write: { type: 'boolean' },
  },
})
const plan = { twins: Number(values.twins), rounds: Number(values.rounds), roundMs: 100, warmUpMs: 3000 }
const known = [...groups.map(({ id }) => id), 'import']
const wanted = positionals.length > 0 ? positionals : known
if (wanted.some((id) => !known.includes(id))) throw new Error(`The groups are ${known.join(', ')}.`)
if (!(plan.twins >= 1 && plan.rounds >= 1)) throw new Error('--twins and --rounds take a count of 1 or more.')
if (values.write && positionals.length > 0) throw new Error('--write rewrites every figure, so it takes no group.')

const sections: string[] = []
const say = (section: string) => (sections.push(section), console.log(section))
const { version } = createRequire(import.meta.url)('undici/package.json')
say(
  `Node ${process.versions.node}, undici ${version}, ${type()} on ${availableParallelism()} cores of an ${cpus()[0].model.trim()}. ` +
    `${plan.twins} processes for each contender, ${plan.rounds} rounds of ${plan.roundMs} ms in each.\n`,
)

const folder = mkdtempSync(join(tmpdir(), 'undici-layers-'))
const origin = fork(join(import.meta.dirname, 'origin.ts'))
const addresses = await answerOf<Scene>(origin)
const redis = hasRedis ? await startRedis() : undefined
const measured: [Group, Result[]][] = []
try {
  for (const listed of groups.filter(({ id }) => wanted.includes(id))) {
    const group = { ...listed, contenders: listed.contenders.filter((name) => redis || !name.startsWith('Redis')) }
    const results = await measure(group, { ...addresses, redisPort: redis?.port, folder }, { ...plan, ...group.plan })
    measured.push([group, results])
    say(groupReport(group, results))
  }
} finally {
  origin.kill()
  await redis?.stop()
  rmSync(folder, { recursive: true, force: true })
}

if (wanted.includes('import')) {
  const rows = [
    ['`undici`', importMs('undici', 'node:os').toFixed(0)],
    ...['undici-layers/retry', 'undici-layers'].map((name) => [`\`${name}\`, after undici`, importMs(name).toFixed(0)]),
  ]
  say(`### Import time, the median of 11 new processes\n\n${table(['', 'ms'], rows)}\n`)
}

const { rounds, spoiled, kept } = played
if (spoiled > 0) say(`A hypervisor spoiled ${spoiled} of ${rounds} rounds. All but ${kept} were played again.\n`)

if (values.write) {
  const page = join(root, 'docs', 'performance.md')
  const figures = /(?<=<!-- figures -->\n)[^]*(?=<!-- \/figures -->)/
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(figures, () => `\n${sections.join('\n')}\n`),
  )
  writeFileSync(join(root, 'docs', 'performance.svg'), chart(measured.slice(0, 3)))
}
