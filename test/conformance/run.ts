// Scores cache() on the cases of http-tests/cache-tests, and fails if it passes fewer than expected.json records.
import { execFile } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'

type Counts = { required: number; optimal: number }
interface Report {
  score: Record<keyof Counts, [passed: number, total: number]>
  failed: { id: string; kind: string; fault: string }[]
}

const here = import.meta.dirname
const runner = join(here, '../../../shared/cache-tests/run.mjs')
const KINDS = ['required', 'optimal'] as const
const OPTIONS = { default: {}, lifted: { whenDisconnected: 'stale', storeSetCookie: true } }

if (!existsSync(runner)) {
  console.log('Cache conformance skipped: ../shared/cache-tests is not there.')
  process.exit(0)
}

const expected: Record<string, Record<string, Counts>> = JSON.parse(readFileSync(join(here, 'expected.json'), 'utf8'))
const folder = mkdtempSync(join(tmpdir(), 'cache-conformance-'))

async function play(store: string, mode: string, options: object): Promise<Report> {
  const env = {
    ...process.env,
    CONFORMANCE_OPTIONS: JSON.stringify(options),
    CONFORMANCE_SQLITE: store === 'sqlite' ? join(mkdtempSync(join(folder, 'run-')), 'cache.sqlite') : '',
  }
  const args = ['--conditions=undici-layers-source', runner, join(here, 'subject.ts'), '--mode', mode, '--json']
  const { stdout } = await promisify(execFile)(process.execPath, args, { env })
  return JSON.parse(stdout)
}

const runs = ['memory', 'sqlite'].flatMap((store) =>
  ['private', 'shared'].flatMap((mode) =>
    Object.entries(OPTIONS).map(([name, options]) => {
      const counts = expected[mode][name]
      const holds = ({ score }: Report): boolean => KINDS.every((kind) => score[kind][0] >= counts[kind])
      return { title: `${store} ${mode} ${name}`, counts, holds, play: () => play(store, mode, options) }
    }),
  ),
)

try {
  const reports = await Promise.all(runs.map((run) => run.play()))
  for (const [index, run] of runs.entries()) {
    // Some cases have responses that are fresh for two seconds, which eight runs at once can outlast on a small machine.
    const crowded = run.holds(reports[index])
    const report = crowded ? reports[index] : await run.play()
    const figures = KINDS.map((kind) => `${kind} ${report.score[kind].join('/')}`).join(', ')
    console.log(`${run.title}: ${figures}${crowded ? '' : ' (run again, alone)'}`)
    if (run.holds(report)) continue
    process.exitCode = 1
    console.error(`  expected at least ${run.counts.required} required and ${run.counts.optimal} optimal. Failed:`)
    for (const { id, kind, fault } of report.failed) if (kind !== 'check') console.error(`  ${kind} ${id}: ${fault}`)
  }
} finally {
  rmSync(folder, { recursive: true, force: true })
}
