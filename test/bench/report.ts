import type { Group } from './groups.ts'
import type { Result } from './measure.ts'

const number = (value: number, digits: number) =>
  value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })
const row = (...cells: string[]) => `| ${cells.join(' | ')} |`

export function table(heads: string[], rows: string[][]) {
  return [row(...heads), row(...heads.map(() => '---')), ...rows.map((cells) => row(...cells))].join('\n')
}

export function groupReport(group: Group, results: Result[]) {
  const byRate = group.by === 'rate'
  const heads = byRate ? ['CPU, ms', 'GiB a second', 'Throughput ratio'] : ['CPU, µs', 'Calls a second', 'CPU ratio']
  const rows = results.map(({ name, cpu, rate, ratio: [low, median, high] }, index) => [
    name,
    byRate ? number(cpu / 1000, 0) : number(cpu, 1),
    byRate ? number(rate, 2) : number(Math.round(rate / 100) * 100, 0),
    index === 0 ? '1' : `${number(median, 2)} (${number(low, 2)}–${number(high, 2)})`,
  ])
  return `### ${group.title}\n\n${table(['', ...heads], rows)}\n`
}

/** A bar for each contender, to the scale of its group. */
export function chart(measured: [Group, Result[]][]) {
  const parts: string[] = []
  let y = 8
  for (const [group, results] of measured) {
    parts.push(`<text x="12" y="${(y += 24)}" font-weight="bold">${group.title}: CPU for a call, less is better</text>`)
    const longest = Math.max(...results.map(({ cpu }) => cpu))
    for (const { name, cpu } of results.toSorted((a, b) => a.cpu - b.cpu)) {
      const width = Math.round((cpu / longest) * 380)
      const fill = /^(?:createFetch|retry|eight|all|memory|SQLite|Redis)/.test(name) ? '#1f6feb' : '#9aa4af'
      parts.push(
        `<text x="302" y="${(y += 22)}" text-anchor="end">${name}</text>`,
        `<rect x="310" y="${y - 12}" width="${width}" height="15" fill="${fill}"/>`,
        `<text x="${316 + width}" y="${y}">${number(cpu, 1)} µs</text>`,
      )
    }
    y += 10
  }
  const frame = `xmlns="http://www.w3.org/2000/svg" width="780" height="${y + 8}" font-family="sans-serif" font-size="13"`
  return `<svg ${frame}>\n<rect width="100%" height="100%" fill="#fff"/>\n${parts.join('\n')}\n</svg>\n`
}
