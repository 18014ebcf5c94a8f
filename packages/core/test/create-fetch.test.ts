import { setImmediate as nextTurn } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import * as undici from 'undici'
import { expect, test } from 'vitest'
import { agentWith, failureOf, owned, serve } from '../../../test/support/servers.ts'
import { createFetch, defineLayer, infoOf, Relay } from '../src/index.ts'
import { again, tag } from './layers.ts'

const redirecting = () =>
  serve((request, response) => {
    const hops = Number(request.url.slice(1))
    response.writeHead(hops ? 302 : 200, hops ? { location: `/${hops - 1}` } : {}).end(`at ${hops}`)
  })

test.each([
  ['the global classes', globalThis],
  ["undici's classes", undici],
])('takes %s and gives a global Response', async (_name, classes) => {
  const server = await serve((_request, response) => response.end())
  const fetch = createFetch(agentWith(tag()))
  const headers = new classes.Headers({ 'x-given': 'yes' })
  const response = await fetch(new classes.Request(server.origin, { method: 'POST', body: 'text', headers }))
  const form = new classes.FormData()
  form.append('name', 'value')
  await fetch(server.origin, { method: 'POST', body: form, headers })
  expect(response).toBeInstanceOf(Response)
  expect(server.requests.map((seen) => seen.headers['x-given'])).toEqual(['yes', 'yes'])
  expect(server.requests[0].body.toString()).toBe('text')
  expect(server.requests[1].body.toString()).toContain('name="name"\r\n\r\nvalue')
})

test('takes layers, and gives responses and clones that infoOf reads', async () => {
  const server = await serve((_request, response) => response.end())
  const response = await createFetch(agentWith(tag()))(server.origin, { layers: { tag: { value: 'once' } } })
  expect(response.headers.get('x-tag')).toBe('once')
  expect(infoOf(response.clone())).toMatchObject({ url: `${server.origin}/`, attempts: 1, redirects: [] })
})

test('with no layer at all, fetch follows redirects and infoOf lists them', async () => {
  const { origin } = await redirecting()
  const response = await createFetch(owned(new undici.Agent()))(`${origin}/2`)
  expect([response.url, response.redirected, await response.text()]).toEqual([`${origin}/0`, true, 'at 0'])
  expect(infoOf(response)?.redirects).toEqual([
    { status: 302, url: `${origin}/2`, location: `${origin}/1` },
    { status: 302, url: `${origin}/1`, location: `${origin}/0` },
  ])
})

test('a redirect that the layer hands back is not followed', async () => {
  const { origin } = await redirecting()
  const response = await createFetch(agentWith(again()))(`${origin}/2`)
  expect([response.status, response.clone().status, response.ok]).toEqual([302, 302, false])
  expect([response.url, response.headers.get('location'), await response.text()]).toEqual([`${origin}/1`, '/0', 'at 1'])
})

test("honours redirect: 'manual' and 'error'", async () => {
  const { origin } = await redirecting()
  const fetch = createFetch(agentWith(tag()))
  expect((await fetch(`${origin}/1`, { redirect: 'manual' })).status).toBe(302)
  await expect(fetch(new Request(`${origin}/1`, { redirect: 'error' }))).rejects.toThrow(TypeError)
})

test("rejects with a TypeError whose cause is the layer's error", async () => {
  const { origin } = await redirecting()
  const error = await failureOf(createFetch(agentWith(tag({ refuse: true })))(origin))
  expect(error).toBeInstanceOf(TypeError)
  expect(error.cause.code).toBe('ERR_TAG')
  expect(infoOf(error)?.url).toBe(`${origin}/`)
})

test('an error in the same turn as the headers reaches the reader', async () => {
  const { origin } = await redirecting()
  const cause = new Error('at once')
  class Breaker extends Relay {
    override onHead(head) {
      this.passHead(head)
      this.fail(cause)
    }
  }
  const dispatcher = agentWith(
    defineLayer({ name: 'breaker', handle: (request, receiver, next) => next(request, new Breaker(receiver)) }),
  )
  for (const send of [createFetch(dispatcher), fetch, undici.fetch]) {
    const error = await failureOf(send(origin, { dispatcher }).then((response) => response.text()))
    expect(error.cause).toBe(cause)
  }
})

test('refuses what is no dispatcher', () => {
  expect(() => createFetch(tag())).toThrow(/createFetch takes a dispatcher.*but got a function/)
})

test('a call that fails before it begins has no info, and its error no password', async () => {
  const { origin } = await redirecting()
  const fetch = createFetch(agentWith(tag()))
  expect(infoOf(await failureOf(fetch(origin, { layers: { tga: false } })))).toBeUndefined()
  const error = await failureOf(fetch(origin.replace('//', '//me:hunter2@')))
  expect(error).toBeInstanceOf(TypeError)
  expect(error.stack).toContain('REDACTED@')
  expect(error.stack).not.toContain('hunter2')
})

test('reads an init whose members are inherited or getters, as those of a Request are', async () => {
  const server = await serve((_request, response) => response.end())
  const fetch = createFetch(agentWith(tag()))
  await fetch(server.origin, new Request(server.origin, { method: 'PUT', body: 'text', headers: { 'x-given': 'yes' } }))
  await fetch(server.origin, Object.create({ method: 'DELETE', layers: { tag: { value: 'inherited' } } }))
  expect(server.requests).toMatchObject([
    { method: 'PUT', headers: { 'x-given': 'yes' }, body: Buffer.from('text') },
    { method: 'DELETE', headers: { 'x-tag': 'inherited' } },
  ])
  await expect(fetch(server.origin, Object.create({ signal: AbortSignal.abort() }))).rejects.toThrow(/aborted/)
  await expect(fetch(server.origin, 'POST')).rejects.toThrow(TypeError)
})

test("the signal of undici's Request still stops the body after a garbage collection", async () => {
  const server = await serve((_request, response) => response.write('part'))
  const controller = new AbortController()
  const given = new undici.Request(server.origin, { signal: controller.signal })
  const reading = (await createFetch(agentWith(tag()))(given)).text()
  await nextTurn()
  setFlagsFromString('--expose-gc')
  runInNewContext('gc')()
  controller.abort()
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' })
  expect(given.signal.aborted).toBe(true)
})

test('keeps the referrer of a Request, unless an init resets it', async () => {
  const server = await serve((_request, response) => response.end())
  const fetch = createFetch(agentWith(tag()))
  const referrer = `${server.origin}/from`
  await fetch(new Request(server.origin, { referrer }))
  await fetch(new undici.Request(server.origin, { referrer }), { layers: { tag: false } })
  await fetch(new Request(server.origin, { referrer }), { method: 'GET' })
  expect(server.requests.map(({ headers }) => headers.referer)).toEqual([referrer, referrer, undefined])
})
