import { join } from 'node:path'
import { Agent, request } from 'undici'
import {
  cache,
  cookies,
  decompress,
  defaults,
  loadCookies,
  raiseForStatus,
  rateLimit,
  redirect,
  retry,
  saveCookies,
  stack,
  textOf,
  timeout,
} from 'undici-layers'
import { fileStore } from 'undici-layers/cache-fs'

export async function openScraper(folder: string) {
  const cookieFile = join(folder, 'cookies.txt')
  const jar = await loadCookies(cookieFile, { optional: true })
  const pages = cache({
    store: fileStore({ path: join(folder, 'pages') }),
    expireAfter: '1d',
    allowableCodes: [200, 301, 308],
    partition: 'scraper',
  })
  const dispatcher = new Agent().compose(
    stack(
      defaults({ headers: { 'user-agent': 'my-scraper/1.0 (+https://example.com/bot)' } }),
      rateLimit({ requests: 1, per: '1s', concurrency: 1 }),
      timeout({ attempt: '15s', read: '15s' }),
      cookies({ jar }),
      pages,
      retry(),
      redirect(),
      decompress(),
      raiseForStatus(),
    ),
  )

  return {
    read: async (url: string) => textOf(await request(url, { dispatcher })),
    async close() {
      await dispatcher.close()
      await pages.close()
      await saveCookies(jar, cookieFile)
    },
  }
}
