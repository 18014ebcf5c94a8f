import { unescape } from 'node:querystring'
import { withCodeIn } from './authorization-code.ts'
import { REDACTED } from './secrets.ts'

export type IsSecret = (name: string) => boolean

/** How often text may be quoted or percent-encoded inside other text. What lies deeper is masked whole. */
const MAX_DEPTH = 4
const OPENS_JSON = /^\s*(?:\{\s*"|\[\s*["{[])/
/** The lookbehind lets a name start only after a delimiter, which keeps the search linear. */
const PAIR_NAME = /(?<![^?&#=;,"\s])([^?&#=;,"\s]+)=/g
const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** Forms write a nested field as `user[password]` or `user.password`. */
export function isSecretField(name: string, isSecret: IsSecret): boolean {
  return isSecret(name) || (/[[.]/.test(name) && name.split(/[[\].]/).some((part) => isSecret(part)))
}

/**
 * Masks the secret fields of JSON, of forms and of URLs. It scans and never parses, so it holds for text that is cut
 * off, malformed, one document a line, or sent under the wrong media type.
 */
export function redactText(text: string, isSecret: IsSecret, depth = 0): string {
  if (!/["=@%]/.test(text)) return text
  if (depth > MAX_DEPTH) return REDACTED
  const isSecretHere = withCodeIn(text, isSecret)
  const masked = redactJson(text, isSecretHere, depth)
  return OPENS_JSON.test(text) ? masked : redactPairs(masked, isSecretHere, depth)
}

function redactJson(text: string, isSecret: IsSecret, depth: number): string {
  let masked = ''
  let copied = 0
  for (let open = text.indexOf('"'), next = 0; open !== -1; open = text.indexOf('"', next)) {
    // A stray quote in text that is not JSON must not turn the following lines inside out.
    const close = endOfString(text, open, '\n')
    const content = unquote(text.slice(open + 1, close))
    next = close + 1
    const colon = skipSpace(text, next)
    if (text[colon] === ':' && isSecretField(content, isSecret)) {
      const value = skipSpace(text, colon + 1)
      masked += `${text.slice(copied, value)}"${REDACTED}"`
      copied = next = endOfValue(text, value)
    } else {
      const inner = redactText(content, isSecret, depth + 1)
      if (inner === content) continue
      masked += text.slice(copied, open + 1) + JSON.stringify(inner).slice(1, -1)
      copied = close
    }
  }
  return masked + text.slice(copied)
}

function endOfString(text: string, open: number, stop?: string): number {
  let at = open + 1
  while (at < text.length && text[at] !== '"' && text[at] !== stop) at += text[at] === '\\' ? 2 : 1
  return Math.min(at, text.length)
}

function endOfValue(text: string, start: number): number {
  let depth = 0
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at)
    if (depth === 0 && ',}]\r\n'.includes(character)) return at
    if (character === '"') at = endOfString(text, at)
    else if (character === '{' || character === '[') depth++
    else if (character === '}' || character === ']') depth--
  }
  return text.length
}

function skipSpace(text: string, start: number): number {
  let at = start
  while (at < text.length && ' \t\r\n'.includes(text.charAt(at))) at++
  return at
}

function unquote(literal: string): string {
  if (!literal.includes('\\')) return literal
  return literal.replace(/\\(?:u([\da-f]{4})|(.))/gis, (_escape, code: string | undefined, letter: string) =>
    code === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(Number.parseInt(code, 16)),
  )
}

/** A value runs to the next `&` or the end of its line, because a form written by hand may hold raw spaces. */
function redactPairs(text: string, isSecret: IsSecret, depth: number): string {
  return text.replace(/\/\/[^/?#\s]*@/g, `//${REDACTED}@`).replace(/[^&\r\n]+/g, (pair) => {
    const masked = redactPair(pair, isSecret)
    if (!masked.includes('%')) return masked
    const valueAt = masked.indexOf('=') + 1
    const encoded = masked.slice(valueAt).replaceAll('+', ' ')
    const decoded = unescape(encoded)
    const holdsSecret = decoded !== encoded && redactText(decoded, isSecret, depth + 1) !== decoded
    return holdsSecret ? masked.slice(0, valueAt) + REDACTED : masked
  })
}

function redactPair(pair: string, isSecret: IsSecret): string {
  for (const { 0: opening, 1: name = '', index } of pair.matchAll(PAIR_NAME)) {
    if (isSecretField(unescape(name), isSecret)) return pair.slice(0, index + opening.length) + REDACTED
  }
  return pair
}
