import { inNameOrder } from './url.ts'

const MAX_DEPTH = 64
/** Commas and colons are left out: in valid JSON they tell nothing. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s"[\]{},:]+/g

/**
 * JSON without its white space, with members in order of their names, and without the ignored ones at the top.
 * Numbers keep their digits, which `JSON.parse` would round. Undefined for text that is not JSON or is nested too deep.
 */
export function normaliseJson(text: string, ignored: readonly string[]): string | undefined {
  try {
    JSON.parse(text)
    return readValue((text.match(TOKENS) ?? []).reverse(), 0, ignored)
  } catch {
    return undefined
  }
}

/** Takes one value off the end of `tokens`. */
function readValue(tokens: string[], depth: number, ignored: readonly string[] = []): string {
  if (depth > MAX_DEPTH) throw new RangeError('nested too deep')
  const token = tokens.pop() ?? ''
  if (token === '[') {
    const items: string[] = []
    while (tokens.at(-1) !== ']') items.push(readValue(tokens, depth + 1))
    tokens.pop()
    return `[${items.join()}]`
  }
  if (token === '{') {
    const members: { name: string; value: string }[] = []
    while (tokens.at(-1) !== '}') {
      members.push({ name: JSON.parse(tokens.pop() ?? '') as string, value: readValue(tokens, depth + 1) })
    }
    tokens.pop()
    const written = inNameOrder(members, ignored).map(({ name, value }) => `${JSON.stringify(name)}:${value}`)
    return `{${written.join()}}`
  }
  return token.startsWith('"') ? JSON.stringify(JSON.parse(token)) : token
}
