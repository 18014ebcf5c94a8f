import { unescape } from 'node:querystring'
import { REDACTED, redactText, redactUrl } from '@undici-layers/core'
import type { Secrets } from './secrets.ts'

/** Strings are matched lazily, up to a quote that is not escaped. A loop over millions of escapes overflows the stack. */
const JSON_TOKEN = /"[^]*?(?<!\\)(?:\\\\)*"(\s*:)?|-?\d[\d.eE+-]*|[{}[\],]/g
const PAIR = /(?<![^?&#;,"'\s])([^?&#=;,"'\s]+)=(?=([^&#"'<>\s]*))/g
const QUOTED_PAIR = /("([\w.-]+)"\s*:\s*")(.*?(?<!\\)(?:\\\\)*)(?="|\\?$)/gm
const ELEMENT = /(<(?:[\w-]+:)?([\w-]+)(?:\s[^<>]*)?>)([^<]*[^<\s])(?=\s*<\/)/g
const USERINFO = /\/\/([^/?#@\s:"]*):?([^/?#@\s"]*)@/g
/** A line of an event stream or of NDJSON that holds a JSON document. */
const JSON_LINE = /^((?:data:)?[ \t]*)([{[].*)$/gm
/** In such a document `code` is OAuth's authorization code (RFC 6749 §4.1.3). */
const TOKEN_REQUEST = /"grant_type"\s*:\s*"authorization_code"|"(?:code_verifier|redirect_uri)"\s*:/
const MARKUP_TYPE = /html|xml|script|css/i

export function isJson(text: string): boolean {
  if (!/^\uFEFF?\s*[{[]/.test(text)) return false
  try {
    JSON.parse(text.replace(/^\uFEFF/, ''))
    return true
  } catch {
    return false
  }
}

/** Masks the secrets of a text, and learns them. What a program will parse keeps its shape and its layout. */
export function maskText(text: string, type: string, secrets: Secrets): string {
  if (isJson(text)) return maskJson(text, secrets)
  if (MARKUP_TYPE.test(type)) return maskMarkup(text, secrets)
  if (!/event-stream|ndjson|jsonl/i.test(type)) return maskPlain(text, secrets)
  let masked = ''
  let copied = 0
  for (const { 0: line, 1: opening = '', 2: json = '', index } of text.matchAll(JSON_LINE)) {
    if (!isJson(json)) continue
    masked += maskPlain(text.slice(copied, index), secrets) + opening + maskJson(json, secrets)
    copied = index + line.length
  }
  return masked + maskPlain(text.slice(copied), secrets)
}

export function maskUrl(url: string, secrets: Secrets): string {
  learnFrom(url, secrets)
  return secrets.scrub(redactUrl(url, secrets.isName))
}

function maskPlain(text: string, secrets: Secrets): string {
  learnFrom(text, secrets)
  return secrets.scrub(redactText(text, secrets.isName))
}

/** Core masks to the end of the line, which in a page or a script may be all of it. */
function maskMarkup(text: string, secrets: Secrets): string {
  const maskValue = (whole: string, opening: string, name: string, value: string): string => {
    if (!secrets.isField(name) || value === '') return whole
    secrets.learn(value.trim(), name)
    return opening + REDACTED
  }
  const maskField = (tag: string): string => {
    const name = /\sname=["']?([^"'\s>]+)/i.exec(tag)?.[1] ?? ''
    return tag.replace(/(\s(?:value|content)=["']?)([^"'>]*)/i, (whole, opening: string, value: string) =>
      maskValue(whole, opening, name, value),
    )
  }
  const maskLink = (word: string): string =>
    /\?[\w%.[\]-]+=|\/\/[^/]*@/.test(word)
      ? word
          .split(/(?<=&amp;)/)
          .map(maskPiece)
          .join('')
      : word
  const maskPiece = (piece: string): string => maskUrl(`&${piece}`, secrets).slice(1)
  const masked = text.replace(QUOTED_PAIR, maskValue).replace(ELEMENT, maskValue)
  return secrets.scrub(masked.replace(/<(?:input|meta)\s[^<>]*/gi, maskField).replace(/[^\s"'`<>()\\]+/g, maskLink))
}

/** Under a secret name, each string becomes REDACTED and each number 0. Objects, lists, null and booleans stay. */
function maskJson(text: string, secrets: Secrets): string {
  let depth = 0
  /** The depth of the secret field whose value this is. */
  let secretAt: number | undefined
  /** The name of the field that has just begun, if it is secret itself. */
  let secretName: string | undefined
  const codeName = TOKEN_REQUEST.test(text) ? 'authorization_code' : 'code'
  return text.replace(JSON_TOKEN, (token: string, colon: string | undefined) => {
    const name = secretName
    secretName = undefined
    if (token === '{' || token === '[') depth++
    if (token === ',' || token === '}' || token === ']') {
      if (secretAt === depth) secretAt = undefined
      if (token !== ',') depth--
    }
    if (!token.startsWith('"')) {
      if (secretAt !== undefined) secrets.learn(token, name)
      return /\d/.test(token) && (secretAt !== undefined || secrets.has(token)) ? '0' : token
    }
    const value = JSON.parse(token.slice(0, token.length - (colon?.length ?? 0))) as string
    let masked: string
    if (colon !== undefined) {
      if (secrets.isField(value === 'code' ? codeName : value)) [secretAt, secretName] = [secretAt ?? depth, value]
      masked = secrets.scrub(value)
    } else if (secretAt === undefined) {
      masked = maskText(value, value.startsWith('<') ? 'html' : '', secrets)
    } else {
      learnCredential(value, secrets, name)
      masked = value && REDACTED
    }
    return masked === value ? token : JSON.stringify(masked) + (colon ?? '')
  })
}

/** Learns a value, and what follows its scheme if it has one, as `Bearer abc` does. */
export function learnCredential(value: string, secrets: Secrets, name?: string): void {
  secrets.learn(value, name)
  const [, scheme = '', credential = ''] = /^([\w-]+) +(\S+)$/.exec(value) ?? []
  secrets.learn(credential, name)
  if (scheme.toLowerCase() === 'basic') {
    const [user = '', ...rest] = Buffer.from(credential, 'base64').toString().split(':')
    // Some APIs take their key as the user name, with no password or a dummy.
    const password = rest.join(':')
    secrets.learn(password.length > 1 ? password : user, name)
  }
  for (const [, part = ''] of value.matchAll(/(?:credential|signature|response|token|key)="?([^",\s]+)/gi))
    secrets.learn(part)
}

function learnFrom(text: string, secrets: Secrets): void {
  if (!/["=@]/.test(text)) return
  for (const [, name = '', value = ''] of text.matchAll(PAIR)) {
    if (!secrets.isField(unescape(name))) continue
    secrets.learn(value, name)
    secrets.learn(unescape(value.replaceAll('+', ' ')), name)
  }
  for (const [, , name = '', value = ''] of text.matchAll(QUOTED_PAIR))
    if (secrets.isField(name)) secrets.learn(value, name)
  for (const [, user = '', password] of text.matchAll(USERINFO))
    secrets.learn(password || user, password ? 'password' : undefined)
}
