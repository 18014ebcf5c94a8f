// Takes each export from one of three copies: imported, required, and minified.
import assert from 'node:assert/strict'
import { createRequire } from 'node:module'
import { Readable } from 'node:stream'
import * as undici from 'undici'
import * as imported from 'undici-layers'
import * as minified from './minified.mjs'
import { report, usesOf } from './uses.cjs'

const copies = [imported, createRequire(import.meta.url)('undici-layers'), minified]
const uses = {}

for (const [first, step] of [
  [0, 1],
  [1, 1],
  [2, 1],
  [0, 2],
  [1, 2],
  [2, 2],
]) {
  let turn = first
  const mixed = new Proxy({}, { get: (_target, name) => copies[(turn += step) % copies.length][name] })
  for (const [name, use] of Object.entries(usesOf(mixed, undici))) uses[`${name} (${first}, ${step})`] = use
}

uses['instanceof gives the same answers across copies as within one'] = async () => {
  const names = Object.keys(imported).filter((name) => copies[0][name].prototype instanceof Error)
  assert.ok(names.length > 20)
  assert.notEqual(minified.TimeoutError.name, 'TimeoutError')
  for (const name of names) {
    assert.equal(copies[0][name].name, name)
    for (const [from, to] of copies.flatMap((one) => copies.map((other) => [one, other]))) {
      const error = Reflect.construct(Error, [], from[name])
      const related = names.filter((other) => Object.prototype.isPrototypeOf.call(from[other].prototype, error))
      assert.deepEqual(
        names.filter((other) => error instanceof to[other]),
        related,
      )
    }
  }
}

uses["a user's subclass is a LayerError of every copy, and no other error is one of it"] = async () => {
  class TimeoutError extends minified.LayerError {}
  const own = new TimeoutError('late', { code: 'ERR_LAYER_TIMEOUT' })
  assert.ok(own instanceof imported.LayerError && !(own instanceof imported.TimeoutError))
  assert.ok(!(new minified.OptionError('wrong') instanceof TimeoutError))
  for (const value of [null, 'text', {}, new Error('plain')]) assert.ok(!(value instanceof imported.LayerError))
}

uses['a body of one copy is sent by another, with its length'] = async () => {
  const [one, other] = copies
  const agent = new undici.Agent()
  const send = other.sendTo(agent)
  const handOver = other.defineLayer({ name: 'handOver', handle: (request, receiver) => send(request, receiver) })
  const between = (dispatch) => (options, handler) => dispatch(options, handler)
  for (const list of [
    [handOver, one.retry()],
    [other.retry(), between, one.retry()],
  ]) {
    const body = new Readable({ read() {} })
    for (const chunk of ['ab', null]) body.push(chunk)
    const response = await undici.request(process.env.ORIGIN, { method: 'PUT', body, dispatcher: agent.compose(list) })
    const sent = await response.body.json()
    assert.equal(`${sent.body} ${sent['content-length']}`, 'ab 2')
  }
}

await report(uses)
