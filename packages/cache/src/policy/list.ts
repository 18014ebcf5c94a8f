/** The members of a comma-separated field (RFC 9110 §5.6.1), trimmed, without empty ones, and with quotes respected. */
export function membersOf(field: string | undefined): string[] {
  if (field === undefined) return []
  const members: string[] = []
  let start = 0
  let quoted = false
  for (let at = 0; at < field.length; at++) {
    const character = field[at]
    if (character === '"') quoted = !quoted
    else if (quoted && character === '\\') at++
    else if (!quoted && character === ',') {
      members.push(field.slice(start, at).trim())
      start = at + 1
    }
  }
  members.push(field.slice(start).trim())
  return members.filter((member) => member !== '')
}

/** The header names that a field such as Vary or Connection lists. */
export function namesIn(field: string | undefined): string[] {
  return membersOf(field?.toLowerCase())
}
