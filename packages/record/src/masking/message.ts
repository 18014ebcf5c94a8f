import { headerLinesOf, type HeaderMap, headerOf, REDACTED } from '@undici-layers/core'
import type { Asked } from '../message.ts'
import { maskBody } from './body.ts'
import type { Secrets } from './secrets.ts'
import { learnCredential, maskText, maskUrl } from './text.ts'

/** Masks the secrets of a request, and learns them. A value that is learnt late is only found by a second call. */
export function maskRequest({ method, url, headers, body }: Asked, secrets: Secrets): Asked {
  secrets.addOrigin(url)
  return {
    method,
    headers: maskHeaders(headers, secrets),
    body: body && maskBody(body, typeOf(headers), secrets),
    url: maskUrl(url, secrets),
  }
}

export function maskHeaders(headers: HeaderMap, secrets: Secrets): HeaderMap {
  const entries = Object.keys(headers).map((name) => {
    const lines = headerLinesOf(headers, name).map((line) => maskHeader(name, line, secrets))
    return [name, lines.length === 1 ? lines[0] : lines] as const
  })
  return Object.fromEntries(entries)
}

export function typeOf(headers: HeaderMap): string {
  return headerOf(headers, 'content-type') ?? ''
}

function maskHeader(name: string, line: string, secrets: Secrets): string {
  if (!secrets.isHeader(name)) return /^\s*[{[]/.test(line) ? maskText(line, '', secrets) : maskUrl(line, secrets)
  if (name !== 'cookie' && name !== 'set-cookie') {
    learnCredential(line, secrets, name)
    return REDACTED
  }
  // A cookie keeps its name and attributes, so that a jar takes it. An empty value deletes one, and stays empty.
  const pairs = line.split(';').map((pair, index) => {
    if (name === 'set-cookie' && index > 0) return secrets.scrub(pair)
    const valueAt = pair.indexOf('=') + 1
    const value = pair
      .slice(valueAt)
      .trim()
      .replace(/^"(.*)"$/, '$1')
    secrets.learn(value)
    return value === '' ? pair : pair.slice(0, valueAt) + REDACTED
  })
  return pairs.join(';')
}
