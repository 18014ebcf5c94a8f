import { inspect } from 'node:util'
import { createFetch } from '@undici-layers/core'
import * as undici from 'undici'
import { describe, expect, test } from 'vitest'
import { issue } from '../../../test/support/certificates.ts'
import { fc } from '../../../test/support/property.ts'
import { agentWith, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { redirect } from '../../redirect/src/index.ts'
import { linksOf, paginate, PaginateError } from '../src/index.ts'

const BASE = 'http://127.0.0.1/list/'
const linksIn = (link) => linksOf(new Response(null, { headers: { link } }), { base: BASE })
const to = (path, rel, params = {}) => ({ url: BASE + path, rel, params })

/** Answers each path with itself, and with its entry in `links` as the next page. */
function servePages(links, options?) {
  return serve((request, response) => {
    const next = links[request.url]
    response.writeHead(200, next ? { link: `<${next}>; rel="next"` } : {}).end(request.url)
  }, options)
}

/** The bodies that were read, and the error that ended the walk. */
async function walk(url, options = {}) {
  const bodies = []
  try {
    for await (const page of paginate(url, options)) bodies.push(await page.body.text())
  } catch (error) {
    return { bodies, error }
  }
  return { bodies }
}

describe('linksOf', () => {
  test.each([
    ['<2>; rel="next", <9>; rel=last', [to('2', 'next'), to('9', 'last')]],
    ['<2>;REL = "Next  LAST"', [to('2', 'next'), to('2', 'last')]],
    ['<a,b;c>; rel=up; title="x, <y>; \\"z\\""', [to('a,b;c', 'up', { title: 'x, <y>; "z"' })]],
    [
      '<a>; crossorigin; rel=preload; nopush, <b>; rel=up',
      [to('a', 'preload', { crossorigin: '', nopush: '' }), to('b', 'up')],
    ],
    ['<a>; rel=up; rel=down; type=one; type=two;', [to('a', 'up', { type: 'one' })]],
    ["<a>; rel=up; title*=UTF-8'de'n%c3%a4chstes; title=plain", [to('a', 'up', { title: 'nächstes' })]],
    ["<a>; rel=up; title=plain; title*=UTF-8''%zz", [to('a', 'up', { title: 'plain' })]],
    ['<a>; rel=up; url=evil; constructor=x', [to('a', 'up', { url: 'evil', constructor: 'x' })]],
    ['junk; rel=up,, <unclosed, <no-rel>, <a>; rel=up', [to('a', 'up')]],
    ['<a>; rel="up', [to('a', 'up')]],
    ['<caf\xc3\xa9>; rel=up', [to('caf%C3%A9', 'up')]],
    ['<http://[>; rel=up', [{ url: 'http://[', rel: 'up', params: {} }]],
    ['', []],
  ])('reads %s', (header, links) => {
    expect(linksIn(header).map((link) => ({ ...link, params: { ...link.params } }))).toEqual(links)
  })

  test.each([
    ['request() through a layer', (url) => undici.request(url, { dispatcher: agentWith(redirect()) })],
    [
      "request() through undici's redirect",
      (url) => undici.request(url, { dispatcher: agentWith(undici.interceptors.redirect({ maxRedirections: 1 })) }),
    ],
    ['createFetch', (url) => createFetch(agentWith(redirect()))(url)],
    ["undici's fetch", undici.fetch],
    ["Node's fetch", fetch],
  ])('resolves every Link line against the final URL of %s', async (_name, get) => {
    const { origin } = await serve((request, response) => {
      if (request.url === '/') response.writeHead(302, { location: '/moved/1' }).end()
      else response.writeHead(200, { link: ['<2>; rel=next', '<?all>; rel=index'] }).end()
    })
    expect(linksOf(await get(origin)).map(({ url }) => url)).toEqual([`${origin}/moved/2`, `${origin}/moved/1?all`])
  })

  test('leaves a link relative when nothing tells the URL', async () => {
    const { origin } = await servePages({ '/': '/2' })
    expect(linksOf(await undici.request(origin))[0].url).toBe('/2')
  })

  test('reads back any parameter value, and finds a sound link before any junk', () => {
    const junk = fc.string({ unit: fc.constantFrom(...'<>;,="\\* a\'%'.split(''), 'rel', '__proto__'), maxLength: 40 })
    fc.assert(
      fc.property(junk, junk, (title, rest) => {
        const [link] = linksIn(`<a>; title="${title.replace(/["\\]/g, '\\$&')}"; rel=up, ${rest}`)
        expect([link.url, link.params.title]).toEqual([`${BASE}a`, title])
      }),
    )
  })

  test.each(['<', '<,', ' ', ';', ';a=', ';a="', '\\', '"', ";a*=utf-8'"])(
    'reads a run of %j in linear time',
    (unit) => {
      const run = unit.repeat(200_000)
      expect(linksIn(`<a>; rel=up, ${run}x, <b>;t="${run}x`)[0].rel).toBe('up')
    },
  )
})

describe('paginate', () => {
  test('follows absolute and relative links to the last page, with the query on the first only', async () => {
    const links = { '/a/1?size=2&q=x%20y': '2', '/a/2': '?cursor=3' }
    const { origin, requests } = await servePages(links)
    links['/a/2?cursor=3'] = `${origin}/end`
    expect(await walk(`${origin}/a/1?size=2`, { query: { q: 'x y' }, headers: { authorization: 'mine' } })).toEqual({
      bodies: ['/a/1?size=2&q=x%20y', '/a/2', '/a/2?cursor=3', '/end'],
    })
    expect(requests.map(({ headers }) => headers.authorization)).toEqual(Array(4).fill('mine'))
  })

  test('resolves a link against the URL that a redirect led to, and passes layers on', async () => {
    const { origin } = await serve((request, response) => {
      if (request.url === '/') response.writeHead(302, { location: '/v2/1' }).end()
      else response.writeHead(200, request.url === '/v2/1' ? { link: '<2>; rel=next' } : {}).end(request.url)
    })
    const dispatcher = agentWith(redirect())
    expect(await walk(origin, { dispatcher })).toEqual({ bodies: ['/v2/1', '/v2/2'] })
    expect((await walk(origin, { dispatcher, layers: { redirect: false } })).error.status).toBe(302)
  })

  test('passes over a next link that is anchored elsewhere', async () => {
    const link = '</other>; rel=next; anchor="#comments", </2>; rel=next; anchor=""'
    const { origin } = await serve(({ url }, response) => response.writeHead(200, url === '/' ? { link } : {}).end(url))
    expect(await walk(origin)).toEqual({ bodies: ['/', '/2'] })
  })

  test('allows exactly maxPages, and says so when there are more', async () => {
    const { origin, requests } = await servePages({ '/1': '/2', '/2': '/3' })
    const { bodies, error } = await walk(`${origin}/1`, { maxPages: 2 })
    expect([bodies, requests.length]).toEqual([['/1', '/2'], 2])
    expect(error).toBeInstanceOf(PaginateError)
    expect(error).toMatchObject({ code: 'ERR_LAYER_PAGINATE_LIMIT', message: expect.stringContaining('maxPages') })
    expect(await walk(`${origin}/1`, { maxPages: 3 })).toEqual({ bodies: ['/1', '/2', '/3'] })
  })

  test.each(['/2', '/1', '/1#again'])('stops at a link back to %s', async (back) => {
    const { origin, requests } = await servePages({ '/1': '/2', '/2': back })
    const { bodies, error } = await walk(`${origin}/1`)
    expect([bodies, requests.length, error.code]).toEqual([['/1', '/2'], 2, 'ERR_LAYER_PAGINATE_LOOP'])
  })

  test('stops at a redirect back to a page, without giving it twice', async () => {
    const { origin } = await serve((request, response) => {
      if (request.url === '/') response.writeHead(200, { link: '</2>; rel=next' }).end('first')
      else response.writeHead(302, { location: '/' }).end()
    })
    const { bodies, error } = await walk(origin, { dispatcher: agentWith(redirect()) })
    expect([bodies, error.code]).toEqual([['first'], 'ERR_LAYER_PAGINATE_LOOP'])
  })

  test('does not take a failed page for the last, and keeps secrets out of the error', async () => {
    const { origin } = await serve((request, response) => {
      if (request.url === '/') response.writeHead(200, { link: '</2?token=hunter2>; rel=next' }).end('first')
      else response.writeHead(503).end()
    })
    const { bodies, error } = await walk(origin, { headers: { authorization: 'hunter2' } })
    expect([bodies, error.code, error.status]).toEqual([['first'], 'ERR_LAYER_PAGINATE_STATUS', 503])
    expect(inspect(error, { depth: 10 })).not.toContain('hunter2')
  })

  test.each(['<mailto:next>; rel=next', '<http://[>; rel=next', '/2; rel=next'])('fails at %s', async (link) => {
    const { origin } = await serve((_request, response) => response.writeHead(200, { link }).end('first'))
    expect(await walk(origin)).toMatchObject({ bodies: ['first'], error: { code: 'ERR_LAYER_PAGINATE_LINK' } })
  })

  test('goes from https to http only when allowed', async () => {
    const { cert, key } = await issue()
    const plain = await servePages({})
    const secure = await servePages({ '/': `${plain.origin}/2` }, { tls: { cert, key } })
    const dispatcher = owned(new undici.Agent({ connect: { ca: cert } }))
    expect((await walk(secure.origin, { dispatcher })).error.message).toContain('allowDowngrade')
    expect(plain.requests).toEqual([])
    expect(await walk(secure.origin, { dispatcher, allowDowngrade: true })).toEqual({ bodies: ['/', '/2'] })
  })

  test('works on a Client, and fails clearly when a link leaves its origin', async () => {
    const abroad = await servePages({})
    const { origin } = await servePages({ '/': '/2', '/2': `${abroad.origin}/3` })
    expect(await walk(origin, { dispatcher: owned(new undici.Client(origin)) })).toMatchObject({
      bodies: ['/', '/2'],
      error: { code: 'ERR_LAYER_FIXED_ORIGIN' },
    })
  })

  test('asks for a page only when the loop does, and heeds the signal', async () => {
    const { origin, requests } = await servePages({ '/': '/2' })
    const controller = new AbortController()
    const pages = paginate(origin, { signal: controller.signal })
    await (await pages.next()).value.body.text()
    controller.abort(new Error('enough'))
    await expect(pages.next()).rejects.toThrow('enough')
    expect(requests).toHaveLength(1)
  })

  test.each(['next', 'return'])('closes an unread body on %s(), and says why to a late reader', async (step) => {
    const { origin, sockets } = await serve((_request, response) => response.write('endless'))
    const pages = paginate(origin)
    const { value: page } = await pages.next()
    const [socket] = sockets
    expect((await pages[step]()).done).toBe(true)
    await expect.poll(() => socket.destroyed, { timeout: 15_000, interval: 5 }).toBe(true)
    expect((await failureOf(page.body.text())).code).toBe('ERR_LAYER_PAGINATE_BODY_CLOSED')
  })

  test('leaves a body alone that is still being read', async () => {
    const open = []
    const { origin } = await serve((request, response) => {
      response.writeHead(200, request.url === '/' ? { link: '</2>; rel=next' } : {}).write(request.url)
      open.push(response)
    })
    const texts = []
    for await (const page of paginate(origin)) texts.push(page.body.text())
    for (const response of open) response.end('!')
    expect(await Promise.all(texts)).toEqual(['/!', '/2!'])
  })

  test.each([
    ['/relative', {}, 'absolute'],
    [BASE, { maxPages: 0 }, 'maxPages'],
    [BASE, { method: 'POST' }, 'method'],
  ])('refuses %s with %j at once', (url, options, named) => {
    expect(() => paginate(url, options)).toThrow(named)
  })
})
