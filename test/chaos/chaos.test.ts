import { afterAll, describe, expect, test } from 'vitest'
import { fc } from '../support/property.ts'
import { rootOf } from './invariants.ts'
import { play } from './play.ts'
import { saboteurs } from './saboteurs.ts'
import { type CallPlan, type Scenario, scenarios } from './scenario.ts'
import { startSites } from './sites.ts'
import { guardMemory } from './watch.ts'

const RUNS = Number(process.env.RUNS ?? 120)

const sites = await startSites()
const guard = guardMemory(2 ** 31)
afterAll(async () => {
  sites.stop()
  await guard.terminate()
})

test('any layers in any order keep their promises, whatever the server does', { timeout: RUNS * 3000 }, async () => {
  const seen = new Set<unknown>()
  const property = fc.asyncProperty(scenarios, async (scenario) => {
    const outcome = await play(scenario, sites)
    expect(outcome?.broken ?? []).toEqual([])
    for (const { endings, error, info } of outcome?.callers ?? []) {
      seen.add(error ? rootOf(error).code : endings[0])
      if (endings[0] === 'whole' && info?.attempts > 1) seen.add('retried')
      if (endings[0] === 'whole' && info?.redirects.length > 0) seen.add('redirected')
    }
  })
  // Shrinking replays a failure many times, and each waits in vain for what was left open.
  await fc.assert(property, { numRuns: RUNS, endOnFailure: !process.env.SHRINK })
  if (RUNS < 100) return
  // Layers that failed every call would break no invariant.
  expect([...seen]).toEqual(expect.arrayContaining(['whole', 'retried', 'redirected', 'ERR_LAYER_PIN_MISMATCH']))
})

test('a body of no stated length is not taken for whole when its HTTP/2 connection is reset after a GOAWAY', async () => {
  const scenario = oneCall('repr/0', {})
  const calls = [
    { via: 'createFetch', resource: 1, script: [{ kind: 'refuse' }] },
    {
      via: 'dispatch',
      method: 'PUT',
      upload: { form: 'stream', size: 10 },
      script: [{ kind: 'cut', at: 0.5, how: 'close' }],
    },
    { resource: 1, script: [{ kind: 'goaway' }] },
  ].map((call) => ({ ...scenario.calls[0], ...call }))
  const outcome = await play({ ...scenario, protocol: 'h2', connections: 1, calls } as Scenario, sites)
  expect(outcome?.broken).toEqual([])
})

describe('the invariants notice a layer that', () => {
  const cut = { kind: 'cut', at: 0.5, how: 'close' } as const
  const abandoned = { script: [{ kind: 'stall', at: undefined }], abort: { on: 'arrival', after: 0, by: 'signal' } }
  const away = { user: 'ann', script: [{ kind: 'redirect', status: 302, to: 'away', early: false }] }
  const broken = { method: 'POST', script: [{ kind: 'break', how: 'close', early: false }] }
  const inside = (saboteur) => (layers) => [...layers, saboteur]
  const outside = (saboteur) => (layers) => [saboteur, ...layers]

  test.each([
    ['swallows an error', 'repr/0', inside(saboteurs.swallowsErrors), { script: [cut] }, /endings \[\]/],
    ['ends a call twice', 'repr/0', outside(saboteurs.endsTwice), { via: 'dispatch' }, /endings \[whole, whole\]/],
    ['hides a cut', 'repr/0', inside(saboteurs.hidesACut), { script: [cut] }, /of 3000 bytes as whole/],
    ['garbles a body', 'repr/0', inside(saboteurs.reversesChunks), {}, /bytes that are not those/],
    ['garbles an upload', 'repr/0', inside(saboteurs.replacesTheUpload), { method: 'PUT' }, /sent a wrong body/],
    ['repeats a POST', 'repr/0', inside(saboteurs.retriesAnything), broken, /was sent again/],
    ['takes a secret along', 'redirect/0', inside(saboteurs.keepsCredentials), away, /secret-first to away/],
    ['checks no pin', 'pin/0', () => [], { site: 'impostor' }, /the impostor read \d+ bytes/],
    ['leaves a timer', 'repr/0', inside(saboteurs.leavesATimer), {}, /a timer of/],
    ['leaves a listener', 'repr/0', inside(saboteurs.leavesAListener), {}, /left a listener/],
    ['leaves a socket', 'repr/0', inside(saboteurs.ignoresAborts), abandoned, /a socket is open/],
    ['keeps a slot', 'rateLimit/0', outside(saboteurs.ignoresAborts), abandoned, /a rate-limit slot/],
    ['throws where nobody catches', 'repr/0', inside(saboteurs.throwsLater), {}, /SyntaxError/],
  ])('%s', async (_name, layer, tamper, call, complaint) => {
    const scenario = oneCall(layer, call as Partial<CallPlan>)
    expect((await play(scenario, sites))?.broken).toEqual([])
    // What never comes is waited for only briefly, and for longer if the machine was too slow to get that far.
    let patience = 20
    const complaints = async () =>
      JSON.stringify((await play(scenario, sites, { tamper, patience: (patience *= 2) }))?.broken)
    await expect.poll(complaints, { timeout: 15_000, interval: 1 }).toMatch(complaint)
  })
})

function oneCall(layer: string, call: Partial<CallPlan>): Scenario {
  const resource = { size: 3000, hasLength: false, cacheControl: 'no-store' }
  const plain = {
    via: 'request',
    method: 'GET',
    site: 'home',
    resource: 0,
    upload: { form: 'bytes', size: 10 },
    script: [],
  }
  const calls = [{ ...plain, ...call }]
  return {
    protocol: 'http',
    composed: 'by hand',
    layers: [layer],
    resources: [resource, { ...resource, size: 0 }],
    calls,
  } as Scenario
}
