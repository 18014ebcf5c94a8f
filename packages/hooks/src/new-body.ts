import { BodyPreview, type HeaderMap, headerOf, type MadeResponse, mergeHeaders } from '@undici-layers/core'
import type { HookedResponse } from './options.ts'

type Body = Exclude<MadeResponse['body'], undefined>

/** A symbol, so that a hook which spreads its response does not return an unknown key. */
export const NEW_BODY: unique symbol = Symbol('new body')

/** A response on its way from hook to hook. */
export interface Draft extends HookedResponse {
  readonly [NEW_BODY]?: Body | undefined
}

/** These describe the bytes of the old body. */
const OF_OLD_BODY = ['content-encoding', 'content-md5', 'content-digest', 'repr-digest', 'digest', 'transfer-encoding']

/** Gives `draft` another body, and the headers that fit it. `before` are the headers that the hook was called with. */
export function withBody(draft: Draft, body: Body, before: HeaderMap, peekBytes: number): Draft {
  const bytes = typeof body === 'string' ? Buffer.from(body) : (body ?? Buffer.alloc(0))
  const whole = ArrayBuffer.isView(bytes) ? bytes : undefined
  const outdated = OF_OLD_BODY.filter((name) => draft.headers[name] === before[name])
  const type = headerOf(draft.headers, 'content-type')
  const headers = mergeHeaders(draft.headers, {
    ...Object.fromEntries(outdated.map((name) => [name, null])),
    'content-length': whole ? String(whole.length) : null,
    'content-type': typeof body === 'string' ? type?.replace(/(;\s*charset=)(?!"?utf-?8)[^;]*/i, '$1utf-8') : type,
  })
  if (peekBytes === 0) return { ...draft, headers, [NEW_BODY]: bytes }
  const preview = new BodyPreview(headers, peekBytes)
  if (whole) preview.add(whole)
  const start = preview.unmasked()
  return { ...draft, headers, body: start.text, bodyTruncated: !start.whole, [NEW_BODY]: bytes }
}
