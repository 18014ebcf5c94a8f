import { type Call, type HeaderMap, headerLinesOf, headerOf, isSecretParameter, redactUrl } from '@undici-layers/core'
import { copyHeaders } from '../entry/cached-response.ts'
import type { Settings } from '../options/settings.ts'
import { directivesOf } from './directives.ts'
import { namesIn } from './list.ts'

/** RFC 9111 §3.1 and RFC 9110 §7.6.1: these belong to one connection or to a proxy. */
const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authentication-info',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'transfer-encoding',
  'upgrade',
]
/** RFC 9111 §3.2: these describe the stored bytes, so a 304 cannot change them. */
const FIXED_BY_BODY = ['content-length', 'content-encoding', 'content-range']
const URL_HEADERS = ['location', 'content-location', 'link']

/** A copy of the headers of a response, without those that must not be stored. */
export function headersToStore(headers: HeaderMap, call: Call, settings: Settings, now: number): HeaderMap {
  const { noCacheFields, privateFields } = directivesOf(headers)
  const dropped = new Set([
    '__proto__',
    ...HOP_BY_HOP,
    ...namesIn(headerOf(headers, 'connection')),
    ...noCacheFields,
    ...(settings.mode === 'shared' ? privateFields : []),
    ...settings.ignoredHeaders,
  ])
  // The signature of a response (RFC 9421) is no credential, and whoever gets a hit has to be able to verify it.
  const isSecret = (name: string): boolean =>
    name === 'set-cookie' ? !settings.storeSetCookie : name !== 'signature' && call.isSecretHeader(name)
  const kept = Object.entries(headers).filter(([name]) => !dropped.has(name) && !isSecret(name))
  const stored = copyHeaders(Object.fromEntries(kept))
  // RFC 9110 §6.6.1.
  stored.date ??= new Date(now).toUTCString()
  return stored
}

/** The headers of a stored response once a 304, or the answer to a HEAD, has updated them (RFC 9111 §3.2). */
export function updateHeaders(stored: HeaderMap, update: HeaderMap): HeaderMap {
  const kept = Object.entries(stored).filter(([name]) => name !== 'age' && name !== 'date')
  const changed = Object.entries(update).filter(([name]) => !FIXED_BY_BODY.includes(name) && name !== '__proto__')
  const updated = Object.fromEntries([...kept, ...changed])
  // §4.3.4: a strong tag would vouch for other bytes than those that are stored.
  if (headerOf(stored, 'etag')?.startsWith('W/')) updated.etag = stored.etag
  return updated
}

/** Whether a header holds a URL with a secret or an ignored parameter. Without that, the URL would be a wrong one. */
export function leaksSecret(headers: HeaderMap, { ignoredParameters }: Settings): boolean {
  const isSecret = (name: string): boolean => isSecretParameter(name) || ignoredParameters.includes(name)
  return URL_HEADERS.some((name) => headerLinesOf(headers, name).some((line) => redactUrl(line, isSecret) !== line))
}
