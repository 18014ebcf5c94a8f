// Builds the package in the working directory.
import { rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { writeCode } from './build/code.ts'
import { withDeclarations, writeTypes } from './build/types.ts'
import { dependenciesOf, type Unit } from './build/unit.ts'

const unit: Unit = {
  source: resolve('src'),
  output: resolve('dist'),
  dependencies: dependenciesOf('.'),
  specifierOf: (name) => `@undici-layers/${name}`,
}

rmSync(unit.output, { recursive: true, force: true })
withDeclarations('tsconfig.json', (folder) => writeTypes(unit, folder))
await writeCode(unit)
