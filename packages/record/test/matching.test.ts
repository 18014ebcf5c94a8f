import { expect, test } from 'vitest'
import { NotRecordedError } from '../../../src/index.ts'
import { failureOf } from '../../../test/support/servers.ts'
import { entry, offline, tempFile, textOf } from './recording.ts'

const API = 'http://127.0.0.1:1'
const [JSON_TYPE, FORM] = ['application/json', 'application/x-www-form-urlencoded']

function post(mimeType, recorded, body, match?) {
  const path = tempFile([entry(API, 'hit', { request: { method: 'POST', postData: { mimeType, text: recorded } } })])
  const options = { method: 'POST', headers: { 'content-type': mimeType }, body }
  return textOf(offline({ path, match }), API, options).catch(({ code }) => code)
}

test.each([
  [JSON_TYPE, '{"a":1,"b":{"c":[1,2],"d":2}}', '{ "b": { "d": 2.0, "c": [1, 2] }, "a": 1 }'],
  [JSON_TYPE, '{"token":"abc"}', '{"token":""}'],
  [FORM, 'a=1+2&b=%7E', 'b=~&a=1%202'],
  [JSON_TYPE, '{"a":{"at":1}}', '{"a":{"at":2}}', { ignore: ['at'] }],
  ['text/plain', 'a', 'b', { body: false }],
])('%s %s matches %s', async (type, recorded, body, match?) => {
  expect(await post(type, recorded, body, match)).toBe('hit')
})

test.each([
  [JSON_TYPE, '[1,2]', '[2,1]'],
  [JSON_TYPE, '{"id":9007199254740993}', '{"id":9007199254740992}'],
  [JSON_TYPE, '{"id":1}', '{"id":"1"}'],
  [JSON_TYPE, '{"a":"REDACTED"}', '{"a":"long enough","b":"more"}'],
  [FORM, 'a=1&a=2', 'a=2&a=1'],
  [FORM, 'a=1%26b%3D2', 'a=1&b=2'],
  ['text/plain', 'a', ''],
])('%s %s does not match %s', async (type, recorded, body) => {
  expect(await post(type, recorded, body)).toBe('ERR_LAYER_NOT_RECORDED')
})

test('the order of a query makes no difference, and a Range does', async () => {
  const ranged = (value) => entry(`${API}/?a=1&b=2`, value, { request: { headers: [{ name: 'Range', value }] } })
  const dispatcher = offline({ path: tempFile([ranged('bytes=0-1'), ranged('bytes=2-3')]) })
  expect(await textOf(dispatcher, `${API}/?b=2&a=1`, { headers: { range: 'bytes=2-3' } })).toBe('bytes=2-3')
})

test('match can be changed for one request, and the file cannot', async () => {
  const dispatcher = offline({ path: tempFile([entry(`${API}/?at=1`, 'hit')]) })
  const url = 'http://127.0.0.1:2/?at=2'
  await expect(textOf(dispatcher, url)).rejects.toThrow(`origin: recorded ${API}, but got http://127.0.0.1:2`)
  await expect(textOf(dispatcher, url, { layers: { record: { mode: 'record' } } })).rejects.toThrow(
    'record.mode cannot',
  )
  expect(await textOf(dispatcher, url, { layers: { record: { match: { origin: false, ignore: ['at'] } } } })).toBe(
    'hit',
  )
})

test('a miss names the nearest entry, and how it differs', async () => {
  const urls = ['/teams?page=2', '/users?page=1', '/users/1']
  const dispatcher = offline({ path: tempFile(urls.map((url) => entry(API + url, ''))) })
  const error = await failureOf(textOf(dispatcher, `${API}/users?page=2`))
  expect(error).toBeInstanceOf(NotRecordedError)
  expect(error.message).toContain(
    `The nearest is log.entries[1], GET ${API}/users?page=1\n  query: recorded page=1, but got page=2`,
  )
})

test('a call that is made once too often fails, unless repeat is set', async () => {
  const path = tempFile([entry(API, 'one'), entry(API, 'two')])
  for (const repeat of [false, true]) {
    const dispatcher = offline({ path, repeat })
    expect([await textOf(dispatcher, API), await textOf(dispatcher, API)]).toEqual(['one', 'two'])
    expect(await textOf(dispatcher, API).catch(({ message }) => message)).toContain(repeat ? 'two' : 'recorded 2 times')
  }
})
