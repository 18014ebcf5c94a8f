import { conductCases } from './conduct-cases.ts'
import { lifetimeCases } from './lifetime-cases.ts'
import { optionCases } from './option-cases.ts'
import { Origin } from './origin.ts'
import { Scene } from './scene.ts'
import { standAloneCases } from './stand-alone-cases.ts'
import type { ContractSubject } from './subject.ts'

/** One test of `layerContract`, to hand to your test runner. `run` rejects if the layer fails it. */
export interface ContractCase {
  name: string
  run: () => Promise<void>
}

/**
 * The promises that every layer makes, as cases for any test runner. They use real loopback servers, and must run one
 * at a time, because some count the timers and promises of the process.
 *
 * @example
 * for (const { name, run } of layerContract(subject)) test(name, run)
 */
export function layerContract(subject: ContractSubject): ContractCase[] {
  const cases = { ...standAloneCases, ...optionCases(subject), ...lifetimeCases, ...conductCases(subject) }
  return Object.entries(cases).flatMap(([behaviour, play]) => {
    if (play === undefined) return []
    async function run(): Promise<void> {
      const scene = new Scene(subject, await new Origin('h1').start())
      try {
        await play?.(scene)
      } finally {
        await scene.close()
      }
    }
    return [{ name: `${subject.name} ${behaviour}`, run }]
  })
}
