// What a program does with the layers. Every way of loading them runs these, against the servers of origin.ts.
const assert = require('node:assert/strict')
const { randomUUID } = require('node:crypto')
const { mkdtempSync } = require('node:fs')
const { Readable } = require('node:stream')
const { runInNewContext } = require('node:vm')

const { ORIGIN, TLS_ORIGIN, CERT, OTHER_CERT } = process.env
const unique = (path) => `${path}?${randomUUID()}`
const failureOf = (promise) =>
  promise.then(
    () => assert.fail('it succeeded'),
    (error) => error,
  )

/** Each use by its name. `layers` has the exports of the umbrella. */
exports.usesOf = (layers, { Agent, request }) => {
  const agent = (...list) => new Agent({ connect: { ca: CERT } }).compose(layers.stack(...list))
  const get = (path, dispatcher, options) => request(ORIGIN + path, { dispatcher, ...options })
  const text = async (...args) => (await get(...args)).body.text()
  const echo = async (...args) => JSON.parse(await text(...args))
  const retry = () => layers.retry({ backoff: { max: 1 } })
  const pinned = (cert) => agent(layers.pin({ hosts: { '127.0.0.1': [layers.pinOf(cert)] } }))

  /** The call fails for its pin, or is refused outright, and the server sees nothing of it. */
  async function staysAway(send) {
    const path = unique('/echo')
    const error = await failureOf(send(TLS_ORIGIN + path, pinned(OTHER_CERT)))
    assert.equal(await text(`/visits?of=${encodeURIComponent(path)}`, agent()), '0')
    if ((error.cause ?? error).code !== 'ERR_LAYER_PIN_MISMATCH') throw error
  }

  return {
    async 'retry sends a stream again'() {
      const dispatcher = agent(retry(), layers.requestId(), layers.auth(layers.bearer('secret')))
      const sent = await echo(unique('/flaky'), dispatcher, { method: 'PUT', body: Readable.from(['a', 'b']) })
      assert.equal(`${sent.body} ${sent.authorization}`, 'ab Bearer secret')
    },
    async 'a hook changes a request and keeps its body'() {
      const hooks = layers.hooks({ request: (sent) => sent.with({ body: sent.body, headers: { a: '1' } }) })
      const sent = await echo('/echo', agent(hooks), { method: 'POST', body: runInNewContext('Uint8Array.of(97, 98)') })
      assert.equal(`${sent.body} ${sent.a}`, 'ab 1')
    },
    async 'cookies follow a redirect'() {
      const jar = new layers.CookieJar()
      assert.equal((await echo('/login', agent(layers.redirect(), layers.cookies({ jar })))).cookie, 'session=1')
      const file = `${mkdtempSync('jar-')}/cookies.txt`
      await layers.saveCookies(jar, file)
      assert.equal(await (await layers.loadCookies(file)).getCookieString(ORIGIN), 'session=1')
    },
    async 'the cache takes a Date, a RegExp and a Map of another realm'() {
      const [expireAfter, urlsExpireAfter] = runInNewContext('[new Date(Date.now() + 60_000), new Map([[/never/, 0]])]')
      const cache = layers.cache({ store: layers.memoryStore(), expireAfter, urlsExpireAfter })
      const [dispatcher, path] = [agent(cache), unique('/fresh')]
      assert.equal(`${await text(path, dispatcher)}, ${await text(path, dispatcher)}`, 'visit 1, visit 1')
      await cache.delete(runInNewContext('/fresh/'))
      assert.equal(await text(path, dispatcher), 'visit 2')
    },
    async 'a hook answers with bytes of another realm'() {
      const answer = () => ({ status: 200, body: runInNewContext('Uint8Array.of(97, 98)') })
      assert.equal(await text('/echo', agent(layers.hooks({ request: answer }))), 'ab')
    },
    async 'two caches share a store'() {
      const [store, path] = [layers.memoryStore(), unique('/fresh')]
      for (const _ of [1, 2, 3]) assert.equal(await text(path, agent(layers.cache({ store }))), 'visit 1')
    },
    async 'overrides and infoOf reach the layers'() {
      const dispatcher = agent(retry(), layers.redirect())
      const response = await layers.withOverrides({ retry: false }, () => get(unique('/flaky'), dispatcher))
      await response.body.dump()
      assert.equal(`${response.statusCode} ${layers.infoOf(response).attempts}`, '503 1')
    },
    async 'textOf loads its decoders'() {
      assert.match(await layers.textOf(await get('/page', agent())), /да$/)
      assert.match(await layers.textOf(await get('/undeclared', agent())), /^Le garçon a déjà/)
    },
    async 'logging() needs no logger'() {
      await text('/echo', agent(layers.logging()))
    },
    async 'a network failure keeps its cause'() {
      const dispatcher = new Agent().compose(layers.stack(retry(), layers.repr()))
      const error = await failureOf(request(TLS_ORIGIN, { dispatcher }))
      assert.match(layers.messageOf(error), /self.signed|unable to verify|unknown ?issuer/i)
    },
    async 'createFetch retries and decodes'() {
      const fetch = layers.createFetch(agent(layers.redirect(), layers.decompress(), retry()))
      const response = await fetch(ORIGIN + unique('/flaky'), { method: 'PUT', body: 'ab' })
      assert.ok(response instanceof Response)
      assert.equal(`${(await response.json()).body} ${layers.infoOf(response).attempts}`, 'ab 2')
      assert.equal(await (await fetch(`${ORIGIN}/gzip`)).text(), 'unpacked')
    },
    async "createFetch gives a layer's error as the cause"() {
      const fetch = layers.createFetch(agent(layers.timeout({ total: 20 })))
      const { cause } = await failureOf(fetch(`${ORIGIN}/silent`))
      assert.equal(cause.code, 'ERR_LAYER_TIMEOUT')
      assert.ok(cause instanceof layers.TimeoutError && cause instanceof layers.LayerError)
      assert.ok(!(cause instanceof layers.OptionError))
    },
    async "so it does through the runtime's own fetch"() {
      const fetch = layers.createFetch(agent(layers.timeout({ total: 100 })))
      const read = async (path, more) => (await fetch(ORIGIN + path, { cache: 'reload', ...more })).text()
      for (const path of ['/silent', '/stalled']) {
        const error = await failureOf(read(path))
        if (error.cause?.code !== 'ERR_LAYER_TIMEOUT') throw error
        assert.ok(error.cause instanceof layers.TimeoutError)
      }
      assert.equal((await failureOf(read('/echo', { layers: { unknown: false } }))).cause.code, 'ERR_LAYER_OPTION')
    },
    async 'createFetch hides the password of a URL that it refuses'() {
      const error = await failureOf(layers.createFetch(agent())(ORIGIN.replace('//', '//user:hunter2@')))
      assert.doesNotMatch(error.message, /hunter2/)
    },
    async 'a warning does not fail the call'() {
      const pin = layers.pin({ hosts: { '127.0.0.1': [layers.pinOf(OTHER_CERT)] }, reportOnly: true })
      const logging = layers.logging({ filter: () => assert.fail('broken') })
      assert.equal((await layers.createFetch(agent(pin, logging))(TLS_ORIGIN)).status, 200)
    },
    async 'publicOnly refuses loopback'() {
      assert.ok((await failureOf(get('/echo', agent(layers.publicOnly())))) instanceof layers.AddressRefusedError)
      const byName = request(ORIGIN.replace('127.0.0.1', 'localhost'), { dispatcher: agent(layers.publicOnly()) })
      assert.ok((await failureOf(byName)) instanceof layers.AddressRefusedError)
    },
    async 'oauth2 loads its library and gets a token'() {
      const scheme = layers.oauth2({ tokenUrl: `${ORIGIN}/token`, clientId: 'id', clientSecret: 'secret' })
      assert.equal((await echo('/echo', agent(layers.auth(scheme)))).authorization, 'Bearer granted')
    },
    async 'record replays what it saved'() {
      const [path, file] = [unique('/fresh'), `${mkdtempSync('recording-')}/calls.har`]
      for (const mode of ['record', 'replay']) {
        const record = layers.record({ path: file, mode })
        assert.equal(await text(path, agent(record)), 'visit 1')
        await record.close()
      }
    },
    async 'progress and timings see an upload'() {
      let percent
      const dispatcher = agent(layers.progress({ onUpload: (event) => ({ percent } = event) }), layers.timings())
      const response = await get('/echo', dispatcher, { method: 'PUT', body: Buffer.alloc(200_000, 'a') })
      await response.body.text()
      assert.equal(percent, 100)
      assert.ok(layers.infoOf(response).timings.waitMs > 0)
    },
    async 'the right pin passes'() {
      assert.equal((await layers.createFetch(pinned(CERT))(TLS_ORIGIN)).status, 200)
    },
    'a wrong pin stops request()': () => staysAway((url, dispatcher) => request(url, { dispatcher })),
    'a wrong pin stops paginate()': () => staysAway((url, dispatcher) => layers.paginate(url, { dispatcher }).next()),
    'a wrong pin stops createFetch': () => staysAway((url, dispatcher) => layers.createFetch(dispatcher)(url)),
    "a wrong pin stops the runtime's own fetch": () =>
      staysAway((url, dispatcher) => layers.createFetch(dispatcher)(url, { cache: 'reload' })),
  }
}

/** Runs the uses, and prints the code or the message of each that fails. */
exports.report = async (uses) => {
  const failures = {}
  for (const [name, use] of Object.entries(uses)) {
    await use().catch(
      (error) =>
        (failures[name] =
          error.cause?.code === 'ERR_LAYER_UNSUPPORTED' || error.code === 'ERR_LAYER_UNSUPPORTED'
            ? 'unsupported'
            : error.stack + (error.cause?.stack ?? '')),
    )
  }
  process.stdout.write(`\nFailures: ${JSON.stringify(failures)}\n`, () => process.exit())
}
