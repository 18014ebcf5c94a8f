export interface Challenge {
  /** In lower case. */
  readonly scheme: string
  /** By lower-case name, unquoted. */
  readonly parameters: ReadonlyMap<string, string>
}

/** A word, then perhaps `=` and a quoted or bare value. A quote that is never closed runs to the end. */
const ITEM = /([^\t ,=]+)(?:[\t ]*=[\t ]*(?:"((?:[^"\\]|\\.)*)"?|([^\t ,]*)))?/gs

/** Reads one line of WWW-Authenticate (RFC 9110 §11.6.1), in which commas part both challenges and parameters. */
export function parseChallenges(line: string): Challenge[] {
  const challenges: { scheme: string; parameters: Map<string, string> }[] = []
  let end = 0
  for (const { 0: item, 1: word = '', 2: quoted, 3: bare, index } of line.matchAll(ITEM)) {
    const value = quoted?.replace(/\\(.)/gs, '$1') ?? bare
    const name = word.toLowerCase()
    const parameters = challenges.at(-1)?.parameters
    // A lone word that follows no comma is the token68 of the scheme before it.
    if (value === undefined && (!parameters || line.slice(end, index).includes(','))) {
      challenges.push({ scheme: name, parameters: new Map() })
    } else if (value !== undefined && !parameters?.has(name)) {
      parameters?.set(name, value)
    }
    end = index + item.length
  }
  return challenges
}
