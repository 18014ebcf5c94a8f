import { type ParsedUrlQueryInput, stringify } from 'node:querystring'
import { type Call, callOf, defineLayer, type Layer } from '@undici-layers/core'
import { type Dispatcher, getGlobalDispatcher, request } from 'undici'
import { PaginateError } from '../errors.ts'
import { httpUrl, type PaginateOptions, type PaginateSettings, parsePaginate } from '../options.ts'
import { finalUrlOf, headerIn } from '../response.ts'
import { Trail } from './policy.ts'

type Page = Dispatcher.ResponseData

/**
 * Requests a URL and then each `rel=next` link, and yields the responses. Read each body inside the loop: one that is
 * left is closed. Credentials go only to the first URL's origin.
 *
 * @example
 * for await (const page of paginate('https://api.example.com/users', { dispatcher })) users.push(await page.body.json())
 */
export function paginate(url: string | URL, options: PaginateOptions = {}): AsyncGenerator<Page, void> {
  const first = httpUrl.parse(url, 'paginate')
  const settings = parsePaginate(options)
  const added = stringify(settings.query as ParsedUrlQueryInput | undefined)
  if (added !== '') first.search += first.search === '' ? added : `&${added}`
  return pages(first, settings)
}

async function* pages(first: URL, settings: PaginateSettings): AsyncGenerator<Page, void> {
  const { dispatcher = getGlobalDispatcher(), headers, signal, layers, sensitiveHeaders } = settings
  const trail = new Trail(settings)
  let firstCall: Call | undefined

  for (let url: URL | undefined = first; url !== undefined;) {
    const atHome: boolean = url.origin === first.origin
    const via = atHome ? dispatcher : dispatcher.compose(onwardTo(url, sensitiveHeaders, firstCall))
    const page: Page = await request(atHome ? url : first, { dispatcher: via, headers, signal, layers })
    firstCall ??= callOf(page)
    const final: URL = new URL(finalUrlOf(page) ?? url)
    const link = headerIn(page, 'link') ?? ''
    try {
      trail.arrive(final, page.statusCode)
      yield page
    } finally {
      await closeUnread(page, final)
    }
    url = trail.next(final, link)
  }
}

/**
 * The call for a page abroad begins at the first URL and is then moved, as by a redirect. The move drops the
 * secret headers, and the layers beneath, which give credentials to the origin that a call began with, give none.
 */
function onwardTo(url: URL, sensitiveHeaders: readonly string[], firstCall: Call | undefined): Layer {
  return defineLayer({
    name: 'paginate',
    handle(request, receiver, next) {
      const secrets = [...sensitiveHeaders, ...(firstCall?.addedSecretHeaders ?? [])]
      for (const name of secrets) request.call.addSecretHeader(name)
      next(request.with({ url }), receiver)
    },
  })
}

/** Frees the connection, unless the caller has begun to read. */
async function closeUnread({ body }: Page, url: URL): Promise<void> {
  // undici starts to read a microtask after text() or json() is called.
  await Promise.resolve()
  if (body.destroyed || body.readableFlowing !== null) return
  const message = 'the body of this page was closed when the loop went on. Read it inside the loop.'
  const request = { method: 'GET', url: url.href }
  body.on('error', () => {}).destroy(new PaginateError(message, { code: 'ERR_LAYER_PAGINATE_BODY_CLOSED', request }))
}
