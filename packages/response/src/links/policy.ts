import { printable, redactUrl } from '@undici-layers/core'
import { PaginateError } from '../errors.ts'
import { isHttpUrl, type PaginateSettings } from '../options.ts'
import { parseLinkHeader } from './link-header.ts'

/** The pages of one walk so far. It decides where to go next, and throws rather than end before the last page. */
export class Trail {
  readonly #settings: PaginateSettings
  readonly #seen = new Set<string>()
  #pages = 0

  constructor(settings: PaginateSettings) {
    this.#settings = settings
  }

  /** Takes in the response from `url`, which is the final one after any redirects. */
  arrive(url: URL, status: number): void {
    this.#pages++
    if (status >= 300) throw stop('STATUS', url, `page ${this.#pages} was answered with status ${status}`, status)
    if (this.#seen.has(keyOf(url))) throw stop('LOOP', url, `page ${this.#pages} is a page that was already read`)
    this.#seen.add(keyOf(url))
  }

  /** The page after the one at `url`, which came with this Link header. Undefined after the last. */
  next(url: URL, header: string): URL | undefined {
    const resolve = (reference: string | undefined): URL | undefined =>
      reference !== undefined && URL.canParse(reference, url.href) ? new URL(reference, url) : undefined
    // RFC 8288 §3.2: an anchor makes it a link from something else.
    const isFromPage = (anchor?: string): boolean => anchor === undefined || resolve(anchor)?.href === keyOf(url)
    const link = parseLinkHeader(header).find((one) => one.relations.includes('next') && isFromPage(one.params.anchor))
    if (link === undefined) return undefined

    const { maxPages, allowDowngrade } = this.#settings
    const next = resolve(link.target)
    if (next === undefined || !isHttpUrl(next)) {
      throw stop('LINK', url, 'the next link is not an http or https URL between < and >')
    }
    const shown = printable(redactUrl(next))
    if (url.protocol === 'https:' && next.protocol === 'http:' && !allowDowngrade) {
      throw stop('LINK', url, `the next link leaves https for ${shown}. Set paginate.allowDowngrade to follow it.`)
    }
    if (this.#seen.has(keyOf(next))) throw stop('LOOP', url, `the next link leads back to ${shown}`)
    if (this.#pages >= maxPages) {
      throw stop('LIMIT', url, `there are more than ${maxPages} pages. Raise paginate.maxPages to read on.`)
    }
    return next
  }
}

/** As much of a URL as a server is sent. */
function keyOf(url: URL): string {
  return url.origin + url.pathname + url.search
}

function stop(reason: 'STATUS' | 'LOOP' | 'LINK' | 'LIMIT', url: URL, message: string, status?: number): PaginateError {
  const request = { method: 'GET', url: url.href }
  return new PaginateError(message, { code: `ERR_LAYER_PAGINATE_${reason}`, request, status })
}
