const MAX_COLUMNS = 100

/** Breaks text at spaces into lines that fit the terminal after `used` columns, and indents the later ones by as much. */
export function wrap(text: string, used: number): string {
  const room = MAX_COLUMNS - used
  const lines = text.match(new RegExp(`(?:^|(?=\\S))(?:.{1,${room}}(?= |$)|.{${room}})`, 'gm')) ?? []
  return lines.join(`\n${' '.repeat(used)}`)
}
