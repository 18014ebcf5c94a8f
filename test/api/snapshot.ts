// Compares each package's public API with its api/*.api.md. With --update, rewrites them. Build first.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor'
import { packageNames, root } from '../../scripts/pack.ts'

const update = process.argv.includes('--update')
const scratch = mkdtempSync(join(tmpdir(), 'undici-layers-'))
const quiet = { default: { logLevel: ExtractorLogLevel.None } }

function matchesSnapshot(name: string, entry: string, reportFileName: string): boolean {
  const projectFolder = join(root, 'packages', name)
  const reportFolder = join(projectFolder, 'api')
  const compilerOptions = { module: 'nodenext', target: 'es2023', strict: true, skipLibCheck: true, types: ['node'] }
  mkdirSync(reportFolder, { recursive: true })
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName,
        reportFolder,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: quiet, extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  })
  const result = Extractor.invoke(config, {
    localBuild: update,
    messageCallback: (message) => (message.handled = true),
  })
  return update || !result.apiReportChanged
}

for (const name of packageNames) {
  for (const [path, report] of [
    ['index', name],
    ['contract/index', 'contract'],
  ] as const) {
    const entry = join(root, 'packages', name, 'dist', `${path}.d.ts`)
    if ((report === 'contract' && !existsSync(entry)) || matchesSnapshot(name, entry, report)) continue
    console.error(
      `The API of ${name} differs from packages/${name}/api/${report}.api.md. If that is meant: npm run api -- --update`,
    )
    process.exitCode = 1
  }
}
rmSync(scratch, { recursive: true })
console.log(`${update ? 'Wrote' : 'Compared'} the API of ${packageNames.length} packages.`)
