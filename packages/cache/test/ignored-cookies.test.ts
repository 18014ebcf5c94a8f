import { expect, test } from 'vitest'
import { agentWith } from '../../../test/support/servers.ts'
import { cookies } from '../../cookies/src/index.ts'
import { cache } from '../src/index.ts'
import { FRESH, scene } from './scene.ts'

const sending = (cookie) => ({ headers: { cookie } })

test.each([
  ['nothing else', {}, {}],
  ['Vary: Cookie', { vary: 'Cookie' }, {}],
  ['matchHeaders: true', {}, { matchHeaders: true }],
  ['Cookie in matchHeaders', { vary: 'Cookie' }, { matchHeaders: ['Cookie'], partition: false as const }],
  ['a key function', {}, { key: ({ url, headers }) => `${url} ${headers.cookie}` }],
])('a scraper whose site changes a cookie each time gets its hits, with %s', async (_, headers, options) => {
  const answer = (_request, number) => ({ ...FRESH, ...headers, 'set-cookie': `visit=${number}` })
  const { layer, states, requests } = await scene(answer, { ignoredCookies: ['visit'], ...options })
  const dispatcher = agentWith(layer, cookies())
  const visits = ['/a', '/b', '/a', '/b'].map((path) => ({ path, dispatcher }))
  expect(await states(...visits)).toEqual(['miss', 'miss', 'hit', 'hit'])
  expect(requests[1].headers.cookie).toBe('visit=1')
})

test('the other cookies still tell users apart, and a name has to match whole', async () => {
  const { states } = await scene(FRESH, { ignoredCookies: ['visit', /^_ga/g] })
  const same = ['_ga=1; sid=ann', 'visit=2;sid=ann; _ga_X=3', ['sid=ann', 'visit=4']]
  expect(await states(...same.map(sending))).toEqual(['miss', 'hit', 'hit'])
  const others = ['visit=1; sid=bob', 'sid=ann; visitor=1', 'sid=ann; Visit=1', 'sid=ann; visit', 'visit=1']
  expect(await states(...others.map(sending))).toEqual(others.map(() => 'miss'))
})

test('a cookie with its value is refused', () => {
  expect(() => cache({ ignoredCookies: ['visit=1'] })).toThrow('the name of a cookie')
})
