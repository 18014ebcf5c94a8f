import { execFileSync } from 'node:child_process'
import { tmpdir } from 'node:os'

/** The path of the newest Node of a major version, or one exact version, which npx fetches as a package. */
export function nodeBinary(version: number | string): string {
  const args = ['--yes', `--package=node@${version}`, '--', 'node', '-p', 'process.version + " " + process.execPath']
  // Outside the checkout, or npx would take the workspace's own Node.
  const answer = execFileSync('npx', args, { cwd: tmpdir(), encoding: 'utf8' }).trim()
  if (!answer.replace(' ', '.').startsWith(`v${version}.`))
    throw new Error(`asked for Node ${version} and got ${answer}`)
  return answer.slice(answer.indexOf(' ') + 1)
}
