import { execFileSync } from 'node:child_process'
import { tmpdir } from 'node:os'

/** The path of the newest Node of a major version, which npx fetches as a package. */
export function nodeBinary(major: number): string {
  const args = ['--yes', `--package=node@${major}`, '--', 'node', '-p', 'process.version + " " + process.execPath']
  // Outside the checkout, or npx would take the workspace's own Node.
  const answer = execFileSync('npx', args, { cwd: tmpdir(), encoding: 'utf8' }).trim()
  if (!answer.startsWith(`v${major}.`)) throw new Error(`asked for Node ${major} and got ${answer}`)
  return answer.slice(answer.indexOf(' ') + 1)
}
