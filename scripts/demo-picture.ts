// Runs the demo, and draws part of what it prints as docs/demo.svg, for the README.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type ParseToken, parseAnsiSequences } from 'ansi-sequence-parser'

/** The whole tour is three screens long, so the picture has only the scenes with these headings. */
const SCENES = ['A flaky endpoint', 'A redirect chain', 'A cache miss', 'One request opts out']
const COLOURS: Record<string, string> = { red: '#ff7b72', green: '#7ee787', cyan: '#79c0ff' }
const COLUMNS = 100
/** In pixels, for a monospace font of 14. */
const CELL = { width: 8.5, height: 20 }
const MARGIN = 20

const root = join(import.meta.dirname, '..')

function runDemo(): string {
  const { NO_COLOR: _, ...env } = process.env
  return execFileSync(process.execPath, ['--conditions=undici-layers-source', 'examples/demo.ts'], {
    cwd: root,
    env: { ...env, FORCE_COLOR: '1' },
    encoding: 'utf8',
  })
}

function sceneIn(output: string, heading: string): string {
  const scene = output.split('\n\n').find((text) => text.includes(`■ ${heading}`))
  if (scene === undefined) throw new Error(`The demo has no heading that starts with "${heading}".`)
  return scene.trim()
}

function spanOf({ value, foreground, decorations }: ParseToken): string {
  const colour = foreground?.type === 'named' ? COLOURS[foreground.name] : undefined
  const style = `${colour ? ` fill="${colour}"` : ''}${decorations.has('bold') ? ' font-weight="bold"' : ''}`
  const text = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
  return style ? `<tspan${style}>${text}</tspan>` : text
}

function draw(lines: string[]): string {
  const width = COLUMNS * CELL.width + 2 * MARGIN
  const height = lines.length * CELL.height + 2 * MARGIN
  const rows = lines.flatMap((line, row) => {
    const spans = parseAnsiSequences(line).map(spanOf).join('')
    return spans
      ? [`<text x="${MARGIN}" y="${MARGIN + (row + 0.75) * CELL.height}" xml:space="preserve">${spans}</text>`]
      : []
  })
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>Part of what npm start prints</title>
<rect width="100%" height="100%" rx="8" fill="#161b22"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#e6edf3">
${rows.join('\n')}
</g>
</svg>
`
}

const output = runDemo()
const scenes = SCENES.map((heading) => sceneIn(output, heading))
writeFileSync(join(root, 'docs', 'demo.svg'), draw(['$ npm start', ...scenes].join('\n\n').split('\n')))
