import { type ChildProcess, execFileSync, fork } from 'node:child_process'
import { mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import type { Group } from './groups.ts'
import type { Scene } from './work.ts'

export interface Plan {
  twins: number
  rounds: number
  roundMs: number
  warmUpMs: number
}

export interface Result {
  name: string
  /** Microseconds of the client's CPU for a call. */
  cpu: number
  /** Calls a second. */
  rate: number
  /** Against the group's first contender: the first quartile, the median and the third. */
  ratio: number[]
}

function quantile(values: number[], share = 0.5) {
  const sorted = values.toSorted((a, b) => a - b)
  const at = (sorted.length - 1) * share
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1)
}

/** The next message of a child process. */
export function answerOf<Answer>(child: ChildProcess): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const died = () => reject(new Error(`${child.spawnargs.slice(1, 3).join(' ')} ended early`))
    child.once('exit', died).once('message', (answer) => (child.off('exit', died), resolve(answer as Answer)))
  })
}

/** Runs a group, one process at a time, and compares each sample with the baseline's of the same twin and round. */
export async function measure(group: Group, scene: Scene, plan: Plan): Promise<Result[]> {
  const samples = group.contenders.map(() => [] as { cpu: number; rate: number }[])
  for (let twin = 0; twin < plan.twins; twin++) {
    const workers: ChildProcess[] = []
    const play = (worker, ms) => (worker.send(ms), answerOf<{ cpu: number; rate: number }>(worker))
    try {
      for (const name of group.contenders) {
        const own = JSON.stringify({ ...scene, folder: mkdtempSync(join(scene.folder, 'worker-')) })
        const worker = fork(join(import.meta.dirname, 'worker.ts'), [name, own], {
          execArgv: ['--no-warnings', ...process.execArgv],
        })
        workers.push(worker)
        await answerOf(worker)
        await play(worker, plan.warmUpMs)
      }
      for (let round = 0; round < plan.rounds; round++) {
        for (let turn = 0; turn < workers.length; turn++) {
          const index = (turn + round) % workers.length
          samples[index].push(await play(workers[index], plan.roundMs))
        }
      }
    } finally {
      for (const worker of workers) worker.kill()
    }
  }
  const by = group.by ?? 'cpu'
  return group.contenders.map((name, index) => {
    const ratios = samples[index].map((sample, at) => sample[by] / samples[0][at][by])
    return {
      name,
      cpu: quantile(samples[index].map(({ cpu }) => cpu)),
      rate: quantile(samples[index].map(({ rate }) => rate)),
      ratio: [0.25, 0.5, 0.75].map((share) => quantile(ratios, share)),
    }
  })
}

/** The median milliseconds that an import takes in a new process, after that of `loaded`. */
export function importMs(specifier: string, loaded = 'undici') {
  const program = `await import('${loaded}'); const at = performance.now(); await import('${specifier}'); console.log(String(performance.now() - at))`
  const once = () =>
    Number(execFileSync(process.execPath, ['--input-type=module', '-e', program], { cwd: import.meta.dirname }))
  return quantile(Array.from({ length: 11 }, once))
}
