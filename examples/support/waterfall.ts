import { styleText } from 'node:util'
import { type AttemptInfo, type CallInfo, printable, redactUrl, type Timings } from 'undici-layers'

type Style = Parameters<typeof styleText>[0]

/** Each phase has a mark of its own too, for a terminal with no colours. */
const PHASES: { name: keyof Timings; title: string; mark: string; style: Style }[] = [
  { name: 'queueMs', title: 'queue', mark: '·', style: 'gray' },
  { name: 'dnsMs', title: 'dns', mark: '░', style: 'cyan' },
  { name: 'connectMs', title: 'tcp', mark: '▒', style: 'yellow' },
  { name: 'tlsMs', title: 'tls', mark: '▓', style: 'magenta' },
  { name: 'waitMs', title: 'wait', mark: '━', style: 'green' },
  { name: 'downloadMs', title: 'body', mark: '█', style: 'blue' },
]
const [LABEL, BAR, NUMBER] = [25, 36, 6]

/** Draws a row for each hop and attempt of some calls, all to one scale, in 100 columns. */
export function waterfall(calls: readonly CallInfo[]): string {
  const endOf = ({ startMs, timings }: AttemptInfo): number =>
    PHASES.reduce((sum, { name }) => sum + (timings[name] ?? 0), startMs)
  const totalMs = Math.max(1, ...calls.flatMap(({ timeline = [] }) => timeline.map(endOf)))
  const end = ` ${format(totalMs)} ms`
  const titles = PHASES.map(({ title, style }) => styleText(style, title.padStart(NUMBER)))
  const heading = `  ${''.padEnd(LABEL)} ${styleText('gray', '0 '.padEnd(BAR - end.length, '─') + end)}${titles.join('')}`
  const legend = PHASES.map(({ title, mark, style }) => `${styleText(style, mark)} ${title}`).join('  ')
  const groups = calls.map((call) => rowsOf(call, totalMs).join('\n'))
  return [heading, groups.join('\n\n'), '', `  ${''.padEnd(LABEL)} ${legend}`].join('\n')
}

function rowsOf({ url, redirects, timeline = [], cache }: CallInfo, totalMs: number): string[] {
  const left = [...timeline]
  return [...redirects, { url, status: undefined }].flatMap((hop) => {
    const shown = redactUrl(hop.url)
    const attempts: AttemptInfo[] = []
    while (left[0]?.url === shown && (hop.status === undefined || attempts.at(-1)?.status !== hop.status))
      attempts.push(left.shift() as AttemptInfo)
    if (attempts.length > 0) return attempts.map((attempt) => rowOf(attempt, totalMs))
    const isCached = hop.status !== undefined || cache?.status === 'hit' || cache?.status === 'stale'
    const note = styleText('gray', isCached ? 'from the cache' : 'not sent')
    return `  ${labelOf(isCached ? 'hit' : '✗', isCached ? 'cyan' : 'red', shown)} ${note}`
  })
}

function rowOf({ url, status, startMs, timings }: AttemptInfo, totalMs: number): string {
  const columnOf = (ms: number): number => Math.round((ms / totalMs) * BAR)
  let column = Math.min(columnOf(startMs), BAR - 1)
  let [bar, ms] = [' '.repeat(column), startMs]
  for (const { name, mark, style } of PHASES) {
    ms += timings[name] ?? 0
    // However short an attempt is, its last phase shows.
    const isBlank = bar.trim() === '' && name === PHASES.findLast((one) => timings[one.name] !== undefined)?.name
    const width = Math.max(columnOf(ms) - column, isBlank ? 1 : 0)
    if (width > 0) bar += styleText(style, mark.repeat(width))
    column += width
  }
  const numbers = PHASES.map(({ name }) => format(timings[name]).padStart(NUMBER))
  const style = status === undefined || status >= 400 ? 'red' : status >= 300 ? 'yellow' : 'green'
  return `  ${labelOf(String(status ?? '✗'), style, url)} ${bar}${' '.repeat(BAR - column)}${numbers.join('')}`
}

function labelOf(outcome: string, style: Style, url: string): string {
  const room = LABEL - 4
  const whole = printable(url.replace(/^https?:\/\/|\?.*$/g, ''))
  return `${styleText(style, outcome.padEnd(3))} ${whole.length > room ? `…${whole.slice(1 - room)}` : whole.padEnd(room)}`
}

function format(ms: number | undefined): string {
  if (ms === undefined) return '-'
  return ms < 99.95 ? ms.toFixed(1) : ms < 99_999 ? ms.toFixed(0) : `${(ms / 1000).toFixed(0)}s`
}
